package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The names by which requests know the elements of one state. One name is one element, in whichever
 * universes that is or was. The type that is wanted only chooses among several elements of one
 * name, and keeps the members of other enums out.
 */
public final class Directory {
  /** Far past any element of a run. */
  private static final long FIRST_STRANGER = Long.MAX_VALUE / 2;

  /** Elements that a decision creates come after the strangers too. */
  static final long FIRST_CREATED = Long.MAX_VALUE / 4 * 3;

  private final Specification specification;
  private final Machine machine;
  private final SortedMap<Location, Object> state;
  private final Map<Element, String> named = new LinkedHashMap<>();
  private final Map<String, List<Element>> byName = new HashMap<>();
  private final Set<Element> enumMembers = new HashSet<>();
  private final Set<Element> onlyDeclared = new LinkedHashSet<>();
  private final Map<Type, SortedMap<String, Object>> known = new HashMap<>();
  private final Map<Type, SortedMap<String, Object>> listed = new HashMap<>();
  private final Map<Type, SortedMap<String, Object>> covered = new HashMap<>();
  private final Map<List<Type>, ValueSet> differing = new HashMap<>();
  private final Map<String, ValueSet> members = new HashMap<>();
  private final Map<String, Element> strangers = new HashMap<>();
  private final Map<Object, String> strangerNames = new HashMap<>();

  Directory(Specification specification, Machine machine, SortedMap<Location, Object> state) {
    this.specification = specification;
    this.machine = machine;
    this.state = state;
    for (Symbol.Domain domain : specification.domains().values()) {
      domain.members().forEach(member -> named.put(member, member.toString()));
      enumMembers.addAll(domain.isEnum() ? domain.members() : List.of());
    }
    named.remove(Element.INIT_AGENT);
    onlyDeclared.addAll(named.keySet());
    String function = specification.nameFunction().map(Symbol::name).orElse("");
    state.forEach(
        (location, value) -> {
          if (location.function().equals(function)
              && location.arguments().size() == 1
              && location.arguments().get(0) instanceof Element element
              && value instanceof String name) {
            named.put(element, name);
            onlyDeclared.remove(element);
          }
        });
    named.forEach(
        (element, name) -> byName.computeIfAbsent(name, n -> new ArrayList<>(1)).add(element));
  }

  /** The name of any element, or a string itself; empty for what has no name. */
  public Optional<String> name(@Nullable Object value) {
    return Optional.ofNullable(value instanceof String text ? text : named.get(value));
  }

