package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends StoreContract {
  private static PostgresCluster cluster;

  @BeforeAll
  static void startCluster() throws Exception {
    Optional<Path> programs = PostgresCluster.findPrograms();
    if (programs.isEmpty()) {
      System.err.println(
          "Skipping the PostgreSQL tests: Debian's package postgresql is not installed.");
    }
    assumeTrue(programs.isPresent(), "PostgreSQL is not installed");
    cluster = new PostgresCluster(programs.get());
  }

  @AfterAll
  static void removeCluster() throws Exception {
    if (cluster != null) {
      cluster.remove();
    }
  }

  @Override
  String newPlace() throws SQLException {
    sql(
        "DROP SCHEMA public CASCADE; CREATE SCHEMA public; CREATE TABLE of_the_application (n"
            + " INT)");
    return url();
  }

  @Override
  String url() {
    return cluster.url();
  }

  @Override
  String breaking(String table) {
    return "ALTER TABLE " + table + " ADD CONSTRAINT broken CHECK (false) NOT VALID";
  }

  @Override
  String mending(String table) {
    return "ALTER TABLE " + table + " DROP CONSTRAINT broken";
  }

  @Test
  void aCrashOfTheDatabaseLosesNoAcknowledgedStepAndStopsDecisionsUntilItIsBack() throws Exception {
    ModelMachine machine = new ModelMachine();
    opened.add(Store.at(place).maxLag(Duration.ofMillis(500)).onCreate(machine::run).open(machine));
    machine.call("Hire", "Ann");
    List<String> acknowledged = new CopyOnWriteArrayList<>();
    for (int crash = 0; crash < Integer.getInteger("crashes", 1); crash++) {
      String prefix = crash + "-";
      int before = acknowledged.size();
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (int n = 0; ; n++) {
                  machine.call("Hire", prefix + n);
                  acknowledged.add(prefix + n);
                }
              });
      await(() -> acknowledged.size() > before + 20);
      cluster.crash();
      assertThatThrownBy(writer::join)
          .hasCauseInstanceOf(StoreException.class)
          .hasMessageNotContaining("secret");
      await(() -> !machine.decide("Ann", "view").permitted());
      assertThat(opened.get(0).problem().orElseThrow())
          .contains("not been reached for more than 0.5 s");

      cluster.start();
      await(() -> machine.decide("Ann", "view").permitted());
    }
    machine.call("Fire", "Ann");

    ModelMachine reopened = open();
    assertThat(reopened.image()).isEqualTo(machine.image());
    assertThat(reopened.image())
        .isEqualTo(machine.replay(opened.get(0).history("", Integer.MAX_VALUE).entries()));
    assertThat(acknowledged).allMatch(name -> reopened.decide(name, "view").permitted());
    assertThat(reopened.decide("Ann", "view").permitted()).isFalse();
  }
}
