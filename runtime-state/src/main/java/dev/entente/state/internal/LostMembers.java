package dev.entente.state.internal;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.state.BadStateException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the members that a specification has lost out of a saved state, as its rules say. */
final class LostMembers {
  private final Set<String> names;
  private final Set<String> universes;
  private final Map<String, Element> successors = new HashMap<>();

  /** Asks each member's {@code @migrates} rule for its successor. */
  LostMembers(Set<String> names, Machine machine) throws BadStateException {
    this.names = names;
    Signature signature = machine.signature();
    this.universes = signature.domains().keySet();
    Map<String, RuleValue> migrations = signature.migrations();
    for (String name : names) {
      RuleValue rule = migrations.get(name);
      if (rule == null) {
        continue;
      } else if (rule.arity() > 0) {
        throw new BadStateException(
            "the rule "
                + rule.name()
                + " migrates the member "
                + name
                + ", and so can have no parameters");
      }
      Object result = StateUpgrade.attempt(rule, () -> machine.ask(rule));
      if (result instanceof Element successor && successor.label() != null) {
        successors.put(name, successor);
      } else if (result != null) {
        throw new BadStateException(
            "the result of the rule "
                + rule.name()
                + " must be the declared member that replaces "
                + name
                + ", or undef");
      }
    }
  }

  private boolean isLost(@Nullable Object value) {
    return value instanceof Element element && names.contains(element.label());
  }

  /** A lost member that is still declared, in another enum or universe, can stay. */
  private boolean isGone(@Nullable Object value) {
    return ValueCodec.isLost(value)
        && !(value instanceof Element element && successors.containsKey(element.toString()));
  }

  /**
   * Puts successors in, and drops the locations at members that have none. Elsewhere such a member
   * is an error: an access rule that silently lost its last action would cover every action.
   */
  void replaceIn(SortedMap<Location, Object> state) throws BadStateException {
    List<Map.Entry<Location, Object>> touched = new ArrayList<>();
    state.forEach(
        (at, value) -> {
          if (NestedValues.find(
                  ValueList.of(at.arguments(), value),
                  part -> isLost(part) || ValueCodec.isLost(part))
              != null) {
            touched.add(Map.entry(at, value));
          }
        });
    touched.forEach(entry -> state.remove(entry.getKey()));
    for (Map.Entry<Location, Object> entry : touched) {
      if (NestedValues.find(entry.getKey().arguments(), this::isGone) == null) {
        move(entry.getKey(), entry.getValue(), state);
      }
    }
  }

  private void move(Location at, Object saved, SortedMap<Location, Object> state)
      throws BadStateException {
    Object value =
        universes.contains(at.function()) && saved instanceof ValueSet members
            ? ValueSet.of(Stream.of(members.toArray()).filter(member -> !isGone(member)).toArray())
            : saved;
    Object gone = NestedValues.find(value, this::isGone);
    if (gone instanceof RuleValue rule) {
      throw new BadStateException(
          "it refers to the rule " + rule.name() + ", which the specification does not have");
    } else if (gone != null) {
      throw new BadStateException(
          at
              + " still holds "
              + gone
              + ", which the specification does not have\n  hint: let a rule marked @migrates \""
              + gone
              + "\" give the member that replaces it as its result");
    }
    Function<Element, Object> successor =
        element -> isLost(element) ? successors.getOrDefault(element.toString(), element) : element;
    Object arguments = NestedValues.replace(at.arguments(), successor);
    Object replaced = NestedValues.replace(value, successor);
    Object other =
        arguments == null || replaced == null
            ? null
            : state.put(new Location(at.function(), (ValueList) arguments), replaced);
    if (arguments == null || replaced == null || (other != null && !other.equals(replaced))) {
      throw new BadStateException(
          "replacing the lost members in " + at + " would give one key two values");
    }
  }

  /**
   * A saved value for a {@code @migrates} rule, in which a member without a successor is its name.
   */
  @Nullable Object forRule(@Nullable Object value) throws BadStateException {
    if (value == null) {
      return null;
    }
    Object replaced =
        NestedValues.replace(
            value,
            element ->
                isGone(element)
                    ? element.toString()
                    : isLost(element)
                        ? successors.getOrDefault(element.toString(), element)
                        : element);
    if (replaced == null || NestedValues.find(replaced, ValueCodec::isLost) != null) {
      throw new BadStateException(
          "the saved value "
              + Values.quote(value, Element::toString)
              + " has no meaning in this specification");
    }
    return replaced;
  }
}
