package dev.entente.analysis.internal.choice;

import dev.entente.runtime.internal.step.Choices;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Makes every sequence of choices in turn, over repeated evaluations of the same thing. */
public final class ChoiceTree implements Choices {
  private int[] taken = new int[8];
  private int[] bounds = new int[8];
  private int known;
  private int made;
  private final Supplier<RuntimeException> noRandom;

  /** Takes what to throw for a random number, of which there are too many to try. */
  public ChoiceTree(Supplier<RuntimeException> noRandom) {
    this.noRandom = noRandom;
  }

  @Override
  public int choose(int bound) {
    if (made == known) {
      if (known == taken.length) {
        taken = Arrays.copyOf(taken, 2 * known);
        bounds = Arrays.copyOf(bounds, 2 * known);
      }
      taken[known] = 0;
      bounds[known++] = bound;
    }
    return taken[made++];
  }

  @Override
  public double random() {
    throw noRandom.get();
  }

  @Override
  public boolean retries() {
    return false;
  }

  /** Starts over with the first sequence. */
  public void reset() {
    known = 0;
    made = 0;
  }

  /** Prepares the next sequence, or returns false after the last. */
  public boolean advance() {
    known = made;
    made = 0;
    while (known > 0 && ++taken[known - 1] == bounds[known - 1]) {
      known--;
    }
    return known > 0;
  }

  /** The choices of the evaluation that has just ended. */
  public List<Integer> made() {
    return Arrays.stream(taken, 0, made).boxed().toList();
  }
}
