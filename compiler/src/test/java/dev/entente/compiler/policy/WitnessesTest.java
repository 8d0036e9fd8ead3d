package dev.entente.compiler.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A rule is deleted on the word of {@link Witnesses}, so that is held to brute force. */
class WitnessesTest {
  @Test
  void whatIsCalledImpossibleIsSoAndWhatIsPossibleIsNearlyAlwaysFound() {
    Random random = new Random(Long.getLong("seed", 1));
    int count = Integer.getInteger("conditions", 600);
    int proved = 0;
    int open = 0;
    for (int done = 0; done < count; done++) {
      SmallWorld.Sample sample = SmallWorld.sample(random, 4);
      Optional<Request> found = Witnesses.find(sample.condition());
      found.ifPresent(
          request -> assertThat(sample.meaning()).as("%s", sample.condition()).accepts(request));
      if (Witnesses.isImpossible(sample.condition())) {
        assertThat(
                found.or(() -> SmallWorld.REQUESTS.stream().filter(sample.meaning()).findFirst()))
            .as("%s", sample.condition())
            .isEmpty();
        proved += sample.condition().size() > 0 ? 1 : 0;
      } else {
        open += found.isEmpty() ? 1 : 0;
      }
    }
    assertThat(proved)
        .as("impossible, though simplification did not tell")
        .isGreaterThan(count / 100);
    assertThat(open).as("neither found nor proved impossible").isLessThan(count / 20);
  }
}
