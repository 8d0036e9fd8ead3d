package dev.entente.analysis.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.analysis.internal.check.BundleCheck;
import dev.entente.analysis.internal.check.CheckReport;
import dev.entente.analysis.internal.check.CheckedRule;
import dev.entente.analysis.internal.check.Mismatch;
import dev.entente.analysis.internal.check.PdpQueue;
import dev.entente.compiler.FrontEnd;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The check finds what a faulty specializer has left out, though the policy then shows no trace of
 * it.
 */
class PolicyMutantsTest {
  private static final String RULE =
      """
      CoreASM Mutants
      use Standard
      init Start
      enum Effect = {permit, deny, notapplicable}
      enum Verb = {view}
      universe Staff = {Ann, Bob, Mallory}
      universe Record = {Chart}
      function Banned : -> SET /* of Staff */ initially {Mallory, Bob}
      /** @attribute subject */ function Age : Staff -> NUMBER
      /** @attribute subject */ function Job : Staff -> STRING
      /** @attribute resource */ function Approver : Record -> Staff
      /** @attribute resource */ function Sealed : Record -> BOOLEAN
      /** @decision */
      rule Decide(s /* : Staff */, c /* : Staff */, r /* : Record */, a /* : Verb */) =
        if s memberof Banned then result := deny
        else if Job(s) = "intern" and Approver(r) = s then result := deny
        else if (Age(s) >= 18) = true and Sealed(r) != true then result := permit
        else result := deny
      rule Start = program(self) := undef
      """;

  private static Deployed deployed(String text, Path folder) throws IOException {
    return Deployed.of(
        FrontEnd.compile(Path.of("mutant.casm"), text, Limits.STANDARD).checked(),
        false,
        folder,
        policy -> policy);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "a dropped deny branch | Job(s) = \"intern\" and Approver(r) = s | false | Job=intern",
        "a dropped attribute | and Sealed(r) != true | and true | Sealed=true",
        "a forgotten name | {Mallory, Bob} | {Bob} | subject=Mallory",
        "a shifted threshold | Age(s) >= 18 | Age(s) >= 17.999 | Age=17.99"
      })
  void theCheckNamesARequestThatTheMutantPermits(
      String kind, String original, String replacement, String named, @TempDir Path folder)
      throws IOException {
    Deployed sound = deployed(RULE, folder);
    Deployed mutant = deployed(RULE.replace(original, replacement), folder);
    // All that the check is told of the bundle comes from the mutant.
    CheckedRule checked =
        new CheckedRule(
            sound.snapshot().specification(),
            sound.snapshot().machine(),
            Limits.STANDARD,
            sound.rule(),
            sound.snapshot().marks(),
            mutant.snapshot().bearers(),
            mutant.policy().attributes(),
            false);
    assertThat(check(checked, sound, 1_000).unreached()).isEmpty();
    assertThatThrownBy(() -> check(checked, mutant, BundleCheck.BUDGET))
        .as(kind)
        .isInstanceOf(Mismatch.class)
        .hasMessageContainingAll(named, "decides Deny, but AuthzForce decides Permit");
  }

  private static CheckReport check(CheckedRule rule, Deployed deployed, int budget) {
    try (PdpQueue queue = new PdpQueue(deployed.pdp())) {
      return new BundleCheck(rule, queue, false).run(List.of(), 0, budget);
    }
  }
}
