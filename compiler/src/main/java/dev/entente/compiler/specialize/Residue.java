package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.source.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What remains of a value when the request is not known. */
sealed interface Residue {
  Known UNDEF = new Known(null);

  /** A value that does not depend on the request. */
  record Known(@Nullable Object value) implements Residue {}

  /** The value of a type that an attribute's one string stands for. */
  record Text(Attribute attribute, Type type) implements Residue {}

  record Amount(Quantity quantity) implements Residue {}

  /** The set of what an attribute's strings stand for. */
  record Many(Attribute attribute, Type member) implements Residue {}

  /** What two such sets have in common. */
  record Overlap(Many one, Many other) implements Residue {}

  /** A set or list whose members are there under conditions. */
  record Items(boolean isSet, List<Item> items) implements Residue {}

  /** How many of some conditions hold. */
  record Count(List<Condition> conditions) implements Residue {}

  /** A string built from the request. It may be printed or stored, but not looked at. */
  record Opaque(Position position) implements Residue {}

  record Item(Condition present, Residue value) {}
}
