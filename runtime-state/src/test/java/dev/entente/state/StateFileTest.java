package dev.entente.state;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFileTest {
  private static final String SIGNATURE =
      """
      universe Staff = {ann}
      function Staff : -> SET of Staff
      function Age : Staff -> NUMBER
      element ann
      """;
  private static final Element ANN = new Element(1, "ann");
  private static final Map<Location, Object> STATE =
      Map.of(Location.of("Staff"), ValueSet.of(ANN), Location.of("Age", ANN), 40.0);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void save() throws IOException {
    file = folder.resolve("state.json");
    StateFile.save(new IdleMachine(SIGNATURE, STATE), file);
  }

  private Map<Location, Object> restored(String signature, Map<Location, Object> initial)
      throws IOException {
    IdleMachine machine = new IdleMachine(signature, initial);
    StateFile.restore(machine, file);
    return machine.state();
  }

  @Test
  void aFileThatAnEditorReformattedAndSavedAsUtf16Opens() throws IOException {
    String pretty = new ObjectMapper().readTree(file.toFile()).toPrettyString();
    Files.writeString(file, "\uFEFF" + pretty.replace("\n", "\r\n"), UTF_16LE);
    assertThat(restored(SIGNATURE, Map.of())).isEqualTo(STATE);
  }

  @Test
  void aFileThatIsCutOffAnywhereIsRefused() throws IOException {
    String whole = Files.readString(file);
    for (int length = 0; length < whole.length(); length += 7) {
      Files.writeString(file, whole.substring(0, length));
      assertThatThrownBy(() -> restored(SIGNATURE, Map.of())).isInstanceOf(BadStateException.class);
    }
  }

  @Test
  void onlyWhatTheFileCannotHaveKnownStartsFromItsInitialValue() throws IOException {
    Element bob = new Element(2, "bob");
    String grown =
        SIGNATURE.replace("{ann}", "{ann, bob}") + "function Tax : -> NUMBER\nelement bob";
    Map<Location, Object> initial =
        Map.of(
            Location.of("Tax"), 7.0,
            Location.of("Age", ANN), 1.0,
            Location.of("Age", bob), 2.0,
            Location.of("Age", Element.INIT_AGENT), 3.0);
    assertThat(restored(grown, initial))
        .isEqualTo(
            Map.of(
                Location.of("Staff"), ValueSet.of(ANN, bob),
                Location.of("Tax"), 7.0,
                Location.of("Age", ANN), 40.0,
                Location.of("Age", bob), 2.0));
  }

  @Test
  void aNewInitialValueMayNotTakeTheIdentityOfASavedElement() {
    Map<Location, Object> initial = Map.of(Location.of("Boss"), new Element(2, null));
    assertThatThrownBy(() -> restored(SIGNATURE + "function Boss : -> Staff", initial))
        .hasMessageContaining("it lacks Boss, whose initial value creates an element");
  }

  @ParameterizedTest
  @CsvSource({
    "function Age, function Years, function Age : Staff -> NUMBER",
    "-> NUMBER, -> STRING, function Age : Staff -> NUMBER",
    "function Age, local Age, function Age : Staff -> NUMBER",
    "ann, anna, universe Staff = {ann}",
    "universe, enum, universe Staff = {ann}"
  })
  void aRemovalANewNameOrANewTypeIsRefusedWithTheDeclaration(String was, String is, String lost) {
    assertThatThrownBy(() -> restored(SIGNATURE.replace(was, is), Map.of()))
        .isInstanceOf(BadStateException.class)
        .hasMessageContaining("only the file has: " + lost);
  }

  @Test
  void aMachineThatHasMovedIsNotRestored() {
    IdleMachine machine = new IdleMachine(SIGNATURE, Map.of());
    machine.resume(1, 2);
    assertThatThrownBy(() -> StateFile.restore(machine, file))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aSaveThatFailsLeavesTheEarlierFileAndNoOther() throws IOException {
    Object deep = 1.0;
    for (int level = 0; level <= 400; level++) {
      deep = ValueList.of(deep);
    }
    IdleMachine machine = new IdleMachine(SIGNATURE, Map.of(Location.of("Staff"), deep));
    assertThatThrownBy(() -> StateFile.save(machine, file)).hasMessageContaining("400 levels");
    assertThatThrownBy(
            () -> StateFile.save(new IdleMachine(SIGNATURE, STATE), folder.resolve("no/state")))
        .isInstanceOf(NoSuchFileException.class);
    assertThat(restored(SIGNATURE, Map.of())).isEqualTo(STATE);
    assertThat(folder.toFile().list()).containsExactly("state.json");
  }

  @Test
  void aSaveThroughALinkReplacesItsTarget() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), file);
    StateFile.save(new IdleMachine(SIGNATURE, Map.of()), link);
    assertThat(link).isSymbolicLink();
    assertThat(restored(SIGNATURE, STATE)).isEmpty();
  }
}
