package dev.entente.compiler.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final Condition ANN = Conditions.is(Attribute.SUBJECT, "ann");
  private static final Condition READ = Conditions.is(Attribute.ACTION, "read");

  @Test
  void simplificationAndKnowledgeKeepTheMeaning() {
    Random random = new Random(1);
    for (int done = 0; done < 1_000; done++) {
      SmallWorld.Sample sample = SmallWorld.sample(random, 3);
      SmallWorld.Sample known = SmallWorld.sample(random, 1);
      Condition reduced = Knowledge.NONE.and(known.condition()).reduce(sample.condition());
      assertThat(reduced.size()).isLessThanOrEqualTo(sample.condition().size());
      assertThat(
              random
                  .ints(200, 0, SmallWorld.REQUESTS.size())
                  .mapToObj(SmallWorld.REQUESTS::get)
                  .filter(
                      request -> {
                        boolean holds = sample.meaning().test(request);
                        return sample.condition().holdsFor(request) != holds
                            || (known.meaning().test(request)
                                && reduced.holdsFor(request) != holds);
                      }))
          .as("%s, knowing %s", sample.condition(), known.condition())
          .isEmpty();
    }
  }

  @Test
  void testsOfOneAttributeMergeAndWhatAlternativesShareIsPulledOut() {
    Condition bob = Conditions.is(Attribute.SUBJECT, "bob");
    assertThat(Conditions.or(Conditions.and(READ, ANN), Conditions.and(READ, bob)))
        .hasToString("action is read and subject is one of {ann, bob}");
    assertThat(Conditions.and(ANN, bob)).isEqualTo(Conditions.FALSE);
    assertThat(Conditions.or(ANN, Conditions.not(ANN))).isEqualTo(Conditions.TRUE);
  }
}
