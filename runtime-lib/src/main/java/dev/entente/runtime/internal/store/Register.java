package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import org.jspecify.annotations.Nullable;

/**
 * Carries a function without parameters between its cell and a field of {@link TypedSteps}: in when
 * a step starts, and out as an update when it has succeeded.
 */
public final class Register {
  private final Cell cell;
  private final WordEncoding encoding;
  private final UpdateLog updates;

  Register(Cell cell, WordEncoding encoding, UpdateLog updates) {
    this.cell = cell;
    this.encoding = encoding;
    this.updates = updates;
  }

  public int loadInt() {
    return WordEncoding.narrow(loadLong());
  }

  public long loadLong() {
    long word = encoding.encode(cell);
    Assumptions.assume(word != WordEncoding.OTHER);
    return word;
  }

  public double loadReal() {
    return WordEncoding.toReal(loadLong());
  }

  public @Nullable Object loadValue() {
    return cell.get();
  }

  public void store(int word) {
    store(WordEncoding.widen(word));
  }

  public void store(long word) {
    if (cell.table.numeric && encoding.isWhole() && word != Assumptions.NO_LONG) {
      updates.assign(cell, null, (double) word, "");
    } else {
      store(encoding.decode(word));
    }
  }

  public void store(double word) {
    store(Unboxed.box(word));
  }

  public void store(@Nullable Object value) {
    boolean numeric = cell.table.numeric;
    updates.assign(
        cell, numeric ? null : value, numeric ? Unboxed.unbox(value) : Unboxed.NO_NUMBER, "");
  }
}
