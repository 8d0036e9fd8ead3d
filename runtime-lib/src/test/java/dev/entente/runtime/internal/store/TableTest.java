package dev.entente.runtime.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Element;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Set<Table> due = new HashSet<>();

  /** Small numbers and elements are in grids, and the rest only in the hash table. */
  private static Object key(Random random) {
    return switch (random.nextInt(5)) {
      case 0 -> new Element(random.nextInt(40), null);
      case 1 -> "text" + random.nextInt(10);
      case 2 -> random.nextInt(10) * 1e6 - 0.5;
      default -> (double) random.nextInt(60) - 3;
    };
  }

  @Test
  void everyWayToReadAgreesWithAMapAlsoAfterSweeps() {
    Random random = new Random(1);
    Table table = new Table("f", Table.Kind.NUMBERS, due);
    Map<List<Object>, Double> expected = new HashMap<>();
    for (int turn = 0; turn < 20_000; turn++) {
      List<Object> at =
          random.nextBoolean() ? List.of(key(random)) : List.of(key(random), key(random));
      Double value = expected.get(at);
      assertThat(table.getAll(at.toArray())).isEqualTo(value);
      if (at.stream().allMatch(Double.class::isInstance)) {
        double first = (Double) at.get(0);
        double read =
            at.size() == 1 ? table.number(first) : table.number(first, (double) (Double) at.get(1));
        assertThat(Unboxed.box(read)).isEqualTo(value);
      }
      expected.put(at, random.nextInt(3) == 0 ? null : Double.valueOf(turn));
      table.atAll(at.toArray()).set(expected.get(at));
      if (turn % 3_000 == 0) {
        table.sweep();
      }
    }
  }

  @Test
  void aTableAsksToBeSweptAndThenHoldsOnlyWhatIsSet() {
    Table table = new Table("f", Table.Kind.VALUES, due);
    table.at("kept").set(true);
    IntStream.range(0, 5_000).forEach(table::at);
    assertThat(due).containsExactly(table);
    table.sweep();
    assertThat(table.index.size()).isOne();
    assertThat(table.get("kept")).isEqualTo(true);
  }
}
