package dev.entente.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step failed. It printed nothing, and the machine's state is what it was before the step. */
public final class StepFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_CHAIN = 12;

  /** Why a step can fail. */
  public enum Kind {
    /** An operation got a value that it has no meaning for. */
    ERROR,
    /** One agent made two updates that cannot both happen. */
    CLASH,
    /** The step went past a {@link Limit}, or ran out of memory or stack. */
    LIMIT
  }

  private final Kind kind;
  private final String site;
  private final String reason;
  private final long step;
  private final String agent;
  private final ArrayList<String> rules;

  /** Null in a failure that release 0.1.0 serialized. */
  private final @Nullable ArrayList<String> unprinted;

  public StepFailure(
      Kind kind, String site, String reason, long step, String agent, List<String> rules) {
    this(kind, site, reason, step, agent, rules, List.of());
  }

  /** As the other, with the lines that the step would have printed. */
  public StepFailure(
      Kind kind,
      String site,
      String reason,
      long step,
      String agent,
      List<String> rules,
      List<String> unprinted) {
    this.unprinted = new ArrayList<>(unprinted);
    this.kind = kind;
    this.site = site;
    this.reason = reason;
    this.step = step;
    this.agent = agent;
    this.rules = new ArrayList<>(rules);
  }

  public Kind kind() {
    return kind;
  }

  /** The place in the specification as {@code file:line:column}, or empty if there is none. */
  public String site() {
    return site;
  }

  public String reason() {
    return reason;
  }

  /** The number of the step; the init rule is step 1, and initial values are step 0. */
  public long step() {
    return step;
  }

  public String agent() {
    return agent;
  }

  /** The rules that were being called, innermost first. */
  public List<String> rules() {
    return List.copyOf(rules);
  }

  /** The lines that the step had printed when it failed. They were dropped with it. */
  public List<String> unprinted() {
    return unprinted == null ? List.of() : List.copyOf(unprinted);
  }

  /** The step, the agent and the chain of rule calls, as a phrase. */
  public String circumstances() {
    if (step == 0) {
      return "while computing initial values";
    }
    String chain = String.join(" <- ", rules.subList(0, Math.min(rules.size(), LONGEST_CHAIN)));
    return "in step "
        + step
        + ", agent "
        + agent
        + (rules.isEmpty() ? "" : ", rule " + chain)
        + (rules.size() > LONGEST_CHAIN ? " <- ..." : "");
  }

  @Override
  public String getMessage() {
    return (site.isEmpty() ? "" : site + ": ") + reason + " (" + circumstances() + ")";
  }
}
