package dev.entente.runtime.internal.api;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.TableAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a machine's elements by name, in a time that does not grow with their number. */
public final class ElementLookup {
  private static final Pattern UNNAMED = Pattern.compile("Element([1-9][0-9]{0,17})");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?(E-?[0-9]+)?");

  private final CompiledMachine machine;
  private final TableAccess tables;
  private final Map<String, Element> declared;
  private final Map<String, ValueSet> enums = new HashMap<>();
  private final Set<Object> enumMembers = new HashSet<>();
  private final List<String> universes = new ArrayList<>();

  public ElementLookup(CompiledMachine machine) {
    this.machine = machine;
    this.tables = new TableAccess(machine);
    this.declared = machine.signature().elements();
    declared.remove("");
    machine
        .signature()
        .domains()
        .forEach(
            (name, domain) -> {
              if (domain.isEnum()) {
                List<Element> members = domain.members().stream().map(declared::get).toList();
                enums.put(name, ValueSet.copyOf(members));
                enumMembers.addAll(members);
              } else {
                universes.add(name);
              }
            });
  }

  /** The elements that have a name: by the {@code @name} function, else as they are declared. */
  public List<Element> bearers(String name) {
    List<Element> found = new ArrayList<>(1);
    for (Object bearer : machine.named(name)) {
      if (bearer instanceof Element element) {
        found.add(element);
      }
    }
    Element labelled = declared.get(name);
    if (labelled != null && !tables.hasStoredName(labelled)) {
      found.add(labelled);
    }
    return found;
  }

  /** The members of an enum or a universe that handles call {@code name}. */
  public List<Object> membersCalled(String domain, String name) {
    List<Object> found = new ArrayList<>();
    for (Object bearer : machine.named(name)) {
      if (bearer != null && countsAsMember(bearer, domain)) {
        found.add(bearer);
      }
    }
    if (found.isEmpty()) {
      for (Object value : printedAs(name)) {
        if (value instanceof Element element
            ? !tables.hasStoredName(element) && isMemberOrDeclaredAgent(element, domain)
            : isMember(value, domain)) {
          found.add(value);
        }
      }
    }
    return found;
  }

  private boolean isMemberOrDeclaredAgent(Element element, String domain) {
    return declared.containsKey(element.toString())
        ? countsAsMember(element, domain)
        : isMember(element, domain);
  }

  /** The values that print as {@code text}. A universe may hold strings and numbers too. */
  private List<Object> printedAs(String text) {
    List<Object> values = new ArrayList<>(List.of(text));
    Matcher unnamed = UNNAMED.matcher(text);
    if (declared.containsKey(text)) {
      values.add(declared.get(text));
    } else if (text.equals(Element.INIT_AGENT.label())) {
      values.add(Element.INIT_AGENT);
    }
    if (unnamed.matches() && Long.parseLong(unnamed.group(1)) > declared.size()) {
      values.add(new Element(Long.parseLong(unnamed.group(1)), null));
    } else if (text.equals("true") || text.equals("false")) {
      values.add(Boolean.valueOf(text));
    } else if (NUMBER.matcher(text).matches() && Values.text(Double.valueOf(text)).equals(text)) {
      values.add(Values.number(Double.parseDouble(text)));
    }
    return values;
  }

  boolean isMember(@Nullable Object value, String domain) {
    Object members = enums.containsKey(domain) ? enums.get(domain) : stored(domain);
    return members instanceof ValueSet set && set.contains(value);
  }

  private @Nullable Object stored(String universe) {
    return machine.read(Location.of(universe));
  }

  /** As {@link #isMember}. Agents leave at a shutdown, so what is nothing else counts as one. */
  public boolean countsAsMember(Object value, String domain) {
    return isMember(value, domain)
        || (domain.equals(Machine.AGENTS) && !isInEnum(value) && !isInUniverse(value));
  }

  boolean isInEnum(Object value) {
    return enumMembers.contains(value);
  }

  boolean isInUniverse(Object value) {
    return universes.stream().anyMatch(universe -> isMember(value, universe));
  }
}
