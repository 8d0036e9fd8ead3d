package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.verify.Bounds;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.policy.Decision;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GovernanceTest {
  private static final String FRAME =
      """
      CoreASM G use Standard use Modularity include "governance/processes.casm" init Start
      rule Start = seqblock
        forall name in {"A", "B", "C"} do SetUpStep(name)
        SetUpProcess("Inner", ["B", "C"])  SetUpProcess("Outer", ["A", "Inner"])
        SetUpItem("File")  UseItem("C", "File", {read})
        forall name in {"Clerk", "Boss", "Guest"} do SetUpRole(name)
        AddHierarchy("Boss", "Clerk")  PermitProcess("Clerk", "Outer")
        forall name in {"p", "q"} do SetUpPerson(name)
        AssumeRole("p", "Boss")  AssumeRole("q", "Guest")
        program(self) := @Change
      endseqblock
      rule Change = seqblock %s program(self) := undef endseqblock
      """;

  @TempDir Path folder;

  private Report verify(String sample) {
    Toolchain toolchain = new Fixtures(folder).toolchain;
    return new Verification(toolchain, Bounds.STANDARD, null, line -> {})
        .verify(toolchain.load(Fixtures.SAMPLES.resolve("bank/" + sample + ".casm")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "address-and-card | Employee1 assumes Dispatcher, which is permitted MailCard, which"
            + " contains SealCard, which uses CardData",
        "policy-search | assumes Director, which inherits from Manager, which is permitted",
        "purpose | CreditReport is collected for VerifyCredit, but reaches Employee1, who serves"
            + " LoanProcessing",
        "create-and-delete | which is permitted WithdrawApplication, which contains DeleteAccount",
        "delegation | By delegation from Employee1, Employee2 holds VerifyCredit, which uses"
            + " CreditReport. Employee2 assumes Manager"
      })
  void eachInteractionIsFoundWithItsRouteAndItsRepairPasses(String sample, String route) {
    Report found = verify(sample);
    assertThat(found.status()).isEqualTo(Status.WRONG);
    assertThat(found.lines()).anyMatch(line -> line.contains(route));
    assertThat(verify(sample + "-repaired").status()).isEqualTo(Status.DONE);
  }

  @Test
  void authzForcePermitsTheLoanFileOnlyInTheLoanProcessAndAStepOnlyAfterItsPrerequisite()
      throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Path out =
        fixtures.build(
            fixtures.toolchain.load(Fixtures.SAMPLES.resolve("bank/loan-file.casm")), false);
    String during = " CurrentProcess=LoanProcessing";
    try (Decider decider = new Decider(out.resolve("xacml"))) {
      assertThat(
              List.of(
                  "Employee1 Bank LoanFile read" + during,
                  "Employee1 Bank VerifyCredit perform" + during + " StepsDone=GetRequest",
                  "Newcomer Bank LoanFile write"
                      + during
                      + " StepsDone=VerifyCredit AssumedRoles=LoanOfficer"))
          .allMatch(request -> Fixtures.decide(decider, request) == Decision.PERMIT);
      assertThat(
              List.of(
                  "Employee1 Bank LoanFile read",
                  "Employee1 Bank LoanFile read CurrentProcess=CreditCardApp",
                  "Employee2 Bank LoanFile read" + during,
                  "Employee1 Bank LoanFile write" + during,
                  "Employee1 Bank VerifyCredit perform" + during))
          .allMatch(request -> Fixtures.decide(decider, request) == Decision.DENY);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "skip ; [Holds('p', 'C'), Holds('q', 'C'), MayUse('p', 'File', read)] ; [true, false,"
            + " false]",
        "DenyProcess('Clerk', 'Inner') ; [Holds('p', 'A'), Holds('p', 'C'), NoConflictingPolicy] ;"
            + " [true, false, true]",
        "DenyProcess('Clerk', 'Outer') ; PolicyConflicts ; {Clerk is permitted Outer, but denied"
            + " Outer.}",
        "DelegateProcess('p', 'q', 'Inner') ; [Holds('q', 'A'), Reaches('q', 'File')] ; [false,"
            + " true]",
        "DelegateProcess('p', 'q', 'Inner') RevokeDelegation('p', 'q', 'Inner') ; Holds('q', 'C') ;"
            + " false",
        "DelegateProcess('p', 'q', 'Inner') RevokeRole('p', 'Boss') ; Holds('q', 'C') ; false",
        "DelegateProcess('p', 'q', 'Inner') DenyProcess('Boss', 'C') ; [Holds('q', 'B'), Holds('q',"
            + " 'C')] ; [true, false]",
        "BeginProcess('p', 'Inner') ; [MayUse('p', 'File', read), MayUse('p', 'File', write)] ;"
            + " [true, false]",
        "RequireStep('Inner', 'A') BeginProcess('p', 'C') ; MayUse('p', 'File', read) ; false",
        "RequireStep('Inner', 'A') BeginProcess('p', 'Outer') CompleteStep('p', 'A') ; MayUse('p',"
            + " 'File', read) ; true",
        "SetUpStep('D') AddPart('Outer', 'D') RequireStep('D', 'Inner') BeginProcess('p', 'Outer')"
            + " CompleteStep('p', 'B') ; MayPerform('p', 'D') ; false",
        "SetUpStep('D') AddPart('Outer', 'D') RequireStep('D', 'Inner') BeginProcess('p', 'Outer')"
            + " CompleteStep('p', 'B') CompleteStep('p', 'C') ; MayPerform('p', 'D') ; true",
        "CollectFor('File', 'C') ExcludePurpose('C', 'Outer') DenyProcess('Boss', 'A')"
            + " DenyProcess('Boss', 'B') ; PurposesAreKept ; true",
        "CollectFor('File', 'C') ExcludePurpose('C', 'Outer') DenyProcess('Boss', 'A') ;"
            + " PurposesAreKept ; false",
        "UseItem('C', 'File', {write}) ; UsedFor('C', 'File') ; {read, write}",
        "PermitProcess('Boss', 'B') DenyProcess('Clerk', 'Inner') ; PolicyConflicts ; {Boss is"
            + " permitted B, but inherits from Clerk, which is denied Inner, which contains B.}",
        "RevokeRole('p', 'Boss') forall s in {'A', 'B', 'C'} do PermitProcess('Guest', s) endforall"
            + " Separate('A', 'Inner') ; [Holds('q', 'Inner'), |SeparationBreaches|] ; [false, 1]",
        "SetUpStep('D') AddPart('Inner', 'D') Separate('A', 'D') ; [Holds('p', 'D'),"
            + " SeparationHolds] ; [true, false]"
      })
  void rightsFollowTheTreeTheHierarchyAndDelegations(String change, String term, String value)
      throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    assertThat(
            fixtures.run(
                fixtures.load(FRAME.formatted((change + " print " + term).replace('\'', '"'))), 0))
        .containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "RevokeRole('p', 'Clerk') ; p has not assumed Clerk, so nothing changes",
        "WithdrawPolicy('Boss', 'C') ; permitted through the policy of Outer",
        "DelegateProcess('p', 'p', 'A') ; to itself",
        "EndProcess('q') ; carrying out no process",
        "ExcludePurpose('A', 'B') ; no item is collected for A",
        "SetUpItem('Card') Separate('Card', 'File') ; no activity uses it"
      })
  void aMistakeIsDoubted(String change, String words) throws IOException {
    List<String> doubts = new ArrayList<>();
    Machine machine =
        SharedChart.started(
            new Fixtures(folder).load(FRAME.formatted(change.replace('\'', '"'))),
            new Settings().warnings(warning -> doubts.add(warning.text())));
    assertThat(doubts).isEmpty();
    machine.step();
    ((ValueSet) machine.query("GovernanceDoubts")).forEach(doubt -> doubts.add(Values.text(doubt)));
    assertThat(doubts).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "AddPart('Inner', 'Outer') ; Inner would contain itself",
        "AddPart('A', 'A') ; contain itself",
        "SetUpProcess('P', ['A', 'P']) ; P would contain itself",
        "SetUpProcess('P', ['Z']) ; no process or step Z",
        "SetUpItem('A') ; the name A is taken",
        "AssumeRole('p', 'Cook') ; there is no role Cook",
        "PermitProcess('Cook', 'A') ; there is no role Cook",
        "AddHierarchy('Clerk', 'Boss') ; inherit from itself",
        "RequireStep('A', 'C') ; in no process",
        "RequireStep('C', 'Inner') ; in no process",
        "DelegateProcess('q', 'p', 'A') ; q does not hold A",
        "BeginProcess('q', 'Outer') ; q does not hold Outer",
        "CompleteStep('p', 'Inner') ; done when its steps are",
        "CompleteStep('p', 'A') ; may not perform A now",
        "UseItem('A', 'File', {perform}) ; read or written",
        "ExcludePurpose('A', 'A') ; cannot exclude it",
        "Separate('A', 'Z') ; no process, step or item Z"
      })
  void aBadModelIsRefusedWithTheReasonAndChangesNothing(String change, String reason)
      throws IOException {
    List<String> lines = new ArrayList<>();
    Machine machine =
        new Interpreter(
            new Fixtures(folder).load(FRAME.formatted(change.replace('\'', '"'))),
            new Settings().printer(lines::add));
    machine.start();
    machine.step();
    Map<Location, Object> expected = machine.state();
    expected.remove(Location.of(Machine.PROGRAM, Element.INIT_AGENT));
    machine.step();
    assertThat(lines).singleElement().asString().startsWith("refused: ").contains(reason);
    assertThat(machine.state()).isEqualTo(expected);
  }
}
