package dev.entente.compatibility;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Facts that users rely on. As text, each subject is a line with its facts indented below it. */
final class Listing {
  private static final String INDENT = "  ";

  private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();

  static Listing parse(List<String> lines) {
    Listing listing = new Listing();
    String subject = null;
    for (String line : lines) {
      if (line.startsWith(INDENT)) {
        listing.add(requireNonNull(subject), line.strip());
      } else {
        subject = line;
      }
    }
    return listing;
  }

  void add(String subject, String fact) {
    facts.computeIfAbsent(subject, key -> new TreeSet<>()).add(fact);
  }

  Set<String> about(String subject) {
    return facts.getOrDefault(subject, new TreeSet<>());
  }

  /**
   * What would break a user of this listing who gets {@code later}: a fact that has gone, or a
   * method that the user's subclasses now have to implement.
   */
  List<String> breaksIn(Listing later) {
    List<String> breaks = new ArrayList<>();
    facts.forEach(
        (subject, own) -> {
          Set<String> now = later.about(subject);
          own.stream()
              .filter(fact -> !now.contains(fact) && !fact.startsWith(JavaTypes.DEMANDS))
              .forEach(fact -> breaks.add(subject + " has lost: " + fact));
          if (own.contains(JavaTypes.EXTENSIBLE)) {
            now.stream()
                .filter(fact -> fact.startsWith(JavaTypes.DEMANDS) && !own.contains(fact))
                .forEach(fact -> breaks.add(subject + " now " + fact));
          }
        });
    return breaks;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    facts.forEach(
        (subject, own) -> {
          lines.add(subject);
          own.forEach(fact -> lines.add(INDENT + fact));
        });
    return lines;
  }
}
