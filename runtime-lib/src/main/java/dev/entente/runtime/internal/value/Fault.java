package dev.entente.runtime.internal.value;

import dev.entente.runtime.Limit;
import dev.entente.runtime.StepFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A rule went wrong. The machine turns it into a {@link StepFailure}, and only then writes the
 * message, since elements get their names from the state.
 *
 * <p>A <em>site</em>, here and throughout the runtime, is a place in the source in the form {@code
 * file:line:column}.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final StepFailure.Kind kind;
  private final String site;
  private final String pattern;
  private final transient @Nullable Object[] values;
  private final ArrayList<String> rules = new ArrayList<>();

  private Fault(StepFailure.Kind kind, String site, String pattern, @Nullable Object[] values) {
    super(pattern, null, false, false);
    this.kind = kind;
    this.site = site;
    this.pattern = pattern;
    this.values = values;
  }

  /** An error whose message is {@code pattern} with each {@code {}} replaced by a value. */
  public static Fault error(String site, String pattern, @Nullable Object... values) {
    return new Fault(StepFailure.Kind.ERROR, site, pattern, values);
  }

  /** Two updates of {@code location} that cannot both happen. */
  public static Fault clash(Location location, Change first, Change second) {
    return clash(location, first, List.of(), second, List.of());
  }

  /**
   * As the other, with the calls that led to each update, outermost first. The message cites the
   * two at which the ways part.
   */
  public static Fault clash(
      Location location,
      Change first,
      List<String> firstCalls,
      Change second,
      List<String> secondCalls) {
    int shared = 0;
    while (shared < Math.min(firstCalls.size(), secondCalls.size())
        && firstCalls.get(shared).equals(secondCalls.get(shared))) {
      shared++;
    }
    boolean parted = shared < Math.min(firstCalls.size(), secondCalls.size());
    String firstCall = parted ? " (called at " + firstCalls.get(shared) + ")" : "";
    String secondCall = parted ? " (called at " + secondCalls.get(shared) + ")" : "";
    String pattern =
        "inconsistent updates of {}: %s at %s, but %s at %s"
            .formatted(
                first.verb(), first.site() + firstCall, second.verb(), second.site() + secondCall);
    return new Fault(
        StepFailure.Kind.CLASH,
        parted ? secondCalls.get(shared) : second.site(),
        pattern,
        new Object[] {location, first.value(), second.value()});
  }

  /** The run went past {@code limit}, which stands at {@code value}. */
  public static Fault limit(String site, Limit limit, long value) {
    return exhausted(site, limit.refusal(value));
  }

  /** The run used up something that it has only so much of. */
  public static Fault exhausted(String site, String message) {
    return new Fault(StepFailure.Kind.LIMIT, site, message, new Object[0]);
  }

  /** Notes that the fault left a call of {@code rule}. */
  public Fault in(String rule) {
    rules.add(rule);
    return this;
  }

  public StepFailure.Kind kind() {
    return kind;
  }

  public String site() {
    return site;
  }

  /** The rules that the fault has left, innermost first. */
  public List<String> rules() {
    return List.copyOf(rules);
  }

  /** The message, with elements shown by {@code names}. */
  public String reason(Function<Element, String> names) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int hole = pattern.indexOf("{}", from);
      text.append(pattern, from, hole);
      text.append(
          value instanceof Location location
              ? location.show(argument -> Values.quote(argument, names))
              : Values.quote(value, names));
      from = hole + 2;
    }
    return text.append(pattern, from, pattern.length()).toString();
  }

  /**
   * One side of a clash.
   *
   * @param delta 0 for an assignment, positive for an addition, negative for a removal
   */
  public record Change(int delta, @Nullable Object value, String site) {
    private String verb() {
      return delta == 0 ? "it is set to {}" : delta > 0 ? "{} is added" : "{} is removed";
    }
  }
}
