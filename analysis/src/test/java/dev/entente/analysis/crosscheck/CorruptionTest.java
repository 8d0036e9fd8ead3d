package dev.entente.analysis.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The differential tests can fail: they catch a machine and a policy that were spoilt on purpose.
 */
class CorruptionTest {
  private static Specification sample(String name) throws IOException {
    return FrontEnd.compile(Path.of("../samples", name), Limits.STANDARD).checked();
  }

  private static void crosscheckWith(String original, String replacement) throws IOException {
    Specification model = sample("stroke/ibac.casm");
    JavaSource rules = new JavaBackEnd(model, "p").rules();
    assertThat(rules.text()).contains(original);
    JavaSource spoilt =
        new JavaSource(rules.className(), rules.text().replace(original, replacement));
    new Lockstep(
            model,
            Engine.of(ClassFiles.compile(List.of(spoilt)).loader(), rules.className()),
            0,
            Limits.STANDARD)
        .run(1_000);
  }

  @Test
  void aMachineThatUpdatesWronglyIsCaughtWithStepAndLocation() {
    assertThatThrownBy(() -> crosscheckWith("add(sharedWith.at(", "remove(sharedWith.at("))
        .isInstanceOf(Disagreement.class)
        .hasMessageMatching(
            "the engines differ in step \\d+ of seed 0, on SharedWith\\(PatientInfo\\): the"
                + " interpreter has \\{StrokeCoalition, ER}, the compiled machine \\{ER}");
  }

  @Test
  void aMachineThatPrintsWronglyIsCaught() {
    assertThatThrownBy(() -> crosscheckWith("Monitoring patient!", "Ignoring patient!"))
        .isInstanceOf(Disagreement.class)
        .hasMessageContaining("on the output");
  }

  @ParameterizedTest
  @CsvSource({
    "stroke/ibac.casm, >Laboratory<, >Transport<, subject=Laboratory",
    "stroke/ibac.casm, >read<, >write<, action=read",
    "stroke/rbac.casm, >LaboratoryRole<, >ERRole<, resource=BloodSample",
    "screening/abac.casm, double-less-than\", double-less-than-or-equal\", SubjectAttribute:",
    "screening/tbac.casm, >0.7<, >0.69<, Trust:NHSC=0.69",
    "rehabilitation/break-glass.casm, >true<, >false<, subject=StrokeUnit"
  })
  void aSpoiltPolicyIsCaughtWithTheRequest(
      String name, String original, String replacement, String named, @TempDir Path folder)
      throws IOException {
    Deployed sound = Deployed.of(sample(name), false, folder, text -> text);
    assertThat(sound.check().requireSameDecisions(sound.pdp())).isPositive();
    Deployed spoilt =
        Deployed.of(sample(name), false, folder, text -> text.replace(original, replacement));
    assertThatThrownBy(() -> spoilt.check().requireSameDecisions(spoilt.pdp()))
        .isInstanceOf(Disagreement.class)
        .hasMessageContaining("differs on the request")
        .hasMessageContaining(named);
  }
}
