package dev.entente.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One step of each specification, generated and written by hand. */
@State(Scope.Thread)
public class StepBenchmark {
  @Param({"life", "sort", "hierarchy", "access", "churn", "simulator", "springs", "queens"})
  public String name = "";

  @Param({"generated", "hand"})
  public String code = "";

  private Runnable step = () -> {};

  /** JMH creates the state. */
  public StepBenchmark() {}

  /** Prepares the machine. */
  @Setup
  public void setUp(Blackhole output) {
    step =
        code.equals("hand")
            ? Workloads.handWritten(name, output::consume)
            : Workloads.generated(name, output::consume);
  }

  /** Takes a step. */
  @Benchmark
  public void step() {
    step.run();
  }
}
