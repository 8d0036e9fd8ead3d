package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.Element;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds elements by name in the middle of a step. Fresh elements have consecutive ids, so each is
 * looked at once, when a name is next asked for; what is found is checked against the state.
 */
final class ElementsByName {
  private final Machine machine;
  private final Map<String, Element> declared;
  private final Map<String, Set<Element>> bearers = new HashMap<>();
  private long seen;

  ElementsByName(Machine machine) {
    this.machine = machine;
    this.declared = machine.signature().elements();
    lookAgain();
  }

  /** The element that the specification declares under a name, if any. */
  @Nullable Element declared(String name) {
    return declared.get(name);
  }

  /** Starts over, for names that older elements have got since they were looked at. */
  void lookAgain() {
    bearers.clear();
    declared.values().stream().filter(element -> element.id() > 0).forEach(this::note);
    seen = declared.size();
  }

  List<Element> find(String name) {
    while (seen < machine.nextElement()) {
      note(new Element(seen++, null));
    }
    return bearers.getOrDefault(name, Set.of()).stream()
        .filter(element -> name.equals(nameOf(element)))
        .toList();
  }

  private void note(Element element) {
    String name = nameOf(element);
    if (name != null) {
      bearers.computeIfAbsent(name, first -> new LinkedHashSet<>(2)).add(element);
    }
  }

  private @Nullable String nameOf(Element element) {
    return machine.storedName(element) instanceof String name ? name : element.label();
  }
}
