package dev.entente.analysis.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontierTest {
  /** A made-up graph on the numbers below {@code size}: a ring, with random further steps. */
  private static int[] successors(int node, int size, int further) {
    return IntStream.concat(
            IntStream.of((node + 1) % size), new Random(node).ints(further, 0, size))
        .toArray();
  }

  /** States differ in length, and need several bytes for a number. */
  private static Delta state(int node, int padding) {
    Delta state = new Delta();
    state.add(0, node);
    IntStream.rangeClosed(1, node % padding).forEach(key -> state.add(200 * key, node * 7_919));
    return state;
  }

  @ParameterizedTest
  @CsvSource({"50, 2, 3", "10000, 0, 3", "40000, 4, 3", "3000, 4, 300"})
  void statesGetTheNumbersParentsAndEdgesOfAPlainSearch(int size, int further, int padding) {
    List<Integer> order = new ArrayList<>(List.of(0));
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(0, 0));
    List<Integer> parents = new ArrayList<>(List.of(-1));
    List<Integer> targets = new ArrayList<>();
    for (int source = 0; source < order.size(); source++) {
      for (int next : successors(order.get(source), size, further)) {
        if (numbers.putIfAbsent(next, order.size()) == null) {
          order.add(next);
          parents.add(source);
        }
        if (source % 3 != 0) {
          targets.add(numbers.get(next));
        }
      }
    }

    StateStore store = new StateStore();
    List<Integer> taken = new ArrayList<>();
    List<Integer> takenFrom = new ArrayList<>();
    try (Frontier frontier = new Frontier(store)) {
      frontier.offer(state(0, padding), -1, false);
      Delta buffer = new Delta();
      for (int source = 0; frontier.take(buffer); source++) {
        assertThat(buffer.isSameAs(state(buffer.code(0), padding))).isTrue();
        taken.add(buffer.code(0));
        takenFrom.add(frontier.parentOfTaken());
        for (int next : successors(buffer.code(0), size, further)) {
          frontier.offer(state(next, padding), source, source % 3 != 0);
        }
      }
      assertThat(frontier.settle()).isEqualTo(size);
      assertThat(taken).isEqualTo(order);
      assertThat(takenFrom).isEqualTo(parents).isEqualTo(boxed(frontier.parents()));
      assertThat(boxed(frontier.targets())).isEqualTo(targets);
      assertThat(store.get(size - 1, buffer).code(0)).isEqualTo(order.get(size - 1));
    }
  }

  private static List<Integer> boxed(Ints numbers) {
    return IntStream.range(0, numbers.size()).mapToObj(numbers::get).toList();
  }
}
