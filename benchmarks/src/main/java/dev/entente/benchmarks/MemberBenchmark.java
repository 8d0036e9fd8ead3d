package dev.entente.benchmarks;

import java.io.IOException;
import java.util.function.IntPredicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Adding a member to a large coalition, and removing it again so that the size stays. */
@State(Scope.Thread)
public class MemberBenchmark {
  private static final String DRIVER =
      """
      var machine = MACHINE.builder().build();
      machine.run();
      var team = machine.agent("team");
      var guests = java.util.stream.IntStream.range(0, 256).mapToObj(n -> machine.agent("guest" + n)).toList();
      return (java.util.function.IntPredicate) n ->
          machine.addCoalMember(guests.get(n), team).refused() | machine.removeCoalMember(guests.get(n), team).refused();
      """;

  @Param({"1000", "100000"})
  public int size;

  private IntPredicate visit = guest -> true;
  private int next;

  /** JMH creates the state. */
  public MemberBenchmark() {}

  /** Fills the coalition. */
  @Setup
  public void setUp() throws IOException {
    visit = Workloads.drive(IntPredicate.class, Workloads.scaled("members", size), DRIVER, "");
    if (visit.test(0)) {
      throw new IllegalStateException("the guest was refused");
    }
  }

  /** Lets the next guest join and leave. */
  @Benchmark
  public boolean joinAndLeave() {
    next = (next + 1) % 256;
    return visit.test(next);
  }
}
