package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A block of rules {@code if subject = label then ...} with different constant labels, as {@code
 * case} becomes. At most one of them runs.
 */
public record ExclusiveCases(Term subject, List<Object> labels, List<Rule.If> arms) {
  public static Optional<ExclusiveCases> of(Rule rule) {
    if (!(rule instanceof Rule.Parallel block) || block.parts().size() < 2) {
      return Optional.empty();
    }
    List<Term> subjects = new ArrayList<>();
    Set<Object> labels = new LinkedHashSet<>();
    List<Rule.If> arms = new ArrayList<>();
    for (Rule part : block.parts()) {
      if (!(part instanceof Rule.If arm
          && arm.otherwise().isSkip()
          && arm.guard() instanceof Term.Apply test
          && test.builtin() == Builtin.EQUAL
          && test.arguments().get(1) instanceof Term.Literal label
          && label.value() != null
          && labels.add(label.value()))) {
        return Optional.empty();
      }
      subjects.add(test.arguments().get(0));
      arms.add(arm);
    }
    return subjects.stream().allMatch(subject -> isSame(subject, subjects.get(0)))
        ? Optional.of(new ExclusiveCases(subjects.get(0), List.copyOf(labels), arms))
        : Optional.empty();
  }

  /** Whether two terms are the same variable, or the same location at such. */
  private static boolean isSame(Term a, Term b) {
    if (a instanceof Term.Read x && b instanceof Term.Read y) {
      return x.function().equals(y.function())
          && x.arguments().size() == y.arguments().size()
          && IntStream.range(0, x.arguments().size())
              .allMatch(i -> isSame(x.arguments().get(i), y.arguments().get(i)));
    }
    return a instanceof Term.Use x
        ? b instanceof Term.Use y && x.variable() == y.variable()
        : a instanceof Term.Self && b instanceof Term.Self;
  }
}
