package dev.entente.runtime.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

class SequenceTrailTest {
  private final Cell cell = new Table("f", Table.Kind.VALUES, new HashSet<>()).at();
  private final UpdateLog log = new UpdateLog();
  private final SequenceTrail sequences = new SequenceTrail(log);

  private void write(Object value) {
    sequences.write(cell, value, Unboxed.NO_NUMBER, "");
  }

  @Test
  void aSequenceSeesItsWritesAndLeavesOnlyItsNetEffectInTheLog() {
    cell.set("before");
    sequences.begin();
    write("first");
    assertThat(cell.get()).isEqualTo("first");
    write("last");
    sequences.end();
    assertThat(cell.get()).isEqualTo("before");
    assertThat(log.size()).isOne();
    assertThat(log.get(0).value).isEqualTo("last");
  }

  @Test
  void abandoningGoesBackOneSequenceOrAll() {
    sequences.begin();
    write("outer");
    sequences.begin();
    write("inner");
    sequences.abandon();
    assertThat(cell.get()).isEqualTo("outer");
    sequences.begin();
    write("again");
    sequences.abandonAll();
    assertThat(cell.get()).isNull();
    assertThat(sequences.depth()).isZero();
  }

  @Test
  void changesOfASetStayPartialSoThatSiblingsMayChangeItToo() {
    cell.set(ValueSet.of("old"));
    sequences.begin();
    sequences.change(cell, (ValueSet) cell.get(), "mine", 1, "");
    sequences.change(cell, (ValueSet) cell.get(), "old", -1, "");
    sequences.end();
    log.change(cell, "sibling", 1, "");
    assertThat(log.clash(0, log.size())).isNull();
    log.apply(0);
    assertThat(cell.get()).isEqualTo(ValueSet.of("mine", "sibling"));
  }

  @Test
  void aPartWhoseUpdatesClashFails() {
    sequences.begin();
    log.assign(cell, "one", Unboxed.NO_NUMBER, "");
    log.assign(cell, "two", Unboxed.NO_NUMBER, "");
    assertThatThrownBy(sequences::next).isInstanceOf(Fault.class);
    assertThat(cell.get()).isNull();
  }
}
