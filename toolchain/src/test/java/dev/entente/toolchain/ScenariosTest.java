package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class ScenariosTest {
  private static final String SPECIFICATION =
      """
      CoreASM Checked use Standard use Modularity include "testing/expect.casm" init Start
      rule Start = x := 1
      /** @test */ rule Raises = seq x := x + 1 next ExpectEqual(x, 2, "x")
      /** @test */ rule StartsAfresh = Expect(x = 1, "x is as the init step left it")
      /** @test */ rule Wrong = ExpectEqual(x, 3, "<x> & \1 y")
      /** @test */ rule Clashes = forall n in {2, 3} do x := n
      """;

  @Test
  void eachScenarioStartsAfterTheInitStepAndIsReportedAsJunitXml(@TempDir Path folder)
      throws Exception {
    Fixtures fixtures = new Fixtures(folder);
    Path xml = folder.resolve("reports/out.xml");
    Report report = Scenarios.run(fixtures.toolchain, fixtures.load(SPECIFICATION), 0, xml);
    assertThat(report.status()).isEqualTo(Status.WRONG);
    assertThat(report.lines())
        .contains(
            "passed  Raises", "passed  StartsAfresh", "FAILED  Clashes", "2 passed, 2 failed.");
    Document suite = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
    assertThat(
            Stream.of("tests", "failures", "errors").map(suite.getDocumentElement()::getAttribute))
        .containsExactly("4", "1", "1");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .isEqualTo("test.casm:5: <x> & ? y is 1, not 3");
  }

  @Test
  void aSpecificationWithoutScenariosDoesNotPass(@TempDir Path folder) {
    Fixtures fixtures = new Fixtures(folder);
    assertThatThrownBy(
            () ->
                Scenarios.run(
                    fixtures.toolchain, fixtures.load(SPECIFICATION.replace("@test", "")), 0, null))
        .hasMessageContaining("no rule marked @test");
  }

  private static Report spanningSteps(Path folder, String body) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String text =
        """
        CoreASM Tank use Standard use Modularity include "testing/steps.casm" init Start
        function monitored open : -> BOOLEAN initially false
        function level : -> NUMBER initially 0
        rule Start = program(self) := @Fill
        rule Fill = if open then level := level + 1
        rule Pour(n) = seqblock SetMonitored(open, true) RunSteps(n) SetMonitored(open, false) endseqblock
        /** @test */ rule First = seqblock %s endseqblock
        /** @test */ rule Second = seqblock RunSteps(2) ExpectEqual(level, 0, "the level") endseqblock
        """;
    return Scenarios.run(fixtures.toolchain, fixtures.load(text.formatted(body)), 0, null);
  }

  @Test
  void aScenarioLetsAgentsRunAndItsMonitoredValuesEndWithIt(@TempDir Path folder)
      throws IOException {
    String body =
        """
        RunSteps(3) ExpectEqual(level, 0, "closed")
        Pour(2) RunSteps(3) ExpectEqual(level, 2, "closed again")
        SetMonitored(open, true) RunUntil(level > 4, 9) ExpectEqual(level, 5, "open")
        """;
    assertThat(spanningSteps(folder, body).lines()).contains("2 passed, 0 failed.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RunUntil(level > 0, 4)                     | the condition is not true after 4 step(s)
          Pour(2) ExpectEqual(level, 3, "the level") | the level is 2, not 3
          { RunSteps(1) level := 7 }                 | not in a parallel block
          SetMonitored(level, 1)                     | no location of a monitored function
          RunSteps(1.5)                              | must be whole
          """)
  void aScenarioThatSpansStepsFailsWithItsLineAndCause(
      String body, String cause, @TempDir Path folder) throws IOException {
    Report report = spanningSteps(folder, body);
    assertThat(String.join("\n", report.lines()))
        .contains("test.casm:7", cause, "1 passed, 1 failed.");
  }
}
