package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.StorageLayout;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the blocks and loops around a rule ask of its updates.
 *
 * @param pending the fields and columns whose updates are held back
 * @param logsCells whether updates of cells go to the log
 * @param witnesses the variables to set when something is updated or printed
 */
record EnclosingBlocks(
    Map<String, PendingUpdates> pending, boolean logsCells, List<Witness> witnesses) {
  static final EnclosingBlocks NONE = new EnclosingBlocks(Map.of(), false, List.of());

  /** Stands for a print among the names of functions. */
  static final String PRINT = "";

  /** A variable that tells whether any of some functions has been updated. */
  record Witness(String variable, Predicate<String> functions) {}

  EnclosingBlocks with(Map<String, PendingUpdates> more, boolean cells) {
    Map<String, PendingUpdates> all = new HashMap<>(pending);
    all.putAll(more);
    return new EnclosingBlocks(all, logsCells || cells, witnesses);
  }

  EnclosingBlocks with(Witness witness) {
    return new EnclosingBlocks(
        pending, logsCells, Stream.concat(witnesses.stream(), Stream.of(witness)).toList());
  }

  /** Where some functions are written at once again. */
  EnclosingBlocks without(Collection<String> functions, boolean cells) {
    Map<String, PendingUpdates> rest = new HashMap<>(pending);
    functions.forEach(rest::remove);
    return new EnclosingBlocks(rest, logsCells && !cells, witnesses);
  }

  /**
   * Where the updates of some functions are dropped, so that nothing further out learns of them.
   */
  EnclosingBlocks dropping(Collection<String> functions) {
    return new EnclosingBlocks(
        without(functions, false).pending,
        logsCells,
        witnesses.stream()
            .map(
                witness ->
                    new Witness(
                        witness.variable(),
                        witness.functions().and(function -> !functions.contains(function))))
            .toList());
  }

  /**
   * Whether code with this footprint would be written as it would be anywhere, and so can be a
   * method.
   */
  boolean leaveAlone(Footprints.Footprint code, StorageLayout layout) {
    return witnesses.isEmpty()
        && Collections.disjoint(pending.keySet(), code.writes())
        && !(logsCells && hasCells(code.changes(), layout));
  }

  /** Whether code with this footprint must set variables of the method that it stands in. */
  boolean needVariables(Footprints.Footprint code) {
    return !witnesses.isEmpty()
        || code.writes().stream()
            .map(pending::get)
            .anyMatch(one -> one != null && !(one instanceof PendingUpdates.InColumn));
  }

  static boolean hasCells(Collection<String> functions, StorageLayout layout) {
    return functions.stream()
        .anyMatch(function -> layout.of(function).home() == FunctionStorage.Home.CELLS);
  }

  /**
   * Sets the witnesses of an update, apart from those in {@code assigned}, to which it adds them.
   */
  void witness(String function, CodeBlock.Builder code, Set<String> assigned) {
    for (Witness witness : witnesses) {
      if (witness.functions().test(function) && assigned.add("#" + witness.variable())) {
        code.addStatement("$L = true", witness.variable());
      }
    }
  }
}
