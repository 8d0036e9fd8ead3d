package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a built-in function may ask of the machine that runs it. */
public interface Context {
  /** The members of a collection, counted against the limits. */
  Enumerable members(@Nullable Object collection, String site);

  /** Refuses a collection of {@code size} members before it is built, if that is past the limit. */
  void reserve(double size, String site);

  /** Applies a function value, or a collection that serves as one. */
  @Nullable Object applyValue(@Nullable Object function, @Nullable Object[] arguments, String site);

  /** A seeded random number from 0 up to 1. */
  double random();

  /** The time in milliseconds, which stands still within a step. */
  double now();

  /** The number of steps taken so far. */
  long steps();

  /** The answer to {@code prompt}, which is asked once in a step; undef at the end of input. */
  @Nullable String input(String prompt, String site);

  /** The lines of a file. */
  List<String> readFile(String name, String site);

  /** Prints at once, whether or not the step succeeds. */
  void debug(String line);

  /** What a limit stands at. */
  default long limit(Limit limit) {
    return limit.standard();
  }

  /** The locations of a stored function that are not undef, with their values. */
  default ValueMap tableOf(String function, String site) {
    throw Fault.error(site, "the locations of " + function + " cannot be listed here");
  }

  /** The loading of {@code @data} tables, one after the other. */
  interface Rows {
    ValueList openTable(String encoded);

    ValueList beginRow(int index);

    void endRow();
  }

  /** Only the init step of a machine loads tables. */
  default Rows rows() {
    throw new IllegalStateException("no table can be loaded here");
  }

  /** Notes an obligation, with the names and values of its rule's parameters. */
  default void oblige(String id, List<String> names, ValueList values, String site) {
    throw Fault.error(site, "the obligation {} cannot be noted here", id);
  }
}
