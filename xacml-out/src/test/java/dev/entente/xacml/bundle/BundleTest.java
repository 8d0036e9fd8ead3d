package dev.entente.xacml.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.xacml.document.PolicyDocument;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a bundle, and the requests that are sent to it. */
class BundleTest {
  private static final Position LINE =
      new Position(new SourceFile("p.casm", "p.casm", false, "rule"), 1, 1);
  private static final String ODD = "<Zoë & \"Co\"> Version=\"1.0\" ${x}";
  private static final Attribute WARD =
      new Attribute(
          "urn:test:ward",
          "Ward",
          Attribute.Category.SUBJECT,
          false,
          List.of(DataType.STRING),
          false,
          true,
          Doc.Wire.STANDARD);
  private static final Facts FACTS =
      new Facts(
          Map.of(Attribute.SUBJECT, List.of(ODD)),
          Map.of(ODD, Request.EMPTY.with(WARD, List.of("east"))),
          Map.of(),
          Request.EMPTY);

  @TempDir Path folder;

  private static Map<String, String> files(String subject, String version) {
    Clause clause =
        new Clause(
            Conditions.and(Conditions.is(Attribute.SUBJECT, subject), Conditions.is(WARD, "east")),
            Decision.PERMIT,
            LINE);
    Policy policy =
        new Policy(
            "Test",
            "Decide",
            LINE,
            null,
            false,
            new TreeMap<>(Map.of("chart", List.of(clause))),
            List.of(WARD));
    return Bundle.files(
        PolicyDocument.of(policy),
        Map.of(),
        new Manifest("Test", "", 0, 0, false, List.of(WARD)),
        FACTS,
        version);
  }

  private static String versionOf(Map<String, String> files) {
    return Pattern.compile(" Version=\"([^\"]*)\"")
        .matcher(files.get("policies/root.xml"))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private Path written(Map<String, String> files) throws IOException {
    Files.createDirectories(folder.resolve("policies"));
    for (var file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  @Test
  void theVersionFollowsTheContentUnlessOneIsGiven() {
    assertThat(versionOf(files("ann", null)))
        .isEqualTo(versionOf(files("ann", null)))
        .isNotEqualTo(versionOf(files("bob", null)));
    assertThat(versionOf(files("ann", "2.1"))).isEqualTo("2.1");
  }

  @Test
  void aNameStaysTextInThePolicyTheFactsAndBothFormsOfARequest() throws IOException {
    Bundle bundle = Bundle.read(written(files(ODD, "7")));
    Request request = bundle.facts().complete(Request.of(ODD, "team", "chart", "read"));
    try (Pdp pdp = new Pdp(folder)) {
      assertThat(pdp.decideXml(Bundle.requestXml(request)).get("").decision())
          .isEqualTo(Decision.PERMIT);
      assertThat(pdp.decideJson(Bundle.requestJson(request)).get("").decision())
          .isEqualTo(Decision.PERMIT);
      assertThat(bundle.describe(pdp.decide(request).rule()).orElseThrow()).contains("<Zoë &");
    }
  }

  @Test
  void aRequiredAttributeMustBeThereOnceAndInItsType() throws IOException {
    Request request = Request.of("ann", "team", "chart", "read");
    try (Pdp pdp = new Pdp(written(files("ann", null)))) {
      assertThat(pdp.decide(request.with(WARD, List.of("east"))).decision())
          .isEqualTo(Decision.PERMIT);
      assertThat(pdp.decide(request).decision()).isEqualTo(Decision.DENY);
      assertThat(pdp.decide(request.with(WARD, List.of(17.0))).decision())
          .isNotEqualTo(Decision.PERMIT);
      assertThat(pdp.decide(request.with(WARD, List.of("east", "west"))).decision())
          .isNotEqualTo(Decision.PERMIT);
    }
  }

  @Test
  void aDamagedPolicyIsRefusedWithTheReason() throws IOException {
    Files.writeString(written(files("ann", null)).resolve("policies/root.xml"), "<PolicySet");
    assertThatThrownBy(() -> new Pdp(folder))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("AuthzForce does not accept the bundle");
  }
}
