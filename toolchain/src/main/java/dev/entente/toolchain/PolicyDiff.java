package dev.entente.toolchain;

import dev.entente.analysis.diff.Change;
import dev.entente.analysis.diff.RuleChanges;
import dev.entente.analysis.diff.SubjectChanges;
import dev.entente.analysis.diff.Version;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.specialize.Oracle;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Limits;
import java.util.ArrayList;
import java.util.List;

/** Compares the policies of two specifications, each in the state where its run ends. */
public final class PolicyDiff {
  private PolicyDiff() {}

  public static Report between(
      Toolchain toolchain, Specification old, Specification now, long seed, long maxSteps) {
    Build build = new Build(maxSteps, seed, false, JavaBackEnd.DEFAULT_PACKAGE, null);
    Version before = Toolchain.guarded(old, () -> version(old, build, toolchain.limits()));
    Version after = Toolchain.guarded(now, () -> version(now, build, toolchain.limits()));
    return Toolchain.guarded(
        now, () -> report(new RuleChanges(before, after), SubjectChanges.between(before, after)));
  }

  private static Version version(Specification specification, Build build, Limits limits) {
    Symbol.NamedRule rule =
        specification
            .decision()
            .orElseThrow(
                () ->
                    new Failure(
                        Status.USAGE,
                        specification.files().get(0).path()
                            + " has no rule marked @decision, so it has no policy to compare"));
    Snapshot snapshot =
        new Snapshot(specification, build.finalState(specification, limits), limits, false);
    Export export = new Export(snapshot, rule, build.seed());
    return new Version(export.policy, export.facts, new Oracle(snapshot, rule));
  }

  private static Report report(RuleChanges rules, List<Change> subjects) {
    List<String> lines = new ArrayList<>();
    list("Over all requests, whatever their attributes:", rules.changes(), lines);
    list(
        "For the known subjects, with the attributes that each version's state gives them:",
        subjects,
        lines);
    rules.undecided().forEach(open -> lines.add("Undecided: " + open));
    if (!rules.changes().isEmpty() || !subjects.isEmpty()) {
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
