package dev.entente.compiler.diag;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.apache.commons.text.similarity.SimilarityInput;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Spelling {
  private static final DamerauLevenshteinDistance WITHIN_THREE = new DamerauLevenshteinDistance(3);

  private Spelling() {}

  /** The nearest of {@code candidates}, apart from the name itself; the first wins a tie. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    Map<Character, Character> boxes = new HashMap<>();
    SimilarityInput<Character> wanted = letters(name, boxes);
    String best = null;
    int bestDistance = Math.min(3, Math.max(1, name.length() / 3)) + 1;
    for (String candidate : candidates) {
      int distance = WITHIN_THREE.apply(wanted, letters(candidate, boxes));
      if (distance >= 0 && distance < bestDistance && !candidate.equals(name)) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The first of {@code candidates} that abbreviates {@code name}, or that it abbreviates. */
  public static Optional<String> abbreviation(String name, Collection<String> candidates) {
    return candidates.stream()
        .filter(other -> Math.min(other.length(), name.length()) >= 2 && !other.equals(name))
        .filter(
            other -> lower(other).startsWith(lower(name)) || lower(name).startsWith(lower(other)))
        .findFirst();
  }

  /** A hint that proposes a near name, or else {@code otherwise}. */
  public static String hint(String name, Collection<String> candidates, String otherwise) {
    return nearest(name, candidates).map(Spelling::propose).orElse(otherwise);
  }

  public static String propose(String name) {
    return "did you mean " + name + "?";
  }

  /** The distance compares letters by identity, and Java shares only the boxes of ASCII. */
  private static SimilarityInput<Character> letters(String name, Map<Character, Character> boxes) {
    String text = lower(name);
    return new SimilarityInput<>() {
      @Override
      public Character at(int index) {
        char letter = text.charAt(index);
        return letter < 0x80
            ? Character.valueOf(letter)
            : boxes.computeIfAbsent(letter, box -> box);
      }

      @Override
      public int length() {
        return text.length();
      }
    };
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
