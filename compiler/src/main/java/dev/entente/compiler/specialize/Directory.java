package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names by which requests know the elements of one state. */
public final class Directory {
  /** Far past any element of a run. */
  private static final long FIRST_STRANGER = Long.MAX_VALUE / 2;

  private record Names(SortedMap<String, Object> values, Map<Object, String> texts) {}

  private final Specification specification;
  private final Machine machine;
  private final Map<Type, Names> byType = new HashMap<>();
  private final Map<Element, String> named = new LinkedHashMap<>();
  private final Map<List<Object>, Element> strangers = new HashMap<>();
  private final Map<Object, String> strangerNames = new HashMap<>();

  Directory(Specification specification, Machine machine, SortedMap<Location, Object> state) {
    this.specification = specification;
    this.machine = machine;
    for (Symbol.Domain domain : specification.domains().values()) {
      domain.members().forEach(member -> named.put(member, member.toString()));
    }
    named.remove(Element.INIT_AGENT);
    String function = specification.nameFunction().map(Symbol::name).orElse("");
    state.forEach(
        (location, value) -> {
          if (location.function().equals(function)
              && location.arguments().size() == 1
              && location.arguments().get(0) instanceof Element element
              && value instanceof String name) {
            named.put(element, name);
          }
        });
  }

  /** The name of any element, or a string itself; empty for what has no name. */
  public Optional<String> name(@Nullable Object value) {
    return Optional.ofNullable(value instanceof String text ? text : named.get(value));
  }

  /** The values of a type that have names, by name. */
  SortedMap<String, Object> known(Type type) {
    return names(type).values();
  }

  /** The text that stands for {@code value} where a request gives a {@code type}, if any does. */
  Optional<String> text(@Nullable Object value, Type type) {
    if (value instanceof String text
        && !(type instanceof Type.Named)
        && !known(type).containsKey(text)) {
      return Optional.of(text);
    }
    return Optional.ofNullable(names(type).texts().get(value));
  }

  /**
   * What a text stands for. An unknown name of an element is one that the state knows nothing of.
   */
  Object value(String text, Type type) {
    Object known = known(type).get(text);
    if (known != null || !(type instanceof Type.Named)) {
      return requireNonNullElse(known, text);
    }
    Element stranger =
        strangers.computeIfAbsent(
            List.of(type, text), key -> new Element(FIRST_STRANGER + strangers.size(), null));
    strangerNames.put(stranger, text);
    return stranger;
  }

  /** The name under which a request made {@code value} up, if it did. */
  Optional<String> strangerName(@Nullable Object value) {
    return Optional.ofNullable(strangerNames.get(value));
  }

  /** The members of an enum or a universe in this state. */
  ValueSet members(String domain) {
    Object members = machine.read(Location.of(domain));
    return members instanceof ValueSet set
        ? set
        : ValueSet.copyOf(specification.domain(domain).members());
  }

  private Names names(Type type) {
    return byType.computeIfAbsent(type, this::collect);
  }

  private Names collect(Type type) {
    Set<Object> candidates = new LinkedHashSet<>();
    if (type == Type.Basic.ANY
        || (type instanceof Type.Named domain && domain.name().equals(Machine.AGENTS))) {
      // Agents leave their universe when they shut down, and so belong to none.
      candidates.addAll(named.keySet());
      specification.domains().values().stream()
          .filter(domain -> type instanceof Type.Named || domain.isEnum())
          .forEach(domain -> members(domain.name()).forEach(candidates::remove));
    }
    if (type instanceof Type.Named domain) {
      members(domain.name()).forEach(candidates::add);
    }
    Names names = new Names(new TreeMap<>(), new HashMap<>());
    for (Object candidate : candidates) {
      name(candidate).ifPresent(name -> add(names, name, candidate));
    }
    return names;
  }

  private void add(Names names, String name, Object value) {
    if (names.values().put(name, value) != null) {
      throw badName(
          "two elements are called \"" + name + "\", so a request cannot tell them apart");
    }
    names.texts().put(value, name);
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
