package dev.entente.state.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.state.BadStateException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** How a specification differs from the one that a state was saved with. */
final class ModelChange {
  /** The functions that the state lacks, or has with another type. */
  final Set<String> newFunctions;

  /** The saved functions and domains that are gone, or have another type. */
  final Set<String> lostNames = new HashSet<>();

  /** The saved members that their enum or universe no longer has. */
  final Set<String> lostMembers = new HashSet<>();

  /** The declared elements that the saved signature has in no enum or universe. */
  final Set<Element> newElements = new HashSet<>();

  /** For each enum and universe that has stayed, the members that it has gained. */
  final Map<String, List<Element>> newMembers = new HashMap<>();

  /**
   * Compares two signatures.
   *
   * @throws BadStateException if something is lost that no {@code @migrates} rule deals with
   */
  ModelChange(Signature saved, Signature now) throws BadStateException {
    SortedSet<String> lost = new TreeSet<>(saved.declarations());
    SortedSet<String> gained = new TreeSet<>(now.declarations());
    lost.removeAll(now.declarations());
    gained.removeAll(saved.declarations());
    SortedMap<String, String> unhandled = new TreeMap<>();
    Map<String, Element> declared = now.elements();
    Map<String, Signature.Domain> domains = now.domains();
    Map<String, Signature.Domain> savedDomains = saved.domains();
    savedDomains.forEach(
        (name, old) -> {
          Signature.Domain same = domains.get(name);
          if (same != null && same.isEnum() == old.isEnum()) {
            lost.remove(old.line());
            if (same.members().containsAll(old.members())) {
              gained.remove(same.line());
            }
            for (String member : old.members()) {
              if (!same.members().contains(member)) {
                lostMembers.add(member);
                unhandled.put(member, old.line());
              }
            }
            newMembers.put(
                name,
                same.members().stream()
                    .filter(member -> !old.members().contains(member))
                    .map(member -> requireNonNull(declared.get(member)))
                    .toList());
          } else {
            old.members().stream()
                .filter(member -> !declared.containsKey(member))
                .forEach(lostMembers::add);
          }
        });
    for (String line : lost) {
      String name = line.split(" ", -1)[1];
      lostNames.add(name);
      unhandled.put(name, line);
    }
    unhandled.keySet().removeAll(now.migrations().keySet());
    if (!unhandled.isEmpty()) {
      throw new BadStateException(
          "it is from a specification with another signature"
              + only("the file", unhandled.values())
              + only("this specification", gained)
              + "\n  hint: a removal, a new name or a new type needs a rule marked @migrates \""
              + unhandled.firstKey()
              + "\"");
    }
    newFunctions = new HashSet<>(now.functions());
    Set<String> savedFunctions = saved.functions();
    newFunctions.removeIf(name -> savedFunctions.contains(name) && !lostNames.contains(name));
    declared.remove("");
    savedDomains.values().forEach(domain -> declared.keySet().removeAll(domain.members()));
    newElements.addAll(declared.values());
  }

  private static String only(String holder, Collection<String> lines) {
    return lines.stream()
        .distinct()
        .limit(3)
        .map(line -> "\n  only " + holder + " has: " + line)
        .collect(joining());
  }
}
