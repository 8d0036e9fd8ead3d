package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.entente.analysis.crosscheck.Lockstep;
import dev.entente.analysis.verify.Bounds;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.internal.build.TroposStatements;
import dev.entente.xacml.trust.DatalogProgram;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TroposTest {
  private static final String FRAME =
      "CoreASM T use Standard use Modularity include \"trust/tropos.casm\" init Start\n"
          + "rule Start = seqblock %s program(self) := undef endseqblock";
  private static final List<String> ACTORS = List.of("a", "b", "c", "d\"q\\", "e");
  private static final List<String> SERVICES = List.of("s", "t", "u");
  private static final List<Double> DEPTHS =
      List.of(1.0, 2.0, 2.0, 3.0, 5.0, Double.POSITIVE_INFINITY);
  private static final List<String> STATEMENTS =
      List.of(
          "Owns as",
          "Provides as",
          "Provides as",
          "Requests as",
          "Requests as",
          "Depends aas",
          "Trusts aasd",
          "Trusts aasd",
          "Trusts aasd",
          "Delegates aasd",
          "Delegates aasd",
          "Delegates aasd",
          "DelegatesDenial aasd",
          "Prohibits aas",
          "AndDecompose sp",
          "OrDecompose sp");

  @TempDir Path folder;

  private List<String> printed(String body) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    return fixtures.run(fixtures.load(FRAME.formatted(body)), 0);
  }

  private static boolean hasClingo() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place, "clingo")));
  }

  @Test
  void randomModelsHaveTheRelationsThatClingoFindsForTheirPrograms() throws Exception {
    assumeTrue(hasClingo(), "clingo is not installed");
    Specification specification = new Fixtures(folder).load(FRAME.formatted("skip"));
    Engine compiled = Engine.compiled(specification);
    Random random = new Random(1);
    Set<String> met = new TreeSet<>();
    for (int model = 0; model < Integer.getInteger("models", 100); model++) {
      Lockstep engines = new Lockstep(specification, compiled, 0, Limits.STANDARD);
      engines.run(1);
      // The second round adds to a model that was already complete.
      for (int round = 0; round < 2; round++) {
        for (int left = random.nextInt(25); left >= 0; left--) {
          state(engines, specification, random);
        }
        engines.both(machine -> machine.call(specification.rule("CompleteModel").value()).result());
        assertThat(engines.failure()).isEmpty();
        String program = DatalogProgram.of(TroposStatements.read(specification, engines.other));
        Set<String> atoms = relations(engines.other);
        assertThat(atoms)
            .as(program.substring(program.indexOf("% The model")))
            .isEqualTo(solve(program));
        atoms.forEach(
            atom -> met.add(atom.startsWith("violated") ? atom : atom.replaceFirst("\\(.*", "")));
      }
    }
    assertThat(met).as("each relation and each property").hasSize(5 + 8);
  }

  private static void state(Lockstep engines, Specification specification, Random random) {
    Function<List<?>, Object> any = options -> options.get(random.nextInt(options.size()));
    String[] form = ((String) any.apply(STATEMENTS)).split(" ", -1);
    Object[] arguments =
        form[1]
            .chars()
            .mapToObj(
                kind ->
                    kind == 'p'
                        ? ValueSet.of(any.apply(SERVICES), any.apply(SERVICES))
                        : any.apply(kind == 'a' ? ACTORS : kind == 's' ? SERVICES : DEPTHS))
            .toArray();
    engines.both(machine -> machine.call(specification.rule(form[0]).value(), arguments).result());
  }

  private static Set<String> relations(Machine machine) {
    Set<String> atoms = new TreeSet<>();
    BiConsumer<String, List<String>> note =
        (function, names) -> {
          Object value = machine.query(function, names.toArray());
          String depth =
              value instanceof Double number
                  ? "," + (number.isInfinite() ? "#sup" : Values.text(number))
                  : "";
          if (!value.equals(false) && !value.equals(0.0)) {
            atoms.add(
                function.substring(0, 1).toLowerCase(Locale.ROOT)
                    + function.substring(1)
                    + names.stream()
                        .map(name -> name.replace("\\", "\\\\").replace("\"", "\\\""))
                        .collect(joining("\",\"", "(\"", "\""))
                    + depth
                    + ")");
          }
        };
    for (String actor : ACTORS) {
      for (String service : SERVICES) {
        Stream.of("Aims", "Fulfills", "Satisfies", "PermissionDepth")
            .forEach(function -> note.accept(function, List.of(actor, service)));
        ACTORS.forEach(other -> note.accept("TrustDepth", List.of(actor, other, service)));
      }
    }
    ((ValueSet) machine.query("Violated"))
        .forEach(property -> atoms.add("violated(\"" + property + "\")"));
    return atoms;
  }

  private Set<String> solve(String program) throws IOException {
    Path file = Files.writeString(folder.resolve("model.lp"), program);
    Process clingo =
        new ProcessBuilder("clingo", "--verbose=0", "--models=0", file.toString())
            .redirectErrorStream(true)
            .start();
    List<String> lines = new String(clingo.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(lines).as("one answer, and no warning").hasSize(2).endsWith("SATISFIABLE");
    return Stream.of(lines.get(0).split(" ", -1))
        .filter(atom -> !atom.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void aDelegationLosesOneLevelOfTheHoldersDepthAndADelegatedDenialBlocksIt() throws IOException {
    String chain =
        "Owns(0, \"s\") Delegates(0, 1, \"s\", 3) Delegates(1, 2, \"s\", 5) Delegates(2, 3, \"s\","
            + " 1) Delegates(3, 4, \"s\", 1)\n";
    String show = "CompleteModel print [PermissionDepth(a, \"s\") | a in [0 .. 4]]\n";
    assertThat(
            printed(
                chain + show + "DelegatesDenial(1, 9, \"s\", 1) Prohibits(9, 2, \"s\")\n" + show))
        .containsExactly("[Infinity, 3, 2, 1, 0]", "[Infinity, 3, 0, 0, 0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Trusts(1, 2, 3, 0) | not 0",
        "Delegates(1, 2, 3, 1.5) | not 1.5",
        "DelegatesDenial(1, 2, 3, -infinity) | a depth",
        "Trusts(1, 2, 3, undef) | not undef",
        "Owns(undef, 1) | is undef",
        "AndDecompose(1, {}) | no parts",
        "OrDecompose(1, {2, undef}) | is undef"
      })
  void aBadStatementIsRefusedAndChangesNothing(String statement, String reason) throws IOException {
    List<String> lines = printed(statement + " print ModelIsComplete");
    assertThat(lines.get(0)).startsWith("refused: ").contains(reason);
    assertThat(lines.subList(1, lines.size())).containsExactly("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "first | 30 | false | {} | Patient1 trusts Clinician2",
            "refined | 10 | true | {} | Verified",
        "colleague | 10 | true | {P3} | P3: Clinician1 delegates Record1 to Clinician2",
            "former-clinician | 10 | true | {P7} | P7: Clinician1 has a permission for Record1"
      })
  void theHealthCareSamplesGiveThePapersResults(
      String name, int chains, boolean onlyOwn, String violated, String verdict) {
    Fixtures fixtures = new Fixtures(folder);
    Specification sample =
        fixtures.toolchain.load(Fixtures.SAMPLES.resolve("health-care/" + name + ".casm"));
    assertThat(fixtures.run(sample, 0))
        .startsWith(
            "Trust chains from a patient to a clinician: " + chains,
            "Only a patient's own clinician is trusted: " + onlyOwn,
            "Violated: " + violated);
    assertThat(
            new Verification(fixtures.toolchain, Bounds.STANDARD, null, line -> {})
                .verify(sample)
                .lines())
        .anyMatch(line -> line.contains(verdict));
  }

  /** Actor 0 owns s. It reaches 3 by way of 1 and 2, and 3 passes it on to 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          skip; s; [0, 1, 2, 3, 4]
          Prohibits(0, 3, 's'); s; [0, 1, 2]
          Prohibits(1, 3, 's'); s; [0, 1, 2]
          Prohibits(4, 3, 's'); s; [0, 1, 2, 3, 4]
          Prohibits(1, 3, 's') Delegates(0, 2, 's', 9); s; [0, 1, 2, 3, 4]
          Prohibits(1, 3, 's') Delegates(0, 3, 's', 1); s; [0, 1, 2, 3]
          Prohibits(0, 3, 's') Owns(5, 's') Delegates(5, 3, 's', 9); s; [0, 1, 2, 5]
          Prohibits(1, 3, 's') Delegates(0, 6, 's', 9) Delegates(6, 5, 's', 9) Delegates(5, 3, 's', 9) Prohibits(0, 5, 's'); s; [0, 1, 2, 6]
          DelegatesDenial(0, 6, 's', 1) Prohibits(6, 2, 's'); s; [0, 1]
          AndDecompose('s', {'t', 'u'}) Prohibits(0, 3, 's'); t; [0, 1, 2]
          AndDecompose('s', {'t', 'u'}) Prohibits(0, 3, 't'); t; [0, 1, 2, 4]
          Prohibits(1, 3, 's') CompleteModel Delegates(0, 3, 's', 2); s; [0, 1, 2, 3, 4]
          """)
  void aProhibitionWinsOverAPermissionThatComesThroughTheProhibiter(
      String statements, String service, String granted) throws IOException {
    String model =
        "Owns(0, 's') forall a in [0 .. 3] do Delegates(a, a + 1, 's', 9) endforall %s"
            + " CompleteModel print [a | a in [0 .. 6] with IsGranted(a, '%s')]";
    assertThat(printed(model.formatted(statements, service).replace('\'', '"')))
        .containsExactly(granted);
  }

  @Test
  void theBundleDeniesTheFormerClinician() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Specification sample =
        fixtures.toolchain.load(Fixtures.SAMPLES.resolve("health-care/former-clinician.casm"));
    try (Decider decider = new Decider(fixtures.build(sample, false).resolve("xacml"))) {
      assertThat(Fixtures.decide(decider, "Clinician1 any Record1 any")).isEqualTo(Decision.DENY);
      assertThat(Fixtures.decide(decider, "Clinician1 any Record4 any")).isEqualTo(Decision.PERMIT);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Trusts(1, 1, 7, 1); 1 on both sides",
        "Prohibits(1, 2, 8); nobody owns 8",
        "Prohibits(1, 4, 7); no other statement names 4",
        "Prohibits(3, 2, 7); 3 has neither"
      })
  void aStatementThatCannotTakeEffectGetsAWarning(String statement, String words)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    String model = "Owns(1, 7) Delegates(1, 2, 7, 1) Prohibits(1, 3, 7) Requests(3, 7) ";
    SharedChart.started(
        new Fixtures(folder).load(FRAME.formatted(model + statement + " CompleteModel")),
        new Settings().warnings(warning -> warnings.add(warning.text())));
    assertThat(warnings).singleElement().asString().contains(words);
  }

  @Test
  void theBuildSaysWhomRtGrantsMoreAndTheBundleDoesNot() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String model =
        "Owns(\"A\", \"x ray\") Delegates(\"A\", \"B\", \"x ray\", 2) Delegates(\"B\", \"C\", \"x"
            + " ray\", 2) Delegates(\"C\", \"D\", \"x ray\", 1)\n";
    Path out = fixtures.build(fixtures.load(FRAME.formatted(model + "CompleteModel")), false);
    assertThat(Files.readAllLines(out.resolve("rt/credentials.rt")))
        .contains("A.\"x ray\" <- A", "A.\"x ray\" <- B.\"x ray\"", "C.\"x ray\" <- D")
        .doesNotContain("C.\"x ray\" <- D.\"x ray\"");
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("more than the model: \"x ray\" to D\n");
    try (Decider decider = new Decider(out.resolve("xacml"))) {
      assertThat(
              Stream.of("C", "D")
                  .map(
                      actor -> decider.decide(Request.of(actor, "any", "x ray", "use")).decision()))
          .containsExactly(Decision.PERMIT, Decision.DENY);
    }
    assertThatThrownBy(() -> fixtures.build(fixtures.load(FRAME.formatted(model)), false))
        .hasMessageContaining("call CompleteModel");
  }
}
