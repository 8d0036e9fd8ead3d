package dev.entente.toolchain;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The scene of the library's tests: Ann shares her Chart with a Team that Bob is in too. With
 * roles, she administers A, B and C, and C may read the Chart.
 */
final class SharedChart {
  private static final String DECLARATIONS =
      """
      derived Ann = N("Ann") derived Bob = N("Bob") derived Team = N("Team") derived Chart = N("Chart")
      derived A = N("A") derived B = N("B") derived C = N("C")
      rule Ask = print LibraryDecision(Bob, Team, Chart, read)
      """;

  private static final String SHARED =
      """
      SetUpEmptyAgent("Team") SetUpEmptyAgent("Ann") SetUpEmptyAgent("Bob") AddCoalMember(Ann, Team) AddCoalitionMembers(Bob, Team)
      CreateInfo(Ann, "Chart") ShareInfo(Ann, Team, Chart)
      """;

  private static final String ROLES =
      """
      RoleAdmins := {Ann} SetUpRole(Ann, "A") SetUpRole(Ann, "B") SetUpRole(Ann, "C")
      SetUpPermission(Ann, Chart, read) AssignPermission(Ann, C, PermissionID(Chart, read))
      """;

  /** A second coalition, with the same members and the same item. */
  private static final String LAB =
      """
      derived Lab = N("Lab")
      rule OpenLab = seqblock SetUpEmptyAgent("Lab") AddCoalMember(Ann, Lab) AddCoalMember(Bob, Lab) ShareInfo(Ann, Lab, Chart) endseqblock
      rule AskLab = print LibraryDecision(Bob, Lab, Chart, read)
      """;

  private static final String CONDITIONS =
      """
      rule When(type, op, value, effect) = let c <- CreateRuleCondition(type, value, op) in SetUpACRule(Ann, {c}, effect)
      rule Compare(type, op, other, effect) = let c <- CreateRuleComparison(type, other, op) in SetUpACRule(Ann, {c}, effect)
      """;

  private SharedChart() {}

  /** The specification that sets the scene and then takes some steps, in which ' stands for ". */
  static String text(String model, String declarations, String steps) {
    return Fixtures.specification(
        model,
        DECLARATIONS + LAB + (model.equals("abac") ? CONDITIONS : "") + declarations,
        SHARED + (model.startsWith("rbac") ? ROLES : "") + steps.replace('\'', '"'));
  }

  static Specification load(Path folder, String model, String steps) throws IOException {
    return new Fixtures(folder).load(text(model, "", steps));
  }

  /** The interpreter, after the init step. */
  static Machine started(Specification specification, Settings settings) {
    Machine machine = new Interpreter(specification, settings);
    machine.start();
    machine.step();
    return machine;
  }
}