  List<Element> bearersOf(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /**
   * Whether an element has a name that no other has. Unless it is of an enum, that name then means
   * it for every type.
   */
  boolean isSoleBearer(Element element) {
    return name(element).filter(name -> bearersOf(name).size() == 1).isPresent();
  }

  /**
   * The elements that go by the name of their declaration, since the name function has none for
   * them.
   */
  Set<Element> onlyDeclared() {
    return onlyDeclared;
  }

  /** Every element that a request can name where a {@code type} is wanted. */
  SortedMap<String, Object> known(Type type) {
    return known.computeIfAbsent(
        type,
        key -> {
          SortedMap<String, Object> elements = new TreeMap<>();
          if (type != Type.Basic.STRING) {
            byName.forEach(
                (name, bearers) ->
                    meant(name, bearers, type).ifPresent(element -> elements.put(name, element)));
          }
          return elements;
        });
  }

  private Optional<Element> meant(String name, List<Element> bearers, Type type) {
    List<Element> fitting = bearers.stream().filter(one -> isMember(one, type)).toList();
    if (fitting.isEmpty()) {
      fitting = bearers.stream().filter(one -> !enumMembers.contains(one)).toList();
      if (fitting.size() > 1 && type instanceof Type.Named) {
        fitting = fitting.stream().filter(this::isInNoUniverse).toList();
      }
    }
    if (fitting.size() > 1) {
      throw badName(
          "two elements are called \"" + name + "\", so a request cannot tell them apart");
    }
    return fitting.stream().findFirst();
  }

  /**
   * The resources or actions that a policy answers for. Agents leave their universe when they shut
   * down.
   */
  SortedMap<String, Object> covered(Type type) {
    return covered.computeIfAbsent(
        type,
        key ->
            knownWhere(
                type,
                element ->
                    !(type instanceof Type.Named domain)
                        || isMember(element, type)
                        || (domain.name().equals(Machine.AGENTS) && isInNoUniverse(element))));
  }

  /**
   * Those that the outputs list for a type: the covered ones, and any that the state still uses as
   * one of that type.
   */
  SortedMap<String, Object> listed(Type type) {
    return listed.computeIfAbsent(
        type,
        key -> {
          Set<Element> used = new HashSet<>();
          state.forEach(
              (location, value) -> {
                Symbol.Stored function = specification.functions().get(location.function());
                if (function != null && function.domain().size() == location.arguments().size()) {
                  gather(value, function.range(), type, used);
                  for (int index = 0; index < function.domain().size(); index++) {
                    gather(
                        location.arguments().get(index), function.domain().get(index), type, used);
                  }
                }
              });
          return knownWhere(
              type,
              element ->
                  used.contains(element)
                      || covered(type).containsKey(requireNonNull(named.get(element))));
        });
  }

  private static void gather(
      @Nullable Object value, Type declared, Type wanted, Set<Element> found) {
    if (declared.equals(wanted) && value instanceof Element element) {
      found.add(element);
    } else if (declared instanceof Type.Many many
        && value instanceof Enumerable members
        && !(value instanceof Range)) {
      members.forEach(member -> gather(member, many.member(), wanted, found));
    }
  }

  private SortedMap<String, Object> knownWhere(Type type, Predicate<Element> test) {
    SortedMap<String, Object> some = new TreeMap<>(known(type));
    some.values().removeIf(element -> !test.test((Element) element));
    return some;
  }

  /**
   * The names that mean different things for two enums or universes, such as those of an enum's
   * members.
   */
  ValueSet differing(Type one, Type other) {
    return one.equals(other)
        ? ValueSet.EMPTY
        : differing.computeIfAbsent(
            List.of(one, other),
            key ->
                ValueSet.copyOf(
                    byName.keySet().stream()
                        .filter(
                            name -> !Objects.equals(known(one).get(name), known(other).get(name)))
                        .toList()));
  }

  /** The text that stands for {@code value} where a request gives a {@code type}, if any does. */
  Optional<String> text(@Nullable Object value, Type type) {
    return name(value)
        .filter(
            name ->
                value instanceof String
                    ? !(type instanceof Type.Named) && !known(type).containsKey(name)
                    : Objects.equals(known(type).get(name), value));
  }

  /**
   * What a text stands for. An unknown name of an element is one that the state knows nothing of.
   */
  Object value(String text, Type type) {
    Object element = known(type).get(text);
    if (element != null || !(type instanceof Type.Named)) {
      return requireNonNullElse(element, text);
    }
    Element stranger =
        strangers.computeIfAbsent(
            text, key -> new Element(FIRST_STRANGER + strangers.size(), null));
    strangerNames.put(stranger, text);
    return stranger;
  }

  /** The name under which a request made {@code value} up, if it did. */
  Optional<String> strangerName(@Nullable Object value) {
    return Optional.ofNullable(strangerNames.get(value));
  }

  /** The members of an enum or a universe in this state. */
  ValueSet members(String domain) {
    return members.computeIfAbsent(
        domain,
        key ->
            machine.read(Location.of(domain)) instanceof ValueSet set
                ? set
                : ValueSet.copyOf(specification.domain(domain).members()));
  }

  private boolean isMember(Element element, Type type) {
    return type instanceof Type.Named domain && members(domain.name()).contains(element);
  }

  private boolean isInNoUniverse(Element element) {
    return specification.domains().keySet().stream()
        .noneMatch(domain -> members(domain).contains(element));
  }

  Rejection badName(String message) {
    Position position =
        specification.nameFunction().map(Symbol::position).orElse(specification.start());
    return new Rejection(
        Code.BAD_NAME
            .at(position, message)
            .withHint("give each element its own name through a function marked @name"));
  }
}
