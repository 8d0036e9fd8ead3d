package dev.entente.toolchain.internal.build;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One build of one specification: its settings, and what several outputs need, each made once. */
public final class Compilation {
  final Specification specification;
  final Build build;
  final Circumstances circumstances;
  final Consumer<String> progress;
  private @Nullable Interpreter machine;
  private @Nullable CompiledPolicy policy;

  public Compilation(
      Specification specification,
      Build build,
      Circumstances circumstances,
      Consumer<String> progress) {
    this.specification = specification;
    this.build = build;
    this.circumstances = circumstances.withoutRepeats();
    this.progress = progress;
  }

  /** Exports the present state of a machine, and not that of a run. */
  public Compilation inStateOf(Interpreter exported) {
    machine = exported;
    return this;
  }

  /** Makes each output that is wanted. */
  public List<Output.Product> products() {
    if (build.state() != null && specification.decision().isEmpty()) {
      throw new Failure(Status.USAGE, "a saved state is of no use without a rule marked @decision");
    }
    return Output.ALL.stream()
        .filter(this::wants)
        .flatMap(output -> output.make(this).stream())
        .toList();
  }

  boolean wants(Output output) {
    return build.outputs().isEmpty() || build.outputs().contains(output.name());
  }

  void warn(Diagnostic warning) {
    circumstances.warn(warning.render());
  }

  /** The machine in the state that is exported. */
  Interpreter machine() {
    if (machine == null) {
      progress.accept(
          build.state() == null ? "running the specification" : "reading the saved state");
      machine = ExportedState.of(specification, build, circumstances);
      StateDoubts.find(specification, machine, build.open()).forEach(this::warn);
    }
    return machine;
  }

  /** The policy of the decision rule, which the specification must have. */
  CompiledPolicy policy() {
    if (policy == null) {
      Interpreter exported = machine();
      progress.accept("compiling the policy");
      Snapshot snapshot =
          build.open()
              ? Snapshot.withOpenFacts(specification, exported, circumstances.limits())
              : new Snapshot(specification, exported, circumstances.limits(), build.baked());
      policy = new CompiledPolicy(snapshot, specification.decision().orElseThrow(), build.seed());
      snapshot.warnings().forEach(this::warn);
    }
    return policy;
  }

  JavaBackEnd javaBackEnd() {
    try {
      return new JavaBackEnd(specification, build.packageName());
    } catch (IllegalArgumentException e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
  }
}
