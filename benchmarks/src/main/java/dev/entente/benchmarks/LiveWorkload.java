package dev.entente.benchmarks;

import dev.entente.compiler.java.internal.DecisionRules;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.store.internal.Database;
import dev.entente.store.internal.SqlJournal;
import dev.entente.toolchain.Toolchain;
import java.time.Duration;

/** The machine of {@code live.casm}, with or without a store. */
final class LiveWorkload {
  final Specification specification =
      new Toolchain(Limits.STANDARD, warning -> {}).load(Workloads.SPECS.resolve("live.casm"));
  final LiveMachine live;
  private final DecisionRule decision =
      DecisionRules.describe(specification, specification.decision().orElseThrow());
  private int records;

  LiveWorkload(int readers) {
    Engine engine = Engine.compiled(specification);
    live =
        new LiveMachine(
            this,
            new Settings(),
            settings -> (CompiledMachine) engine.create(settings),
            new LiveOptions(readers, false, false, false));
    live.start();
  }

  SqlJournal open(String store) {
    return SqlJournal.open(Database.at(store), live, Duration.ofHours(1), live::step);
  }

  /** Adds records until there are {@code total}, {@code batch} in each step. */
  void growTo(int total, int batch) {
    RuleValue rule = specification.rule("AddRecords").value();
    for (; records < total; records += batch) {
      Object[] range = {(double) records, (double) (records + batch - 1)};
      if (live.call(rule, view -> range, (view, reply) -> !reply.printed().isEmpty())) {
        throw new IllegalStateException("record " + records + " was refused");
      }
    }
  }

  int records() {
    return records;
  }

  boolean mayRead(String ward, String record) {
    return live.decide(decision, new Object[] {ward, "Team", record, "read"})
        .decision()
        .permitted();
  }

  /** What the model says, worked out by hand. */
  static boolean expected(int ward, int record) {
    return ward < 50 || ward == record % 100;
  }
}
