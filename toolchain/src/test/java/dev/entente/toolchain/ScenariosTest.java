package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
