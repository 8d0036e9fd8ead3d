package dev.entente.analysis.verify;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import java.util.List;
import java.util.stream.Stream;

/**
 * A derived function under one of the tags {@code @invariant}, {@code @reachable} and
 * {@code @eventually}.
 */
public record Property(Tag kind, Symbol.Derived claim) {
  /** The properties of a specification: invariants first, each kind in the order of the source. */
  public static List<Property> of(Specification specification) {
    return Stream.of(Tag.INVARIANT, Tag.REACHABLE, Tag.EVENTUALLY)
        .flatMap(
            kind ->
                specification.tagged(kind).stream()
                    .map(symbol -> new Property(kind, (Symbol.Derived) symbol)))
        .toList();
  }

  @Override
  public String toString() {
    return "@" + kind.word() + " " + claim.name();
  }
}
