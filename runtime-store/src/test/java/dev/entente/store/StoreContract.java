package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.step.Image;
import dev.entente.store.HistoryEntry.Kind;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What holds for a store in either database. */
@Timeout(120)
abstract class StoreContract {
  final List<Store> opened = new ArrayList<>();
  String place;

  /** An empty database. */
  abstract String newPlace() throws Exception;

  abstract String url();

  /** Makes each insert into a table fail. */
  abstract String breaking(String table);

  abstract String mending(String table);

  @BeforeEach
  void choosePlace() throws Exception {
    place = newPlace();
  }

  @AfterEach
  void closeAll() {
    opened.forEach(Store::close);
    opened.clear();
  }

  ModelMachine open() {
    return open(ModelMachine.CLINIC);
  }

  ModelMachine open(String specification) {
    ModelMachine machine = new ModelMachine(specification);
    opened.add(machine.open(place));
    return machine;
  }

  List<String> sql(String statement) throws SQLException {
    List<String> column = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url());
        Statement sql = connection.createStatement()) {
      if (sql.execute(statement)) {
        for (ResultSet row = sql.getResultSet(); row.next(); ) {
          column.add(row.getString(1));
        }
      }
    }
    return column;
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }

  @Test
  void afterRandomCallsAndSnapshotsAReopenedStoreGoesOnLikeAMachineWithoutOne() throws Exception {
    Random random = new Random(1);
    ModelMachine plain = new ModelMachine();
    plain.run();
    for (int round = 0; round < 4; round++) {
      ModelMachine stored = open();
      assertThat(stored.image()).isEqualTo(plain.image());
      for (int call = 0; call < 150; call++) {
        String name = "p\0'\uD800" + random.nextInt(40);
        String rule = List.of("Hire", "Hire", "Fire", "Raise", "Note").get(random.nextInt(5));
        Object[] arguments =
            rule.equals("Raise")
                ? new Object[] {name, random.nextDouble() * 900}
                : new Object[] {rule.equals("Note") ? name.repeat(1_000) : name};
        assertThat(stored.call(rule, arguments)).isEqualTo(plain.call(rule, arguments));
        assertThat(stored.decide(name, "view")).isEqualTo(plain.decide(name, "view"));
      }
      long before = plain.steps() - 150;
      await(() -> Long.parseLong(sql("SELECT max(step) FROM entente_snapshot").get(0)) > before);
      closeAll();
    }
    assertThat(open().image()).isEqualTo(plain.image());
    assertThat(sql("SELECT id FROM entente_snapshot")).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aFailedCommitLeavesTheMachineAsItWasAndPrintsNothing() throws SQLException {
    ModelMachine machine = open();
    machine.call("Hire", "Ann");
    Image before = machine.image();
    sql(breaking("entente_journal"));

    assertThatThrownBy(() -> machine.call("Hire", "Bob")).isInstanceOf(StoreException.class);
    assertThatThrownBy(() -> machine.call("Note", "chosen at random"))
        .isInstanceOf(StoreException.class);
    assertThatThrownBy(() -> machine.call("Fire", "Ann")).isInstanceOf(StoreException.class);

    assertThat(machine.image()).isEqualTo(before);
    assertThat(machine.printed).containsExactly("hired");
    assertThat(machine.decide("Bob", "view").permitted()).isFalse();
    assertThat(machine.decide("Ann", "view").permitted()).isTrue();
    sql(mending("entente_journal"));
    assertThatThrownBy(() -> machine.call("Nest")).hasMessageContaining("400 levels");
    machine.call("Hire", "Bob");
    assertThat(open().image()).isEqualTo(machine.image());
  }

  @Test
  void theHistoryTellsCallsRefusalsAndDecisionsWithObligationsInPages() {
    ModelMachine machine = open();
    Store store = opened.get(0);
    store.as("o'neil\0", () -> machine.call("Hire", "Ann"));
    machine.decide("Ann", "view");
    store.as("ward", () -> machine.decide("Zed", "force"));
    machine.call("Raise", "Ann", 2_000);

    List<HistoryEntry> all = new ArrayList<>();
    HistoryPage page = store.history("", 1);
    for (; !page.entries().isEmpty(); page = store.history(page.next(), 1)) {
      all.addAll(page.entries());
    }

    assertThat(all).isEqualTo(store.history("", 100).entries());
    assertThat(all)
        .map(
            one ->
                "%s %s %s%s %s %s"
                    .formatted(
                        one.step(),
                        one.kind(),
                        one.operation(),
                        one.arguments(),
                        one.caller().orElse("-"),
                        one.result()))
        .containsExactly(
            "1 START [] - null",
            "2 CALL Hire[Ann] o'neil\uFFFD Ann",
            "2 DECISION [Zed, , Chart, force] ward null",
            "3 CALL Raise[Ann, 2000.0] - null");
    assertThat(all.get(2).decision().orElseThrow().obligations())
        .containsExactly(new Decision.Obligation("urn:audit", Map.of("who", "Zed")));
    assertThat(all.get(3).outcome().refusal())
        .contains("it would make the invariant NoOneAboveMost false");
    machine.decide("Ann", "force");
    assertThat(store.history(page.next(), 9).entries())
        .map(HistoryEntry::kind)
        .containsExactly(Kind.DECISION);
  }

  @Test
  void aPermitWithAnObligationThatCannotBeRecordedIsDenied() throws SQLException {
    ModelMachine machine = open();
    sql(breaking("entente_decision"));
    assertThat(machine.decide("Zed", "force").permitted()).isFalse();
    assertThat(machine.decide("Zed", "force").problem().orElseThrow())
        .contains("could not be recorded");
  }

  @Test
  void replicasThatStartAndWriteTogetherLoseNoUpdate() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<ModelMachine> replicas =
        List.of(new ModelMachine(), new ModelMachine(), new ModelMachine());
    List<Callable<Store>> work = new ArrayList<>();
    for (ModelMachine replica : replicas) {
      work.add(
          () -> {
            Store store = replica.open(place);
            replica.call("Hire", "Ann");
            for (int call = 0; call < 50; call++) {
              replica.call("Raise", "Ann", 1);
            }
            return store;
          });
    }
    for (Future<Store> store : threads.invokeAll(work)) {
      opened.add(store.get());
    }
    threads.shutdown();

    for (int index = 0; index < 3; index++) {
      assertThat(opened.get(index).reach(154)).isTrue();
      assertThat(replicas.get(index).show("Level")).containsExactly("Level(Ann) = 150");
    }
    assertThat(replicas.stream().flatMap(replica -> replica.printed.stream()).sorted())
        .containsExactly("hired", "refused: taken", "refused: taken");
    replicas.get(0).call("Fire", "Ann");
    assertThat(opened.get(1).reach(155)).isTrue();
    assertThat(replicas.get(1).decide("Ann", "view").permitted()).isFalse();
    await(() -> !replicas.get(2).decide("Ann", "view").permitted());
    assertThat(opened.get(1).reach(156)).isFalse();
  }

  @Test
  void anUpgradeStopsTheReplicasOfTheOldModel() throws Exception {
    ModelMachine old = open();
    old.call("Hire", "Ann");
    ModelMachine upgraded =
        open(
            ModelMachine.CLINIC.replace("{view, force,", "{sign, view, force,")
                + "function Tax : -> NUMBER initially 7");

    assertThat(upgraded.show("Tax")).containsExactly("Tax = 7");
    assertThat(upgraded.decide("Ann", "sign").permitted()).isTrue();
    assertThatThrownBy(() -> old.call("Fire", "Ann")).hasMessageContaining("step 3 upgraded it");
    assertThat(old.decide("Ann", "view").permitted()).isFalse();
    assertThatThrownBy(this::open).hasMessageContaining("only the store has");
  }

  @Test
  void aMachineStopsWhenItsStoreHasGoneBackToABackup() throws Exception {
    ModelMachine machine = open();
    machine.call("Hire", "Ann");
    sql("DELETE FROM entente_journal WHERE step = 2");
    open().call("Hire", "Bob");

    assertThatThrownBy(() -> machine.call("Hire", "Cy"))
        .hasMessageContaining("no longer has this machine's step 2");
    assertThat(machine.decide("Ann", "view").permitted()).isFalse();
  }
}
