package dev.entente.analysis.internal.check;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which element a request means by a name, and the strangers that it may name besides. */
final class ElementNames {
  /** So many ids are kept free for strangers, between those of the state and any later ones. */
  static final long MOST_STRANGERS = 1 << 20;

  private final Specification specification;
  private final Machine machine;
  private final long firstStranger;
  private final Map<Element, String> names = new HashMap<>();
  private final SortedMap<String, List<Element>> bearers = new TreeMap<>();
  private final Set<Element> enumMembers = new HashSet<>();
  private final Map<String, Element> strangers = new HashMap<>();
  private final Map<Type, Map<String, Object>> meanings = new HashMap<>();
  private final Map<Type, List<Object>> elementsByType = new HashMap<>();

  ElementNames(Specification specification, Machine machine, StateTables tables) {
    this.specification = specification;
    this.machine = machine;
    this.firstStranger = machine.nextElement();
    for (Symbol.Domain domain : specification.domains().values()) {
      domain.members().forEach(member -> names.put(member, member.toString()));
      enumMembers.addAll(domain.isEnum() ? domain.members() : List.of());
    }
    names.remove(Element.INIT_AGENT);
    specification
        .nameFunction()
        .ifPresent(
            function -> {
              for (ValueList key : tables.keys(function.name())) {
                if (key.size() == 1
                    && key.get(0) instanceof Element element
                    && machine.read(new Location(function.name(), key)) instanceof String name) {
                  names.put(element, name);
                }
              }
            });
    names.forEach(
        (element, name) -> bearers.computeIfAbsent(name, n -> new ArrayList<>()).add(element));
  }

  /** What a request means by {@code text} where a value of {@code type} is wanted. */
  Object meaning(String text, Type type) {
    if (type == Type.Basic.STRING) {
      return text;
    }
    return meanings
        .computeIfAbsent(type, t -> new HashMap<>())
        .computeIfAbsent(text, t -> lookUp(text, type));
  }

  private Object lookUp(String text, Type type) {
    List<Element> called = bearers.getOrDefault(text, List.of());
    List<Element> fitting = called.stream().filter(one -> isMember(one, type)).toList();
    if (fitting.isEmpty()) {
      fitting = called.stream().filter(one -> !enumMembers.contains(one)).toList();
    }
    if (fitting.size() > 1) {
      fitting = fitting.stream().filter(one -> !isInUniverseBesides(one, type)).toList();
    }
    return !fitting.isEmpty() ? fitting.get(0) : type instanceof Type.Named ? stranger(text) : text;
  }

  /** The text by which a request gives {@code value} as a {@code type}; null if it cannot. */
  @Nullable String text(@Nullable Object value, Type type) {
    String text = value instanceof String string ? string : names.get(value);
    return text != null && meaning(text, type).equals(value) ? text : null;
  }

  /** The name of any element that has one, or a string itself. */
  @Nullable String name(@Nullable Object value) {
    return value instanceof String string ? string : names.get(value);
  }

  private Element stranger(String name) {
    return strangers.computeIfAbsent(
        name,
        unknown -> {
          Element element = new Element(firstStranger + strangers.size(), null);
          names.put(element, name);
          return element;
        });
  }

  boolean isStranger(@Nullable Object value) {
    return value instanceof Element element
        && element.id() >= firstStranger
        && names.containsKey(element);
  }

  /** Every element of the state that a request can name as a {@code type}. */
  List<Object> elements(Type type) {
    return elementsByType.computeIfAbsent(
        type,
        key ->
            bearers.keySet().stream()
                .map(name -> meaning(name, type))
                .filter(value -> value instanceof Element && !isStranger(value))
                .toList());
  }

  boolean isMember(@Nullable Object value, Type type) {
    return type instanceof Type.Named domain
        && (domain.isEnum()
            ? enumMembers.contains(value)
                && specification.domain(domain.name()).members().contains(value)
            : machine.read(Location.of(domain.name())) instanceof ValueSet set
                && set.contains(value));
  }

  /** Whether a policy answers for this resource or action. A shutdown empties Agents. */
  boolean isCovered(@Nullable Object value, Type type) {
    return !(type instanceof Type.Named domain)
        || isMember(value, type)
        || (domain.name().equals(Machine.AGENTS)
            && !isStranger(value)
            && !isInUniverseBesides(value, type));
  }

  private boolean isInUniverseBesides(@Nullable Object value, Type type) {
    return specification.domains().values().stream()
        .anyMatch(domain -> !domain.type().equals(type) && isMember(value, domain.type()));
  }
}
