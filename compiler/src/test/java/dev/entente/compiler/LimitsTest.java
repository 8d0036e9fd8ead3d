package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  static Stream<Arguments> runaways() {
    return Stream.of(
        Arguments.of(Limit.RECURSION, "rule Again = Again", "Again"),
        Arguments.of(Limit.RECURSION, "derived Again(n) = 1 + Again(n + 1)", "print Again(0)"),
        Arguments.of(Limit.RECURSION, "rule Run(r) = r(r)", "Run(@Run)"),
        Arguments.of(Limit.LOOP, "", "n := 0 while true do n := n + 1"),
        Arguments.of(Limit.RANGE, "", "forall n in [1 .. 10 ^ 12] do f(n) := n"),
        Arguments.of(Limit.RANGE, "", "forall n in [1 .. 2000000000] do f(n) := n"),
        Arguments.of(Limit.RANGE, "use Math", "print powerset([1 .. 64])"),
        Arguments.of(Limit.RANGE, "", "print replicate(0, 10 ^ 9)"),
        Arguments.of(Limit.WORK, "", "forall a in [1 .. 100000], b in [1 .. 100000] do skip"));
  }

  @ParameterizedTest
  @MethodSource("runaways")
  void aRunawayStepNamesItsLimitAndChangesNothing(Limit limit, String declarations, String main)
      throws Exception {
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(Specs.once(declarations, "before := 1 " + main)).checked())) {
      Machine machine = Specs.run(engine, new Settings(), 0);
      SortedMap<Location, Object> before = machine.state();
      StepFailure failure =
          Specs.deep(() -> catchThrowableOfType(StepFailure.class, machine::step));
      assertThat(failure.reason()).isEqualTo(limit.refusal(limit.standard()));
      assertThat(machine.state()).isEqualTo(before);
    }
  }

  @Test
  void aRaisedLimitLetsTheRunThrough() {
    Specification model =
        Specs.compile(Specs.once("", "n := 0 while n < 50 do n := n + 1")).checked();
    for (Engine engine : Specs.bothEngines(model)) {
      assertThatThrownBy(
              () -> Specs.run(engine, new Settings().limits(Limits.STANDARD.with("loop", 49)), 1))
          .hasMessageContaining("--limit loop=N");
      assertThat(
              Specs.run(engine, new Settings().limits(Limits.STANDARD.with("loop", 50)), 1)
                  .read(Location.of("n")))
          .isEqualTo(50.0);
    }
  }

  @Test
  void aThreadWithTooLittleStackGetsAFailedStep() {
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(Specs.once("rule Again = seq n := 1 next Again", "Again")).checked())) {
      Machine machine =
          Specs.run(
              engine,
              new Settings().limits(Limits.STANDARD.with(Limit.RECURSION, Long.MAX_VALUE)),
              0);
      assertThatThrownBy(machine::step)
          .isInstanceOf(StepFailure.class)
          .hasMessageContaining("-Xss");
      assertThat(machine.read(Location.of("n"))).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'print ',(,1,)",
    "'',{,skip,}",
    "'print ','not ',true,''",
    "'print ','1 + ',1,''",
    "'','if true then skip else ',skip,''"
  })
  void nestingPastTheLimitIsRefused(String start, String open, String middle, String close)
      throws Exception {
    String text = Specs.once("", start + open.repeat(20_000) + middle + close.repeat(20_000));
    assertThat(Specs.deep(() -> Specs.compile(text)).diagnostics())
        .singleElement()
        .satisfies(found -> assertThat(found.message()).contains("--limit nesting=N"));
  }

  @Test
  void aLongChainOfIncludesAndAHugeFileAreRefused(@TempDir Path folder) throws IOException {
    for (int i = 0; i < 150; i++) {
      Files.writeString(folder.resolve(i + ".casm"), "include \"" + (i + 1) + ".casm\"");
    }
    Path huge =
        Files.write(folder.resolve("huge.casm"), new byte[(int) Limit.FILE_SIZE.standard() + 1]);
    assertThat(Specs.compile(folder.resolve("0.casm")).diagnostics())
        .singleElement()
        .asString()
        .contains("--limit include-depth=N");
    assertThat(Specs.compile(huge).diagnostics())
        .singleElement()
        .asString()
        .contains("--limit file-size=N");
  }
}
