package dev.entente.compiler.optimize;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Finds {@code while S != {} choose x in S do { ... remove x from S }}, where the rest of the body
 * leaves {@code S} alone. Such a loop need not build each of the sets in between.
 */
public final class Worklists {
  /** The parts of such a loop; {@code work} is its body without the removal. */
  public record Drain(String function, Binding generator, Rule work, Rule.Update removal) {}

  private Worklists() {}

  public static Optional<Drain> find(
      Rule.Loop loop, Specification specification, InPlaceRules inPlace) {
    return find(
        loop, function -> specification.function(function).isUpdatable(), inPlace::leavesAlone);
  }

  /** As the other, for one who knows better what code touches. */
  public static Optional<Drain> find(
      Rule.Loop loop, Predicate<String> isUpdatable, BiPredicate<Rule, String> leavesAlone) {
    if (!(unwrap(loop.body()) instanceof Rule.Over choice)
        || choice.mode() != Rule.Mode.CHOOSE
        || choice.generators().size() != 1
        || choice.guard() != null
        || choice.ifNone() != null
        || !(choice.generators().get(0).term() instanceof Term.Read read)
        || !read.arguments().isEmpty()
        || !isUpdatable.test(read.function())
        || !asksWhetherFilled(loop.guard(), read.function())) {
      return Optional.empty();
    }
    Binding generator = choice.generators().get(0);
    Rule body = unwrap(choice.body());
    List<Rule> parts =
        body instanceof Rule.Parallel block
            ? block.parts()
            : body instanceof Rule.Sequence sequence ? sequence.parts() : List.of(body);
    for (Rule part : parts) {
      if (part instanceof Rule.Update removal
          && removal.change() == Rule.Change.REMOVE
          && reads(removal.target(), read.function())
          && removal.value() instanceof Term.Use member
          && member.variable() == generator.variable()) {
        List<Rule> rest = new ArrayList<>(parts);
        rest.remove(removal);
        Rule work =
            body instanceof Rule.Sequence
                ? new Rule.Sequence(rest, body.position())
                : new Rule.Parallel(rest, body.position());
        return leavesAlone.test(work, read.function())
            ? Optional.of(new Drain(read.function(), generator, work, removal))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static Rule unwrap(Rule rule) {
    return rule instanceof Rule.Parallel block && block.parts().size() == 1
        ? unwrap(block.parts().get(0))
        : rule;
  }

  private static boolean asksWhetherFilled(Term guard, String function) {
    return guard instanceof Term.Apply not
        && not.builtin() == Builtin.NOT
        && not.arguments().get(0) instanceof Term.Apply test
        && test.builtin() == Builtin.EQUAL
        && reads(test.arguments().get(0), function)
        && ConstantCollections.valueOf(test.arguments().get(1)).equals(Optional.of(ValueSet.EMPTY));
  }

  private static boolean reads(Term term, String function) {
    return term instanceof Term.Read read
        && read.function().equals(function)
        && read.arguments().isEmpty();
  }
}
