package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Decision;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedStateTest {
  private static final String EVERY_KIND =
      """
      CoreASM Kinds use Standard use Bag use SchedulingPolicies
      option SchedulingPolicies.policy onebyone
      enum Colour = {red, green}
      init Start
      rule Start = {
        kinds := [undef, true, 0.1, 0 / 0, -infinity, "é\\"", red, self, @Work, @kinds, {1}, <<2, 2>>, {[1] -> {}}, [1 .. 5 step 2]]
        forall n in [1 .. 3] do extend Agents with a do program(a) := @Work
        program(self) := undef
      }
      rule Work = choose n in [1 .. 1000] do import e do { seen(self, n) := e  print self + " " + n + " " + e }
      """;

  @TempDir Path folder;

  private Machine started(Engine engine, List<String> lines) {
    Machine machine = engine.create(new Settings().seed(5).printer(lines::add));
    machine.start();
    return machine;
  }

  private Engine reference(String text) throws IOException {
    return Engine.reference(new Fixtures(folder).load(text));
  }

  @Test
  void aRestoredMachineGoesOnAsTheSavedOneInEitherEngine() throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> actual = new ArrayList<>();
    Machine saved = started(Engine.compiled(new Fixtures(folder).load(EVERY_KIND)), expected);
    advance(saved, 6);
    StateFile.save(saved, folder.resolve("state.json"));
    expected.clear();
    Machine restored = started(reference(EVERY_KIND), actual);
    StateFile.restore(restored, folder.resolve("state.json"));
    advance(saved, 20);
    advance(restored, 20);
    assertThat(actual).hasSize(14).isEqualTo(expected);
    assertThat(restored.state()).isEqualTo(saved.state());
  }

  @Test
  void aFileOfVersionOneStillOpensAfterDeclarationsMoved() throws IOException {
    Machine machine =
        started(
            reference(
                EVERY_KIND
                    .replace("red, green", "green, red")
                    .replace("rule Start", "rule Added = skip rule Start")),
            new ArrayList<>());
    StateFile.restore(machine, Path.of("src/test/resources/formats/state-1.json"));
    assertThat(Values.text(machine.read(Location.of("kinds"))))
        .isEqualTo(
            "[undef, true, 0.1, NaN, -Infinity, é\", red, InitAgent, @Work, function-element, {1},"
                + " <<2, 2>>, {[1]->{}}, 1.0..5.0:2.0]");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.2, does not match its checksum",
    "'\"state\":', '\"state\"', stops being JSON at line 1",
    "'\"version\":1', '\"version\":2', format version 2",
    "entente-state, other, not a saved state"
  })
  void aDamagedFileIsRefusedWithTheReason(String original, String replacement, String reason)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("state.json"),
            Files.readString(Path.of("src/test/resources/formats/state-1.json"))
                .replace(original, replacement));
    Machine machine = started(reference(EVERY_KIND), new ArrayList<>());
    SortedMap<Location, Object> before = machine.state();
    assertThatThrownBy(() -> StateFile.restore(machine, file))
        .isInstanceOf(BadStateException.class)
        .hasMessageContaining(reason);
    assertThat(machine.state()).isEqualTo(before);
  }

  @Test
  void aStateOfAnotherSignatureIsRefusedWithTheDifference() throws IOException {
    Machine machine = started(reference(EVERY_KIND.replace("green", "blue")), new ArrayList<>());
    assertThatThrownBy(
            () -> StateFile.restore(machine, Path.of("src/test/resources/formats/state-1.json")))
        .hasMessageContainingAll(
            "another signature", "only the file has: enum Colour = {green, red}");
  }

  private static final String STOCK =
      """
      CoreASM Stock use Standard init Open
      enum Size = {small%s}
      universe Item = {cup}
      function Price : Item -> NUMBER
      function static Box : Size -> NUMBER initially {small -> 1%s}
      rule Open = choose n in [1 .. 9] do extend Item with i do Price(i) := n
      %s
      """;

  private Path savedStock() throws IOException {
    Machine old = started(reference(STOCK.formatted("", "", "")), new ArrayList<>());
    advance(old, 3);
    StateFile.save(old, folder.resolve("stock.json"));
    return folder.resolve("stock.json");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStateCatchesUpWithAddedFunctionsMembersAndIndexes(boolean compiled) throws IOException {
    String added =
        """
        universe Shelf = {top}
        function Tax : -> NUMBER initially 7
        function Priced : -> SET
        function Best : -> Item
        /** @rebuilds "Priced Best" */
        rule Index = let all = {i | i in Item with Price(i) != undef} in { Priced := all  choose i in all do Best := i }
        /** @rebuilds "Price" */
        rule NotNeeded = Tax := 0
        """;
    Path file = savedStock();
    Specification grown =
        new Fixtures(folder)
            .load(STOCK.formatted(", large", ", large -> 2", added).replace("{cup}", "{cup, jug}"));
    Engine engine = compiled ? Engine.compiled(grown) : Engine.reference(grown);
    Machine restored = started(engine, new ArrayList<>());
    StateFile.restore(restored, file);
    Machine run = started(engine, new ArrayList<>());
    advance(run, 3);
    assertThat(Values.text(restored.query("Priced"))).isEqualTo("{Element6, Element7, Element8}");
    assertThat(restored.query("Best")).isNotNull();
    advance(restored, 9);
    advance(run, 9);
    SortedMap<Location, Object> state = restored.state();
    state.keySet().removeAll(List.of(Location.of("Priced"), Location.of("Best")));
    assertThat(state).isEqualTo(run.state());
  }

  @Test
  void aRebuildThatFailsLeavesTheMachineAsItWasBuilt() throws IOException {
    Path file = savedStock();
    String added =
        "function Dear : -> Item /** @rebuilds \"Dear\" */ rule Index = forall i in Item do Dear :="
            + " i";
    Machine machine = started(reference(STOCK.formatted("", "", added)), new ArrayList<>());
    Image before = machine.image();
    assertThatThrownBy(() -> StateFile.restore(machine, file))
        .isInstanceOf(BadStateException.class)
        .hasMessageContainingAll("it lacks Dear, and the rule Index failed", "inconsistent");
    assertThat(machine.image()).isEqualTo(before);
  }

  @Test
  void aBundleFromASavedStateFollowsWhatHappenedAfterTheRun() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Specification stroke = fixtures.toolchain.load(Fixtures.SAMPLES.resolve("stroke/ibac.casm"));
    Machine live = started(Engine.compiled(stroke), new ArrayList<>());
    advance(live, 1_000);
    Function<String, Object> named = name -> live.query("CallByName", name);
    live.call(
        stroke.rule("DeleteInfo").value(),
        named.apply("ER"),
        named.apply("StrokeCoalition"),
        named.apply("BloodSample"));
    StateFile.save(live, folder.resolve("live.json"));
    new OutputFolder(folder.resolve("out"))
        .replaceWith(
            fixtures
                .toolchain
                .build(stroke, new Build(1, 0, false, "p", folder.resolve("live.json")))
                .files(),
            "");
    try (Decider decider = new Decider(folder.resolve("out/xacml"))) {
      assertThat(Fixtures.decide(decider, "Laboratory StrokeCoalition BloodSample read"))
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(Fixtures.decide(decider, "Radiology StrokeCoalition BloodTest read"))
          .isEqualTo(Decision.PERMIT);
    }
  }

  private static void advance(Machine machine, int steps) {
    while (machine.steps() < steps && machine.canStep()) {
      machine.step();
    }
  }

  @Test
  void aBuildRefusesAStateThatWouldUndoAnEditedStaticFunction() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String text =
        Fixtures.specification("basic", "function static Banned : -> SET initially {1}", "");
    Path file = folder.resolve("state.json");
    StateFile.save(started(reference(text), new ArrayList<>()), file);
    Build build = new Build(10, 0, false, "p", file);
    assertThat(fixtures.toolchain.build(fixtures.load(text), build).xacml()).isNotEmpty();
    assertThatThrownBy(
            () -> fixtures.toolchain.build(fixtures.load(text.replace("{1}", "{1, 2}")), build))
        .hasMessageContaining("static Banned");
  }

  @Test
  void aNewLocalNameKeepsAStateUsableAndSavingKeepsPermissions() throws IOException {
    Path file = Files.createFile(folder.resolve("state.json"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Machine saved = started(reference(EVERY_KIND), new ArrayList<>());
    advance(saved, 2);
    StateFile.save(saved, file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    Machine restored =
        started(reference(EVERY_KIND + "rule Count = local m in m := 1"), new ArrayList<>());
    StateFile.restore(restored, file);
    assertThat(restored.state()).isEqualTo(saved.state());
  }

  @Test
  void aValueThatIsNestedTooDeeplyIsRefusedByName() throws IOException {
    Machine machine =
        started(
            reference("CoreASM Deep use Standard init Wrap rule Wrap = x := [x]"),
            new ArrayList<>());
    advance(machine, 400);
    StateFile.save(machine, folder.resolve("state.json"));
    machine.step();
    assertThatThrownBy(() -> StateFile.save(machine, folder.resolve("state.json")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("more than 400 levels");
  }
}
