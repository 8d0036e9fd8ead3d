package dev.entente.analysis.space;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How much it matters which fresh element is which. It matters always for those of the init step.
 */
public enum Identity {
  /** States count once if they differ only by a renaming. */
  ANONYMOUS,
  /** Only the order of age matters. Choices and agents then have the positions of a real run. */
  ORDERED,
  /** The ids themselves matter, since the state holds them as text. */
  EXACT;

  private static final Set<Builtin> IN_ORDER =
      EnumSet.of(
          Builtin.TO_LIST, Builtin.FOLD, Builtin.FOLDL, Builtin.FOLDR, Builtin.MAP, Builtin.SUM);

  /** The most that can be ignored, going by the code that a run or a property can reach. */
  public static Identity of(Specification specification) {
    Set<Node> unordered = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Node> wording = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Node code : specification.code()) {
      code.walk(
          node -> {
            if (node instanceof Term.Apply apply
                && (apply.builtin() == Builtin.TO_SET || apply.builtin() == Builtin.TO_BAG)) {
              unordered.addAll(apply.arguments());
            } else if (node instanceof Rule.Call call
                && onlyWarns(specification.rule(call.rule()))) {
              call.arguments().forEach(argument -> argument.walk(wording::add));
            }
          });
    }
    Calls calls = new Calls(specification);
    Set<String> ordered =
        calls.reaching(node -> !unordered.contains(node) && showsOrder(node), wording::contains);
    boolean reached =
        specification.definitions().stream()
            .filter(definition -> isEntry(definition, specification, calls))
            .anyMatch(definition -> ordered.contains(definition.name()));
    return reached ? ORDERED : ANONYMOUS;
  }

  /** The words of a warning never reach the state, so they may depend on an order. */
  private static boolean onlyWarns(Symbol.NamedRule rule) {
    List<Node> parts = new ArrayList<>();
    rule.body().walk(parts::add);
    return rule.doc().has(Tag.WARNS)
        && parts.stream()
            .noneMatch(
                part ->
                    part instanceof Rule.Update
                        || part instanceof Rule.Call
                        || part instanceof Rule.CallValue);
  }

  private static boolean isEntry(
      Symbol.Definition definition, Specification specification, Calls calls) {
    return calls.isQuoted(definition.name())
        || definition.name().equals(requireNonNull(specification.init()).name())
        || Stream.of(Tag.INVARIANT, Tag.REACHABLE, Tag.EVENTUALLY, Tag.OBSERVABLE)
            .anyMatch(definition.doc()::has);
  }

  private static boolean showsOrder(Node node) {
    if (node instanceof Rule.Over over && over.mode() == Rule.Mode.FOREACH) {
      return !over.generators().stream().map(Binding::term).allMatch(Identity::hasOwnOrder);
    } else if (node instanceof Term.Comprehension items) {
      return !items.generators().stream().map(Binding::term).allMatch(Identity::hasOwnOrder);
    }
    return node instanceof Term.Apply apply
        && IN_ORDER.contains(apply.builtin())
        && !hasOwnOrder(apply.arguments().get(0));
  }

  private static boolean hasOwnOrder(Term collection) {
    return collection instanceof Term.Apply apply
        && (apply.builtin() == Builtin.RANGE || apply.builtin() == Builtin.LIST_OF);
  }

  /** The state was found to hold the text of a fresh element, so a search must start over. */
  public static final class Shown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Shown() {
      super(null, null, false, false);
    }
  }
}
