package dev.entente.compiler.specialize;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of a run, from which policies are compiled and against which they are checked. */
public final class Snapshot {
  final Specification specification;
  final Interpreter machine;
  final Limits limits;
  final Directory directory;
  final AttributeFunctions attributes;
  final Blanks blanks;
  final Map<String, Map<ValueList, Object>> tables = new HashMap<>();
  final String nameFunction;
  private final boolean baked;

  /**
   * Takes the machine's current state, which must not change while the snapshot is in use.
   *
   * @param baked whether attributes are read from the state like any other function
   */
  public Snapshot(Specification specification, Interpreter machine, Limits limits, boolean baked) {
    this.specification = specification;
    this.machine = machine;
    this.limits = limits;
    this.baked = baked;
    SortedMap<Location, Object> state = machine.state();
    state.forEach(
        (location, value) ->
            tables
                .computeIfAbsent(location.function(), f -> new LinkedHashMap<>())
                .put(location.arguments(), value));
    this.directory = new Directory(specification, machine, state);
    this.attributes = new AttributeFunctions(specification, directory, baked);
    this.blanks = new Blanks(this);
    this.nameFunction = specification.nameFunction().map(Symbol::name).orElse("");
  }

  /** Every string in the state, and every one that a derived function names. */
  NavigableSet<String> strings() {
    NavigableSet<String> strings = new TreeSet<>();
    tables
        .values()
        .forEach(table -> table.forEach((key, value) -> gather(ValueList.of(key, value), strings)));
    for (Symbol.Derived derived : specification.deriveds().values()) {
      derived
          .body()
          .walk(
              node ->
                  gather(node instanceof Term.Literal literal ? literal.value() : null, strings));
    }
    return strings;
  }

  private static void gather(@Nullable Object value, Set<String> strings) {
    if (value instanceof String text) {
      strings.add(text);
    } else if (value instanceof Enumerable members && !(value instanceof Range)) {
      members.forEach(member -> gather(member, strings));
    }
  }

  public Specification specification() {
    return specification;
  }

  public Interpreter machine() {
    return machine;
  }

  public Directory directory() {
    return directory;
  }

  public boolean isBaked() {
    return baked;
  }

  /** The bag that requests carry for a part of a role-based model. */
  public Attribute attributeOf(RbacPart part) {
    return attributes.bagOf(specification.rbacPart(part).orElseThrow());
  }

  /** Every attribute that specialization has read, also those that simplification then dropped. */
  public Set<Attribute> attributesRead() {
    return attributes.sources().keySet();
  }

  /** The type of what one of {@link Attribute#IDS} names, in a decision rule. */
  Type typeOf(Attribute id, Symbol.NamedRule rule) {
    return typeOf(id, rule, specification);
  }

  /** What a name stands for as one of {@link Attribute#IDS}. */
  public Object valueOf(Attribute id, Symbol.NamedRule rule, String name) {
    return directory.value(name, typeOf(id, rule));
  }

  /** The same type, for a rule of any specification. */
  public static Type typeOf(Attribute id, Symbol.NamedRule rule, Specification specification) {
    int index = Attribute.IDS.indexOf(id);
    // A rule of the user's own that does not show a type has that of the one it replaces.
    return Stream.concat(Stream.of(rule), specification.tagged(Tag.DECISION).stream())
        .map(
            decision ->
                specification.types().of(((Symbol.NamedRule) decision).parameters().get(index)))
        .filter(type -> type instanceof Type.Named || type == Type.Basic.STRING)
        .findFirst()
        .orElse(Type.Basic.ANY);
  }
}
