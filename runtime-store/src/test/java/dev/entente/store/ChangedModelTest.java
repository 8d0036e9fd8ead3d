package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.internal.step.Image;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stores and state files under a model that has lost something. */
class ChangedModelTest {
  private static final String RENAMED =
      ModelMachine.CLINIC
          .replace("Level", "Grade")
          .replace("print_it", "copy")
          .replace("initially 1000", "initially 2000");
  private static final String MIGRATIONS =
      """
      /** @migrates "Level" */ rule FromLevel(s, level) = Grade(s) := 10 * level
      /** @migrates "print_it" */ rule PrintIsCopy = result := copy
      /** @migrates "Most" */ rule TakeNewMost = skip
      """;

  @TempDir Path folder;
  private Path store;
  private Path file;

  @BeforeEach
  void storeAndSave() throws IOException {
    store = folder.resolve("clinic.db");
    file = folder.resolve("clinic.json");
    ModelMachine machine = new ModelMachine();
    Store open = machine.open(store.toString());
    machine.call("Hire", "Ann");
    machine.call("Raise", "Ann", 3);
    StateFile.save(machine, file);
    open.close();
  }

  @Test
  void rulesCarryFunctionsAndMembersOverOnce() throws IOException {
    ModelMachine restored = new ModelMachine(RENAMED + MIGRATIONS);
    StateFile.restore(restored, file);
    new ModelMachine(RENAMED + MIGRATIONS).open(store.toString()).close();
    ModelMachine reopened = new ModelMachine(RENAMED + MIGRATIONS);
    reopened.open(store.toString()).close();

    assertThat(restored.show("Grade")).containsExactly("Grade(Ann) = 30");
    assertThat(restored.show("Allowed"))
        .containsExactly("Allowed(view) = {view, copy}", "Allowed(copy) = {}");
    assertThat(restored.show("Most")).containsExactly("Most = 2000");
    assertThat(reopened.image().state()).isEqualTo(restored.image().state());
    assertThat(List.of(restored.steps(), reopened.steps())).containsExactly(3L, 4L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @migrates "Level"        | ''                    | needs a rule marked @migrates "Level"
          @migrates "Most"         | ''                    | its value of the static Most
          result := copy           | skip                  | Allowed(view) still holds print_it
          result := copy           | result := view        | would give one key two values
          Grade(s) := 10 * level   | print "refused: no"   | the rule FromLevel refused to migrate it: no
          """)
  void withoutAFittingRuleTheStoreIsRefusedUntouched(String was, String is, String reason)
      throws IOException {
    byte[] before = Files.readAllBytes(store);
    ModelMachine machine = new ModelMachine(RENAMED + MIGRATIONS.replace(was, is));
    Image initial = machine.image();

    assertThatThrownBy(() -> machine.open(store.toString()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> StateFile.restore(machine, file))
        .isInstanceOf(BadStateException.class)
        .hasMessageContaining(reason);

    assertThat(store).hasBinaryContent(before);
    assertThat(machine.image()).isEqualTo(initial);
  }
}
