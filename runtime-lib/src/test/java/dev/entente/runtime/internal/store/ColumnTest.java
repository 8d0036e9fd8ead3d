package dev.entente.runtime.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTest {
  private final Table table = new Table("f", Table.Kind.VALUES, new HashSet<>());

  /**
   * A column in which each slot holds its own number. A large one keeps a trail, a small one a
   * copy.
   */
  private IntColumn filled(int size) {
    IntStream.range(0, size).forEach(slot -> table.at(slot).set((double) slot));
    return new IntColumn(table, WordEncoding.wholes(0, 9_999), SlotNumbering.filled(0, size - 1));
  }

  private IntColumn growing() {
    return new IntColumn(
        table, WordEncoding.wholes(0, 9), SlotNumbering.growing(new boolean[1], List.of()));
  }

  private void writeCell(Column column, Object argument, Object value) {
    table.at(argument).set(value);
    column.follow(table.at(argument));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 1_000})
  void rollingBackUndoesOnlyTheLastStep(int size) {
    IntColumn column = filled(size);
    column.openToWrite();
    column.set(3, 30);
    column.commit();
    column.openToWrite();
    column.set(3, 31);
    column.set(3, 32);
    column.set(4, 40);
    column.rollBack();
    assertThat(table.get(3)).as("the cell lags").isEqualTo(3.0);
    column.settle();
    assertThat(List.of(table.get(3), table.get(4))).containsExactly(30.0, 4.0);
  }

  @Test
  void aStepThatOutgrowsTheTrailStartsAgainWithACopy() {
    IntColumn column = filled(1_000);
    Runnable clear = () -> IntStream.range(0, 1_000).forEach(slot -> column.set(slot, 0));
    column.openToWrite();
    assertThatThrownBy(clear::run).isSameAs(Column.UNCOPIED);
    column.rollBack();
    assertThat(column.at(7)).isEqualTo(7);
    column.openToWrite();
    clear.run();
    column.commit();
    column.settle();
    assertThat(table.get(999)).isEqualTo(0.0);
  }

  @Test
  void cellsCatchUpWithMoreStepsThanTheTrailHolds() {
    IntColumn column = filled(1_000);
    for (int slot = 0; slot < 1_000; slot++) {
      column.openToWrite();
      column.set(slot, slot + 1);
      column.commit();
    }
    column.settle();
    assertThat(IntStream.range(0, 1_000))
        .allMatch(slot -> table.get((int) slot).equals(slot + 1.0));
  }

  @Test
  void aPassReadsOldWordsAndCanBeUndone() {
    IntColumn column = filled(8);
    column.openToWrite();
    column.beginPass();
    IntStream.range(0, 7).forEach(slot -> column.put(slot, column.at(7 - slot)));
    column.endPass();
    assertThat(IntStream.range(0, 8).map(column::at)).containsExactly(7, 6, 5, 4, 3, 2, 1, 7);
    column.rollBack();
    assertThat(column.at(0)).isZero();
  }

  @Test
  void deferredUpdatesOfOneSlotMustAgree() {
    IntColumn column = filled(8);
    column.openToWrite();
    column.defer(1, 5);
    column.defer(1, 5);
    assertThat(column.at(1)).isOne();
    column.applyDeferred();
    assertThat(column.at(1)).isEqualTo(5);
    column.defer(1, 5);
    column.defer(1, 6);
    assertThatThrownBy(column::applyDeferred).isSameAs(Assumptions.BROKEN);
  }

  @Test
  void aFilledColumnDoesNotOpenWhileItHasAGap() {
    IntColumn column = filled(8);
    column.open();
    writeCell(column, 2.0, null);
    assertThatThrownBy(column::open).isSameAs(Assumptions.BROKEN);
    writeCell(column, 2.0, 9.0);
    column.open();
    assertThat(column.at(2)).isEqualTo(9);
  }

  @Test
  void aValueWithoutAWordIsNeitherReadNorLost() {
    IntColumn column = growing();
    writeCell(column, 0.0, "text");
    writeCell(column, 1.0, 10.0);
    writeCell(column, 2.0, 2.0);
    column.openToWrite();
    assertThatThrownBy(() -> column.peek(0)).isSameAs(Assumptions.BROKEN);
    assertThatThrownBy(() -> column.get(1)).isSameAs(Assumptions.BROKEN);
    column.set(2, 3);
    column.commit();
    column.settle();
    assertThat(List.of(table.get(0), table.get(1), table.get(2)))
        .containsExactly("text", 10.0, 3.0);
  }

  @Test
  void beyondTheSlotsAllIsUndefUntilACellThereIsSet() {
    IntColumn column = growing();
    column.open();
    assertThat(column.peek(100)).isEqualTo(Assumptions.NO_INT);
    writeCell(column, 100.0, 1.0);
    column.open();
    assertThat(column.get(100)).isOne();
    writeCell(column, 1e9, 1.0);
    column.open();
    assertThatThrownBy(() -> column.peek(1_000_000_000)).isSameAs(Assumptions.BROKEN);
  }

  @Test
  void doublesKeepNotANumberApartFromUndef() {
    table.at(0).set(Double.NaN);
    table.at(3).set(Double.NEGATIVE_INFINITY);
    RealColumn column =
        new RealColumn(table, WordEncoding.REALS, SlotNumbering.growing(new boolean[1], List.of()));
    column.openToWrite();
    column.set(1, column.peek(0));
    column.set(0, column.peek(2));
    column.set(2, column.get(3));
    column.commit();
    column.settle();
    assertThat(Arrays.asList(table.get(0), table.get(1), table.get(2)))
        .containsExactly(null, Double.NaN, Double.NEGATIVE_INFINITY);
  }
}
