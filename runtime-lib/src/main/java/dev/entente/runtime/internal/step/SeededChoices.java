package dev.entente.runtime.internal.step;

/** Choices that depend on a seed alone, on every machine and Java version (SplitMix64). */
final class SeededChoices implements Choices {
  long state;

  SeededChoices(long seed) {
    state = seed;
  }

  @Override
  public int choose(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  @Override
  public double random() {
    return (double) (next() >>> 11) * 0x1.0p-53;
  }

  private long next() {
    state += 0x9E3779B97F4A7C15L;
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
