package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.analysis.verify.Bounds;
import dev.entente.compiler.model.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerificationTest {
  @TempDir Path folder;

  private Fixtures fixtures;

  @BeforeEach
  void prepare() {
    fixtures = new Fixtures(folder);
  }

  private static String classic(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/verify", name + ".casm"));
  }

  /** A specification whose init rule runs {@code start}, and then {@code Main}. */
  private static String small(String declarations, String start, String main) {
    return "CoreASM Small\nuse Standard use Math use Time use ForeachRule\ninit Start\n%s\nrule Start = { %s\n program(self) := @Main }\nrule Main = %s\n"
        .formatted(declarations, start, main);
  }

  private Verification within(Bounds bounds) {
    return new Verification(fixtures.toolchain, bounds, folder.resolve("run.jsonl"), line -> {});
  }

  private Report verify(String text) throws IOException {
    return within(Bounds.STANDARD).verify(fixtures.load(text));
  }

  private Specification sample(String name) {
    return fixtures.toolchain.load(Fixtures.SAMPLES.resolve(name + ".casm"));
  }

  private static void assertSays(Report report, Status status, String... words) {
    String text = String.join("\n", report.lines());
    assertThat(List.of(words)).allSatisfy(part -> assertThat(text).contains(part));
    assertThat(report.status()).as(text).isEqualTo(status);
  }

  private List<String> replay(Specification specification, boolean compiled) {
    List<String> lines = new ArrayList<>();
    Course course = Course.recorded(folder.resolve("run.jsonl"), Long.MAX_VALUE);
    fixtures.toolchain.run(
        specification,
        new Run(
            compiled, course, lines::add, prompt -> Optional.empty(), List.of(), null, null, null));
    return lines;
  }

  @Test
  void petersonIsExclusiveAndFairUntilItYieldsToItself() throws IOException {
    assertSays(
        verify(classic("peterson")),
        Status.DONE,
        "holds      @invariant Exclusive",
        "holds      @eventually SecondEnters");
    assertSays(
        verify(classic("peterson").replace("turn := Other", "turn := self")),
        Status.WRONG,
        "FAILS      @invariant Exclusive",
        "phase(first) is critical");
  }

  @Test
  void philosophersDeadlockUnlessOneTakesTheForksTheOtherWayRound() throws IOException {
    Report deadlock = verify(classic("philosophers"));
    assertSays(
        deadlock,
        Status.WRONG,
        "FAILS      @eventually SomeoneEats",
        "holds      @reachable",
        "repeat for ever");
    assertThat(
            deadlock
                .lines()
                .subList(0, deadlock.lines().indexOf("From here on these steps repeat for ever:")))
        .filteredOn(line -> line.startsWith("  step"))
        .as("all take a fork at once")
        .hasSize(2);
    String ordered =
        classic("philosophers")
            .replace("First = seat(self)", "First = min(seat(self), (seat(self) + 1) % 4)")
            .replace(
                "Second = (seat(self) + 1) % 4", "Second = max(seat(self), (seat(self) + 1) % 4)")
            .replace("use Standard", "use Standard use Math");
    assertSays(verify(ordered), Status.DONE, "holds      @eventually SomeoneEats");
  }

  @Test
  void aRaceOfSimultaneousMovesIsNotSeenInterleaved() throws IOException {
    String swap =
        small(
            """
            universe Agents = {other}
            rule Copy = y := x
            /** @invariant */ derived NotSwapped = not (x = 2 and y = 1)
            """,
            "x := 1 y := 2 program(other) := @Copy",
            "x := y");
    assertSays(verify(swap), Status.WRONG, "step 2: InitAgent, other");
    assertSays(
        within(new Bounds(100, 100, 100, Long.MAX_VALUE, true, true)).verify(fixtures.load(swap)),
        Status.DONE,
        "interleaved runs only");
  }

  @Test
  void aClashIsReportedAndReplaysOnBothEngines() throws IOException {
    String text =
        small(
            "",
            "x := 0",
            "choose a in {1, 2, 3} do { print a x := x + 1 if x = 2 and a = 3 then x := 7 }");
    assertSays(verify(text), Status.WRONG, "step 4: InitAgent fails", "inconsistent updates of x");
    for (boolean compiled : List.of(true, false)) {
      assertThatThrownBy(() -> replay(fixtures.load(text), compiled))
          .hasMessageContaining("inconsistent updates of x")
          .hasMessageContaining("step 4");
    }
    assertThatThrownBy(() -> replay(fixtures.load(text.replace("x + 1", "x + 2")), false))
        .hasMessageContaining("does not take step 2");
  }

  @Test
  void aPropertyWithoutAValueIsAFailure() throws IOException {
    assertSays(
        verify(
            small(
                "/** @invariant */ derived Low = if x < 1 then true else (if y < 1 then true else"
                    + " false)\n"
                    + "function y : -> NUMBER",
                "x := 0",
                "x := 1")),
        Status.WRONG,
        "undecided  @invariant Low",
        "Low has no value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x := random | random numbers",
        "x := now | the clock",
        "x := toNumber(input(\"n\")) | input",
        "x := level | the monitored function level",
        "print read(\"a.txt\") | files",
        "x := x + 1 | 500 states",
        "while true do x := x + 1 | the limit 'loop'"
      })
  void whatCannotBeSearchedWholeGivesNoVerdict(String main, String words) throws IOException {
    Specification specification =
        fixtures.load(
            small(
                "function monitored level : -> NUMBER\n/** @invariant */ derived Fine = x >= 0",
                "x := 0",
                main));
    assertSays(
        within(new Bounds(500, Long.MAX_VALUE, 100, Long.MAX_VALUE, false, true))
            .verify(specification),
        Status.BOUND,
        "undecided  @invariant Fine",
        words,
        "No verdict");
  }

  @Test
  void theBoundsOnDepthAndMemoryAreKept() throws IOException {
    Specification endless = fixtures.load(small("", "x := 0", "x := x + 1"));
    assertSays(
        within(new Bounds(500, 7, 100, Long.MAX_VALUE, false, true)).verify(endless),
        Status.BOUND,
        "only 7 states",
        "7 steps was reached");
    assertSays(
        within(new Bounds(Long.MAX_VALUE, Long.MAX_VALUE, 100, 1, false, true)).verify(endless),
        Status.BOUND,
        "memory ran out");
  }

  @Test
  void monitoredBooleansInitialChoicesAndTheStepCountAreExplored() throws IOException {
    String declarations =
        """
        function monitored alarm : -> BOOLEAN
        function y : -> NUMBER initially pick v in {1, 2}
        /** @invariant */ derived Calm = x != 5
        """;
    String text =
        small(
            declarations,
            "x := 0",
            "{ if alarm and y = 2 and stepcount = 3 then x := 5  if stepcount = 4 then"
                + " program(self) := undef }");
    assertSays(verify(text), Status.WRONG, "step 4: InitAgent\n    reads alarm = true\n    x := 5");
    assertThat(replay(fixtures.load(text), true)).isEmpty();
  }

  @Test
  void freshElementsThatComeAndGoLeaveFinitelyManyStates() throws IOException {
    String main =
        "choose way in {0, 1} do if way = 0 and |Thing| < 3 then extend Thing with t do { choose c"
            + " in {1, 2} do colour(t) := c } else choose t in Thing do { Thing(t) := false"
            + " colour(t) := undef }";
    Specification things = fixtures.load(small("universe Thing", "skip", main));
    assertSays(within(Bounds.STANDARD).verify(things), Status.DONE, "all 10 states");
    assertSays(
        within(new Bounds(500, 500, 100, Long.MAX_VALUE, false, false)).verify(things),
        Status.DONE,
        "all 15 states");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "foreach t in Thing do seen := colour(t)",
        "seen := colour(nth(toList(Thing), 2))",
        "forall t in Thing with toString(t) = newest do seen := colour(t)"
      })
  void elementsStayApartWhereTheirOrderOrTextMatters(String look) throws IOException {
    for (int wanted = 1; wanted <= 2; wanted++) {
      String main =
          "if |Thing| < 2 then extend Thing with t do { %s choose c in spare do { colour(t) := c remove c from spare } } else %s"
              .formatted(look.contains("newest") ? "newest := toString(t)" : "", look);
      assertSays(
          verify(
              small(
                  "universe Thing\n/** @reachable */ derived Seen = seen = " + wanted,
                  "spare := {1, 2}",
                  main)),
          Status.DONE);
    }
  }

  @Test
  void aSimulationGivesFrequenciesAndNeverAProof() throws IOException {
    Specification die =
        fixtures.load(
            small(
                "/** @reachable */ derived Four = x = 4",
                "x := 0",
                "choose a in [1 .. 4] do { x := a program(self) := undef }"));
    Report report = within(Bounds.STANDARD).simulate(die, 0, 2_000, 10);
    Matcher interval = Pattern.compile("interval (.*)% to (.*)%").matcher(report.lines().get(0));
    assertThat(interval.find()).isTrue();
    assertThat(Double.parseDouble(interval.group(1))).isBetween(21.0, 25.0);
    assertThat(Double.parseDouble(interval.group(2))).isBetween(25.0, 29.0);
    assertSays(report, Status.BOUND, "proves nothing");
    assertSays(
        within(Bounds.STANDARD).simulate(sample("stroke/race"), 0, 3, 2),
        Status.BOUND,
        "3 of the runs had not ended");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ibac", "rbac"})
  void bothStrokePoliciesRefineTheGroundModel(String model) {
    assertSays(
        within(Bounds.STANDARD).refine(sample("stroke/ground"), sample("stroke/" + model)),
        Status.DONE,
        "holds      @eventually PatientMonitored");
    assertSays(
        within(Bounds.STANDARD).verify(sample("stroke/" + model)),
        Status.DONE,
        "holds      @invariant TestedBeforeTreatment");
  }

  @Test
  void withOneRuleRemovedRefinementShowsWhereTheProcessBlocks() throws IOException {
    Files.copy(Fixtures.SAMPLES.resolve("stroke/process.casm"), folder.resolve("process.casm"));
    Specification lacking =
        fixtures.load(
            Files.readString(Fixtures.SAMPLES.resolve("stroke/ibac.casm"))
                .replaceFirst("\"BloodSample\" : .*", ""));
    assertSays(
        within(Bounds.STANDARD).refine(sample("stroke/ground"), lacking),
        Status.WRONG,
        "FAILS      @eventually PatientMonitored",
        "refused: Laboratory may not read BloodSample in StrokeCoalition");
    assertThat(replay(lacking, true))
        .isEqualTo(replay(lacking, false))
        .contains("Laboratory: Access to BloodSample was not granted.");
  }

  @Test
  void thePublishedStrokeProcessHasARace() {
    assertSays(
        within(Bounds.STANDARD).verify(sample("stroke/race")),
        Status.WRONG,
        "Radiology: Access to BloodTest was not granted.");
  }

  @Test
  void onlyBreakGlassMakesTreatmentReachable() {
    assertSays(
        within(Bounds.STANDARD).verify(sample("rehabilitation/blocked")),
        Status.WRONG,
        "FAILS      @reachable",
        "refused: StrokeUnit may not read TreatmentRecord");
    assertSays(
        within(Bounds.STANDARD).verify(sample("rehabilitation/break-glass")),
        Status.DONE,
        "holds      @reachable");
  }

  @Test
  void refinementAllowsStutteringButNoNewSequenceAndNoLostGoal() throws IOException {
    String x = "/** @observable */ function x : -> NUMBER\n";
    Specification ground =
        fixtures.load(
            small(
                x + "/** @reachable */ derived Top = x = 2", "x := 0", "if x < 2 then x := x + 1"));
    Verification checker = within(Bounds.STANDARD);
    assertSays(
        checker.refine(
            ground,
            fixtures.load(
                small(x, "x := 0 t := 0", "{ t := 1 - t if t = 1 and x < 2 then x := x + 1 }"))),
        Status.DONE);
    assertSays(
        checker.refine(ground, fixtures.load(small(x, "x := 0", "x := 2"))),
        Status.WRONG,
        "cannot follow the last step of this run, to x = 2");
    assertSays(
        checker.refine(ground, fixtures.load(small(x, "x := 1", "x := 2"))),
        Status.WRONG,
        "does not start with");
    assertSays(
        checker.refine(ground, fixtures.load(small(x + "derived Top = true", "x := 0", "x := 1"))),
        Status.WRONG,
        "FAILS      @reachable Top");
    assertThatThrownBy(() -> checker.refine(ground, fixtures.load(small("", "y := 0", "skip"))))
        .hasMessageContaining("has no function x");
  }

  @Test
  void aGoalIsLostIfOnlyItsObservableSideIsKept() throws IOException {
    String both =
        "/** @observable */ function x : -> NUMBER\n/** @eventually */ derived Treated = y = 1";
    Specification ground = fixtures.load(small(both, "x := 0 y := 0", "{ x := 1 y := 1 }"));
    Specification refined =
        fixtures.load(
            small(both + "\n/** @observable */ function z : -> NUMBER", "x := 0 y := 0", "x := 1"));
    assertSays(
        within(Bounds.STANDARD).refine(ground, refined),
        Status.WRONG,
        "FAILS      @eventually Treated",
        "z is not compared");
  }

  @Test
  void anObservableShowsItsDefaultValues() throws IOException {
    String seen = "enum Doc = {a, b}\n/** @observable */ function seen : Doc -> BOOLEAN ";
    String main = "choose d in Doc do seen(d) := true";
    Specification ground =
        fixtures.load(small(seen + "initially {a -> false, b -> false}", "", main));
    for (boolean value : List.of(false, true)) {
      Specification refined =
          fixtures.load(
              small(seen + "initialized by first(d)\nderived first(d) = " + value, "", main));
      assertSays(
          within(Bounds.STANDARD).refine(ground, refined), value ? Status.WRONG : Status.DONE);
    }
  }

  @Test
  void aSetUpThatIsRefusedIsWarnedOfAtTheUsersLine() throws IOException {
    Specification specification =
        fixtures.load(Fixtures.specification("basic", "", "CreateInfo(N(\"Nobody\"), \"Chart\")"));
    within(Bounds.STANDARD).verify(specification);
    fixtures.build(specification, false);
    assertThat(fixtures.warnings)
        .hasSize(2)
        .allSatisfy(
            warning ->
                assertThat(warning)
                    .contains("test.casm:8:1: warning[refused-setup]", "no agent to own Chart"));
  }
}
