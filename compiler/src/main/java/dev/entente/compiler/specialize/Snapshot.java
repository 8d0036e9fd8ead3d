package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Doc;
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
import java.util.List;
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
  final DefinednessAttributes blanks;
  final Map<String, Map<ValueList, Object>> tables = new HashMap<>();
  final String nameFunction;
  final AttributeDeclarations declarations;
  private final FactsMode mode;
  private final Map<String, Diagnostic> warnings = new LinkedHashMap<>();

  /**
   * Takes the machine's current state, which must not change while the snapshot is in use.
   *
   * @param baked whether attributes are read from the state like any other function
   */
  public Snapshot(Specification specification, Interpreter machine, Limits limits, boolean baked) {
    this(specification, machine, limits, baked ? FactsMode.BAKED : FactsMode.REQUEST);
  }

  /**
   * The same for a policy that takes the functions marked {@code @open} from requests too, and so
   * answers for any resource.
   */
  public static Snapshot withOpenFacts(
      Specification specification, Interpreter machine, Limits limits) {
    return new Snapshot(specification, machine, limits, FactsMode.OPEN);
  }

  private Snapshot(
      Specification specification, Interpreter machine, Limits limits, FactsMode mode) {
    this.specification = specification;
    this.machine = machine;
    this.limits = limits;
    this.mode = mode;
    SortedMap<Location, Object> state = machine.state();
    state.forEach(
        (location, value) ->
            tables
                .computeIfAbsent(location.function(), f -> new LinkedHashMap<>())
                .put(location.arguments(), value));
    this.directory = new Directory(specification, machine, state);
    this.declarations = new AttributeDeclarations(specification, tables);
    this.attributes = new AttributeFunctions(specification, directory, declarations, mode);
    this.blanks = new DefinednessAttributes(this);
    this.nameFunction = specification.nameFunction().map(Symbol::name).orElse("");
  }

  @Nullable Object valueAt(String function, ValueList arguments) {
    return tables.getOrDefault(function, Map.of()).get(arguments);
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

  public Limits limits() {
    return limits;
  }

  public Directory directory() {
    return directory;
  }

  /** Whether the policy is to answer also for resources that the state lacks. */
  public boolean isOpen() {
    return mode == FactsMode.OPEN;
  }

  /** What the last specialization found doubtful. */
  public List<Diagnostic> warnings() {
    return List.copyOf(warnings.values());
  }

  void warn(Diagnostic warning) {
    warnings.putIfAbsent(warning.code() + warning.position().site(), warning);
  }

  /** Starts another pass of specialization. */
  void forgetPass() {
    warnings.clear();
    blanks.forget();
  }

  /** The functions whose values requests carry, each with what it is an attribute of. */
  public Map<Symbol, Doc.Attribute> marks() {
    return attributes.marks();
  }

  /**
   * For each of those that specialization has read, the argument that the request's own takes, or
   * -1.
   */
  public Map<String, Integer> bearers() {
    return attributes.bearers();
  }

  public boolean isBaked() {
    return mode == FactsMode.BAKED;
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

  /** The elements that the outputs list as one of {@link Attribute#IDS}. */
  SortedMap<String, Object> namesOf(Attribute id, Symbol.NamedRule rule) {
    Type type = typeOf(id, rule);
    return id.equals(Attribute.RESOURCE) || id.equals(Attribute.ACTION)
        ? directory.covered(type)
        : directory.listed(type);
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
