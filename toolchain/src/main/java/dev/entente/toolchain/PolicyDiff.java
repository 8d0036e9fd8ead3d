package dev.entente.toolchain;

import dev.entente.analysis.diff.Change;
import dev.entente.analysis.diff.RuleChanges;
import dev.entente.analysis.diff.SubjectChanges;
import dev.entente.analysis.diff.Version;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.specialize.Oracle;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.internal.build.CompiledPolicy;
import dev.entente.toolchain.internal.build.ExportedState;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** Compares the policies of two specifications, each in the state where its run ends. */
public final class PolicyDiff {
  private static final int OTHER_SEEDS = 4;

  private PolicyDiff() {}

  public static Report between(
      Toolchain toolchain, Specification old, Specification now, long seed, long maxSteps) {
    Version before = Guard.run(old, () -> version(toolchain, old, seed, maxSteps));
    Version after = Guard.run(now, () -> version(toolchain, now, seed, maxSteps));
    return Guard.run(now, () -> compare(before, after));
  }

  /** The policy of one seed's run, with a warning if one of the next seeds gives another. */
  private static Version version(
      Toolchain toolchain, Specification specification, long seed, long maxSteps) {
    Limits limits = toolchain.limits();
    LongFunction<Build> build =
        one -> new Build(maxSteps, one, false, JavaBackEnd.DEFAULT_PACKAGE, null);
    Interpreter machine =
        ExportedState.of(specification, build.apply(seed), toolchain.circumstances());
    Version version = version(specification, machine, limits, seed);
    for (int tried = 1; tried <= OTHER_SEEDS && machine.context.draws() > 0; tried++) {
      Interpreter other =
          ExportedState.of(
              specification, build.apply(seed + tried), new Circumstances(limits, line -> {}));
      if (compare(version, version(specification, other, limits, seed)).status() == Status.WRONG) {
        toolchain.warn(
            "warning: the policy of %s depends on the choices of its run: the seeds %s and %s give different ones, and only the first is compared"
                .formatted(specification.files().get(0).path(), seed, seed + tried));
        break;
      }
    }
    return version;
  }

  private static Report compare(Version before, Version after) {
    return report(new RuleChanges(before, after), SubjectChanges.between(before, after));
  }

  private static Version version(
      Specification specification, Interpreter machine, Limits limits, long seed) {
    Symbol.NamedRule rule =
        specification
            .decision()
            .orElseThrow(
                () ->
                    new Failure(
                        Status.USAGE,
                        specification.files().get(0).path()
                            + " has no rule marked @decision, so it has no policy to compare"));
    Snapshot snapshot = new Snapshot(specification, machine, limits, false);
    CompiledPolicy export = new CompiledPolicy(snapshot, rule, seed);
    return new Version(export.policy, export.facts, new Oracle(snapshot, rule));
  }

  private static Report report(RuleChanges rules, List<Change> subjects) {
    List<String> lines = new ArrayList<>();
    list("Over all requests, whatever their attributes:", rules.changes(), lines);
    list(
        "For the known subjects, with the attributes that each version's state gives them:",
        subjects,
        lines);
    if (!rules.obligations().isEmpty()) {
      lines.add("Obligations, where the decision stays the same:");
    }
    for (Change change : rules.obligations()) {
      lines.add((change.gained() ? "  adds   " : "  drops  ") + change.who());
      lines.add("         for instance " + change.example());
    }
    rules.undecided().forEach(open -> lines.add("Undecided: " + open));
    if (!rules.changes().isEmpty() || !subjects.isEmpty() || !rules.obligations().isEmpty()) {
      return new Report(Status.WRONG, lines);
    }
    return lines.isEmpty()
        ? new Report(Status.DONE, List.of("No difference: both versions permit the same requests."))
        : new Report(Status.BOUND, lines);
  }

  private static void list(String heading, List<Change> changes, List<String> lines) {
    if (!changes.isEmpty()) {
      lines.add(heading);
    }
    for (Change change : changes) {
      lines.add((change.gained() ? "  gains  " : "  loses  ") + change.who());
      lines.add("         for instance " + change.example());
    }
  }
}
