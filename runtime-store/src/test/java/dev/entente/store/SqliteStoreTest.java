package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteStoreTest extends StoreContract {
  @TempDir Path folder;

  @Override
  String newPlace() {
    return folder.resolve("Müller's #1 100%?.db").toString();
  }

  @Override
  String url() {
    return "jdbc:sqlite:" + Path.of(place).toUri();
  }

  @Override
  String breaking(String table) {
    return "CREATE TRIGGER broken BEFORE INSERT ON "
        + table
        + " BEGIN SELECT RAISE(ABORT, 'no'); END";
  }

  @Override
  String mending(String table) {
    return "DROP TRIGGER broken";
  }

  @Test
  void aClosedStoreIsOneFileForItsOwnerAndItsMachineIsOutOfService() throws IOException {
    ModelMachine machine = open();
    machine.call("Hire", "Ann");
    assertThatThrownBy(() -> machine.open(place)).isInstanceOf(IllegalStateException.class);
    closeAll();

    assertThat(folder.toFile().list()).containsExactly("Müller's #1 100%?.db");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(Path.of(place))))
        .isEqualTo("rw-------");
    assertThat(machine.decide("Ann", "view").permitted()).isFalse();
    assertThatThrownBy(() -> machine.call("Fire", "Ann")).hasMessageContaining("it is closed");
  }

  @Test
  void aSavedStateStartsANewStoreButNeverReplacesOne() throws IOException {
    ModelMachine first = new ModelMachine();
    first.run();
    first.call("Hire", "Ann");
    StateFile.save(first, folder.resolve("state.json"));
    ModelMachine second = new ModelMachine();
    assertThat(second.decide("Ann", "view").permitted()).isFalse();
    StateFile.restore(second, folder.resolve("state.json"));
    assertThat(second.decide("Ann", "view").permitted()).isTrue();
    second.open(place).close();

    assertThat(open().image()).isEqualTo(first.image());
    assertThatThrownBy(() -> first.open(place)).hasMessageContaining("only a newly built machine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DELETE FROM entente_journal WHERE step = 2               | its journal lacks step 2
          DELETE FROM entente_snapshot_part                        | lacks a part
          DELETE FROM entente_snapshot                             | it has steps, but no snapshot
          UPDATE entente_snapshot_part SET locations = substr(locations, 1, 30) | it is damaged
          UPDATE entente_journal SET changes = '{' WHERE step = 3  | it is damaged
          UPDATE entente_schema SET version = '9'                  | it has format version 9
          """)
  void aDamagedOrNewerStoreIsRefusedAndTheMachineStaysNew(String damage, String reason)
      throws SQLException {
    ModelMachine writer = open();
    writer.call("Hire", "Ann");
    writer.call("Fire", "Ann");
    closeAll();
    sql(damage);

    ModelMachine machine = new ModelMachine();
    assertThatThrownBy(() -> machine.open(place))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(reason);
    assertThat(machine.image()).isEqualTo(new ModelMachine().image());
  }

  @Test
  void whatIsNoStoreIsRefusedAndLeftAlone() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "not a database\n".repeat(99));
    Map.of(
            text.toString(),
            "not a database",
            folder.toString(),
            "it is a folder",
            folder + "/no/such.db",
            "its folder does not exist",
            "postgres://me:secret@127.0.0.1/x",
            "a store is a file",
            "jdbc:sqlite::memory:",
            "a store is a file")
        .forEach(
            (store, reason) ->
                assertThatThrownBy(() -> new ModelMachine().open(store))
                    .hasMessageContaining(reason)
                    .hasMessageNotContaining("secret"));
    assertThat(text).hasContent("not a database\n".repeat(99));
  }

  /** The file was written by the first release that had stores. Never write it again. */
  @Test
  void aStoreOfFormatVersionOneOpens() throws IOException {
    Files.copy(Path.of("src/test/resources/formats/store-1.db"), Path.of(place));
    ModelMachine machine = open();
    assertThat(machine.show("Level")).hasSize(11).contains("Level(p3) = 2.5");
    assertThat(machine.decide("p11", "view").permitted()).isTrue();
    assertThat(machine.decide("p0", "view").permitted()).isFalse();
    assertThat(opened.get(0).history("", 99).entries()).hasSize(17);
  }
}
