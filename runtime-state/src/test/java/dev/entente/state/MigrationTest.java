package dev.entente.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the rules marked {@code @migrates} make of a state that an earlier model saved. */
class MigrationTest {
  private static final String OLD =
      """
      enum Act = {view, scan, fax}
      enum Shift = {day, night}
      universe Staff = {ann, bob, cy}
      universe Guests = {gus}
      function Level : Staff -> NUMBER
      function Works : Staff -> Shift
      function Price : Act -> NUMBER
      function Plan : -> LIST
      function Task : -> RULE
      function Nickname : Staff -> STRING
      rule Sweep = skip
      rule Open = {
        Level(ann) := 3  Level(bob) := 4  Works(ann) := night  Nickname(ann) := "A"
        Price(view) := 1  Price(scan) := 2  Price(fax) := 3
        Plan := [{scan}, {scan -> [view, scan]}]
        Task := @Sweep
        program(self) := undef
      }
      """;
  private static final String NEW =
      """
      enum Act = {copy, view}
      universe Staff = {ann, bob, dee}
      function Level : Staff -> STRING
      function AtNight : Staff -> BOOLEAN
      function Price : Act -> NUMBER
      function Plan : -> LIST
      function Task : -> RULE
      function Log : -> LIST initially []
      rule Open = skip
      rule Sweep = skip
      /** @migrates "Level" */ rule FromLevel(s, n) = Level(s) := "L" + n
      /** @migrates "Works" */ rule FromWorks(s, when) = AtNight(s) := (when = "night")
      /** @migrates "Shift" */ rule DropShift = Log := Log + [Level(bob)]
      /** @migrates "Guests" */ rule FromGuests(all) = Log := Log + [all]
      /** @migrates "Nickname" */ rule DropNicknames = Log := Log + ["once"]
      /** @migrates "scan" */ rule ScanIsCopy = result := copy
      /** @migrates "fax" */ rule DropFax = skip
      /** @migrates "cy" */ rule DropCy = skip
      """;

  @TempDir Path folder;
  private Path file;

  private Machine machine(String declarations, Function<Specification, Engine> engine)
      throws IOException {
    Path source = folder.resolve("clinic.casm");
    Files.writeString(source, "CoreASM Clinic use Standard init Open\n" + declarations);
    Machine machine =
        engine.apply(FrontEnd.compile(source, Limits.STANDARD).checked()).create(new Settings());
    machine.start();
    return machine;
  }

  private static List<String> locations(Machine machine) {
    return machine.state().entrySet().stream()
        .filter(entry -> !entry.getKey().function().matches("Agents|program"))
        .map(entry -> entry.getKey() + " = " + Values.quote(entry.getValue(), machine::nameOf))
        .toList();
  }

  @BeforeEach
  void save() throws IOException {
    Machine old = machine(OLD, Engine::reference);
    old.step();
    file = folder.resolve("state.json");
    StateFile.save(old, file);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachKindOfNameIsMigratedInTheOrderOfTheRules(boolean compiled) throws IOException {
    Machine machine = machine(NEW, compiled ? Engine::compiled : Engine::reference);
    StateFile.restore(machine, file);

    assertThat(locations(machine))
        .containsExactly(
            "AtNight(ann) = true",
            "Level(ann) = \"L3\"",
            "Level(bob) = \"L4\"",
            "Log = [\"L4\", {\"gus\"}, \"once\"]",
            "Plan = [{copy}, {copy->[view, copy]}]",
            "Price(copy) = 2",
            "Price(view) = 1",
            "Staff = {ann, bob, dee}",
            "Task = @Sweep");
    assertThat(machine.steps()).isEqualTo(1);
  }

  @Test
  void theRulesDoNotRunOnAStateOfTheNewForm() throws IOException {
    Machine first = machine(NEW, Engine::reference);
    StateFile.restore(first, file);
    StateFile.save(first, file);
    Machine second = machine(NEW, Engine::reference);
    StateFile.restore(second, file);

    assertThat(second.image()).isEqualTo(first.image());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @migrates "fax"       | ''                          | needs a rule marked @migrates "fax"
          @migrates "Level"     | ''                          | only the file has: function Level
          @migrates "Guests"    | ''                          | needs a rule marked @migrates "Guests"
          FromLevel(s, n)       | FromLevel(s, n, more)       | FromLevel must take the arguments and the value
          ScanIsCopy =          | ScanIsCopy(old) =           | and so can have no parameters
          result := copy        | result := 7                 | must be the declared member that replaces scan
          result := copy        | skip                        | Plan still holds scan
          result := copy        | result := view              | would give one key two values
          rule Sweep            | rule Mop                    | it refers to the rule Sweep
          Log := Log + ["once"] | print "refused: keep them"  | DropNicknames refused to migrate it: keep them
          Log := Log + ["once"] | forall n in {1, 2} do Log := [n] | DropNicknames failed to migrate it
          """)
  void aMigrationThatDoesNotFitLeavesTheMachineAsItWasBuilt(String was, String is, String reason)
      throws IOException {
    Machine machine = machine(NEW.replace(was, is), Engine::reference);
    Image built = machine.image();

    assertThatThrownBy(() -> StateFile.restore(machine, file))
        .isInstanceOf(BadStateException.class)
        .hasMessageContaining(reason);
    assertThat(machine.image()).isEqualTo(built);
  }
}
