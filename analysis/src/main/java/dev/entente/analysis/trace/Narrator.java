package dev.entente.analysis.trace;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.policy.Decision;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells steps in the model's own names. */
public final class Narrator {
  private static final int MOST_CHANGES = 12;
  private static final int MOST_INPUTS = 24;

  /**
   * Changes to the functions of the library and the language fill a step only up to so many, and
   * the init step not at all.
   */
  private static final int MOST_WITH_OTHERS = 5;

  private final Specification specification;
  private final Function<Element, String> names;

  /** Takes the names of elements from the machine, as they are when a step is told. */
  public Narrator(Specification specification, Machine machine) {
    this(specification, machine::nameOf);
  }

  public Narrator(Specification specification, Function<Element, String> names) {
    this.specification = specification;
    this.names = names;
  }

  /** The lines of one step: who moved, what they printed, what was refused and what changed. */
  public List<String> tell(Step step) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "step "
            + step.number()
            + ": "
            + step.agents().stream().map(this::show).collect(joining(", ")));
    lines.addAll(inputs(step));
    step.printed().forEach(line -> lines.add("  prints " + line));
    for (Step.Asked asked : step.requests()) {
      if (asked.decision() != Decision.PERMIT) {
        ValueList ids = asked.arguments();
        lines.add(
            "  refused: %s may not %s %s in %s (%s, asked at %s)"
                .formatted(
                    show(ids.get(0)),
                    show(ids.get(3)),
                    show(ids.get(2)),
                    show(ids.get(1)),
                    asked.decision(),
                    asked.place().fileAndLine()));
      }
    }
    List<Step.Change> changes =
        step.changes().stream()
            .filter(this::isNews)
            .sorted(Comparator.comparing(this::rank))
            .toList();
    long own = changes.stream().filter(change -> rank(change) == 0).count();
    long shown = Math.max(step.number() == 1 ? 0 : MOST_WITH_OTHERS, Math.min(own, MOST_CHANGES));
    changes.stream().limit(shown).forEach(change -> lines.add("  " + describe(change)));
    if (changes.size() > shown) {
      lines.add(
          (shown == 0 ? "  sets up " : "  and ")
              + (changes.size() - shown)
              + (shown == 0 ? " location(s)" : " more change(s)"));
    } else if (lines.size() == 1) {
      lines.add(
          step.changes().isEmpty()
              ? "  changes nothing"
              : "  changes only what a library keeps for itself");
    }
    return lines;
  }

  /** The lines that tell which monitored values a step read, and what it chose. */
  public List<String> inputs(Step step) {
    List<String> lines = new ArrayList<>();
    step.readings()
        .forEach(
            read ->
                lines.add(
                    "  reads " + read.location().show(this::show) + " = " + show(read.value())));
    step.choices()
        .forEach(
            choice ->
                lines.add(
                    "  chooses %s = %s (%s)"
                        .formatted(
                            choice.variable(),
                            show(choice.value()),
                            choice.place().fileAndLine())));
    return lines.size() <= MOST_INPUTS
        ? lines
        : Stream.concat(
                lines.stream().limit(MOST_INPUTS),
                Stream.of(
                    "  and reads or chooses " + (lines.size() - MOST_INPUTS) + " more value(s)"))
            .toList();
  }

  /** The user's own functions come first, then the library's, then those of the language. */
  private int rank(Step.Change change) {
    Symbol.Stored function = function(change);
    if (function.kind() == Symbol.Kind.KERNEL || function.name().equals(Machine.AGENTS)) {
      return 2;
    }
    return function.position().file().isLibrary() ? 1 : 0;
  }

  private Symbol.Stored function(Step.Change change) {
    return specification.function(change.location().function());
  }

  /** Leaves out a library's indexes, the giving of names, and the empty sets of new elements. */
  private boolean isNews(Step.Change change) {
    Symbol.Stored function = function(change);
    boolean setUp =
        change.before() == null
            && function.position().file().isLibrary()
            && (ValueSet.EMPTY.equals(change.after())
                || (change.after() instanceof Element element
                    && change.location().arguments().equals(ValueList.of(names.apply(element)))));
    boolean hidden = function.name().contains("#") && !function.name().equals(Machine.HALTED);
    return !setUp && !hidden && !function.doc().has(Tag.INTERNAL) && !function.doc().has(Tag.NAME);
  }

  private String describe(Step.Change change) {
    if (change.location().function().equals(Machine.HALTED)) {
      return show(change.location().arguments().get(0))
          + (change.after() == null
              ? " is resumed"
              : change.after().equals(true) ? " is suspended" : " is terminated");
    }
    String location = change.location().show(this::show);
    if (change.before() instanceof ValueSet before && change.after() instanceof ValueSet after) {
      List<String> parts = new ArrayList<>();
      BiConsumer<String, ValueSet> part =
          (verb, members) -> {
            if (members.size() > 0) {
              parts.add(verb + show(members.size() == 1 ? members.get(0) : members));
            }
          };
      part.accept(" gains ", after.diff(before));
      part.accept(" loses ", before.diff(after));
      return location + String.join(" and", parts);
    }
    return location + " := " + show(change.after());
  }

  private String show(@Nullable Object value) {
    return Values.quote(value, names);
  }
}
