package dev.entente.compiler.optimize;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * The stored functions that some code may read and update. {@link #ANY} among them stands for all.
 */
record AccessedFunctions(Set<String> reads, Set<String> writes) {
  static final String ANY = "*";

  static AccessedFunctions empty() {
    return new AccessedFunctions(new HashSet<>(), new HashSet<>());
  }

  void addAll(AccessedFunctions other) {
    reads.addAll(other.reads);
    writes.addAll(other.writes);
  }

  /** Whether what this code updates could be seen by, or clash with, {@code later} code. */
  boolean reaches(AccessedFunctions later) {
    return overlap(writes, later.reads) || overlap(writes, later.writes);
  }

  boolean touches(String function) {
    return overlap(reads, Set.of(function)) || overlap(writes, Set.of(function));
  }

  private static boolean overlap(Set<String> a, Set<String> b) {
    return !a.isEmpty()
        && !b.isEmpty()
        && (a.contains(ANY) || b.contains(ANY) || !Collections.disjoint(a, b));
  }
}
