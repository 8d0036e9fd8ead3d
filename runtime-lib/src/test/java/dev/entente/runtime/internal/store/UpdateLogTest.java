package dev.entente.runtime.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

class UpdateLogTest {
  private final Table table = new Table("f", Table.Kind.VALUES, new HashSet<>());
  private final Cell cell = table.at("a");
  private final UpdateLog log = new UpdateLog();

  private void assign(Cell target, Object value) {
    log.assign(target, value, Unboxed.NO_NUMBER, "here");
  }

  private boolean clashes() {
    return log.clash(0, log.size()) != null;
  }

  @Test
  void updatesTakeEffectOnlyWhenApplied() {
    assign(cell, "new");
    assign(cell, "new");
    assertThat(clashes()).isFalse();
    assertThat(cell.get()).isNull();
    log.apply(0);
    assertThat(cell.get()).isEqualTo("new");
    assertThat(log.size()).isZero();
  }

  @Test
  void differentValuesClashOnlyWithinTheStretchThatHasBoth() {
    assign(cell, "one");
    assign(table.at("b"), "two");
    assign(cell, "two");
    assertThat(log.clash(1, 3)).isNull();
    assertThat(log.clash(0, 3).reason(Element::toString)).contains("f(\"a\")", "one", "two");
  }

  @Test
  void partialUpdatesOfDifferentMembersCombine() {
    cell.set(ValueSet.of("old", "kept"));
    log.change(cell, "new", 1, "");
    log.change(cell, "old", -1, "");
    assertThat(clashes()).isFalse();
    log.apply(0);
    assertThat(cell.get()).isEqualTo(ValueSet.of("kept", "new"));
  }

  @Test
  void addingAndRemovingOneMemberClash() {
    cell.set(ValueSet.EMPTY);
    log.change(cell, "x", 1, "");
    log.change(cell, "x", -1, "");
    assertThat(clashes()).isTrue();
  }

  @Test
  void anAssignmentClashesWithAPartialUpdateOnlyIfItDisagrees() {
    cell.set(ValueSet.EMPTY);
    assign(cell, ValueSet.of("x"));
    log.change(cell, "x", 1, "");
    assertThat(clashes()).isFalse();
    log.change(cell, "y", 1, "");
    assertThat(clashes()).isTrue();
  }

  @Test
  void droppingATableKeepsEarlierUpdatesAndOtherTables() {
    Cell other = new Table("g", Table.Kind.VALUES, new HashSet<>()).at();
    assign(cell, "early");
    assign(cell, "dropped");
    assign(other, "kept");
    log.drop(1, table);
    assertThat(clashes()).isFalse();
    log.apply(0);
    assertThat(cell.get()).isEqualTo("early");
    assertThat(other.get()).isEqualTo("kept");
  }
}
