package dev.entente.compiler.internal.reach;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.Specs;
import org.junit.jupiter.api.Test;

class DecisionReachTest {
  @Test
  void onlyErrorsInWhatTheDecisionRuleCallsOrReadsCount() {
    FrontEnd.Result result =
        Specs.compile(
            """
            CoreASM T use Standard init Start
            enum Effect = {permit, deny}
            rule Start = print aside
            /** @decision */ rule Decide(s, c, r, a) = if Old(s) then result := permit else Refuse
            derived Old(s) = age(s) > limit and misspelt
            function limit : -> NUMBER initially "18"
            function other : -> NUMBER initially "18"
            function age : ELEMENT -> NUMBER initialized by guess(s)
            rule Refuse = Missing   rule Unused = Missing
            /** @test */ rule Scenario(x) = skip
            """);
    assertThat(result.diagnostics())
        .extracting(found -> found.position().line())
        .containsExactly(3, 5, 6, 7, 8, 9, 9, 10);
    assertThat(DecisionReach.errorsIn(result.runnable(), result.diagnostics()))
        .extracting(found -> found.position().line() + ":" + found.position().column())
        .containsExactly("5:37", "6:38", "8:49", "9:15", "10:5");
  }
}
