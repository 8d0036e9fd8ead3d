package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Obligation;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Warning;
import dev.entente.runtime.internal.value.ValueList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsAndObligationsTest {
  private static final String LIBRARY =
      """
      /** @warns */ rule Doubt(text) = skip
      /** @wildcard "who" */ rule Allow(who) = Doubt(undef)
      rule Outer(n) = { Hook  Doubt("outer " + n) }
      """;

  private static final String SPECIFICATION =
      """
      CoreASM T use Standard use Modularity init Start
      include "common/effects.casm"
      rule Hook = Doubt("hook")
      rule Start = seqblock
        Outer(1)
        let r = @Outer in r(2)
        x := return 1 in Doubt("dropped")
        while true do Doubt("in a loop")
        Doubt(if (pick n in [1 .. 1000]) > 0 then "chosen" else "")
        Doubt(return 1 in seq x := 7 next if undef then skip)
        Allow({})  Allow({n | n in [1 .. 2]})   Allow({n | n in []})
        print x + " " + pick n in [1 .. 1000]
        program(self) := @Fails
      endseqblock
      rule Fails = { Doubt("lost")  if undef then skip }
      /** @obligation "urn:audit" */ rule Audit(who, why) = skip
      rule Decide(who) = {
        Audit(who, "a")  Audit(who, "b")  Audit(who, "a")
        result := return true in Audit(who, "dropped")
      }
      """;

  @TempDir static Path folder;
  private static Specification specification;
  private static List<Engine> engines;

  @BeforeAll
  static void compile() throws IOException {
    specification = Specs.withLibrary(folder, LIBRARY, SPECIFICATION).runnable();
    engines = Specs.bothEngines(specification);
  }

  @Test
  void aWarningCitesTheLastCallInTheUsersFilesAndGoesWithAFailedStep() {
    for (Engine engine : engines) {
      List<String> heard = new ArrayList<>();
      Settings settings = new Settings().warnings(warning -> heard.add(warning.toString()));
      assertThatThrownBy(() -> Specs.run(engine, settings, 2)).isInstanceOf(StepFailure.class);
      assertThat(heard)
          .containsExactly(
              "test.casm:3:13: hook",
              "test.casm:5:3: outer 1",
              "test.casm:6:21: outer 2",
              "test.casm:8:17: in a loop",
              "test.casm:9:3: chosen",
              "test.casm:10:3: a warning whose text cannot be evaluated",
              "test.casm:11:43: the set given for who is empty, and so Allow covers all of them;"
                  + " write {} if that is meant");
    }
  }

  @Test
  void aWarningChangesNoOutputAndNoChoice(@TempDir Path other) throws IOException {
    Specification silent =
        Specs.withLibrary(other, LIBRARY.replace("@warns", ""), SPECIFICATION).runnable();
    String expected = Specs.output(Engine.reference(silent), 3, 1);
    assertThat(expected).startsWith("1 ");
    engines.forEach(engine -> assertThat(Specs.output(engine, 3, 1)).isEqualTo(expected));
  }

  @Test
  void aCallByTheHostHasNoSite() {
    for (Engine engine : engines) {
      Machine machine = Specs.run(engine, new Settings(), 0);
      assertThat(machine.call(specification.rule("Outer").value(), 3.0).warnings())
          .containsExactly(new Warning("test.casm:3:13", "hook"), new Warning("", "outer 3"));
    }
  }

  @Test
  void equalObligationsCountOnceAndThoseUnderReturnNotAtAll() {
    for (Engine engine : engines) {
      Machine machine = Specs.run(engine, new Settings(), 0);
      Machine.Reply reply = machine.askInFull(specification.rule("Decide").value(), "Ann");
      assertThat(reply.result()).isEqualTo(true);
      assertThat(reply.obligations())
          .containsExactlyInAnyOrder(
              new Obligation("urn:audit", List.of("who", "why"), ValueList.of("Ann", "a")),
              new Obligation("urn:audit", List.of("who", "why"), ValueList.of("Ann", "b")));
      assertThat(machine.call(specification.rule("Hook").value()).obligations()).isEmpty();
    }
  }
}
