package dev.entente.compiler.java;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code decide} beside a writer. Latches order the threads, so no outcome depends on speed. */
@Timeout(120)
class ConcurrentReadersTest {
  private static final String SPECIFICATION =
      """
      CoreASM Teams use Standard init Open
      enum Effect = {permit, deny, notapplicable}
      enum Act = {red, either, timed}
      universe Staff = {Ann}
      function Red : -> BOOLEAN initially true
      function Blue : -> BOOLEAN initially false
      function monitored Hour : -> NUMBER
      rule Open = skip
      rule SetRed(value /* : BOOLEAN */) = Red := value
      rule SetBlue(value /* : BOOLEAN */) = Blue := value
      rule Swap = seqblock Red := not Red  Blue := not Blue endseqblock
      rule LeaveRedSlowly = seqblock Red := false  Blue := Hour > 0 endseqblock
      /** @invariant */ derived InOneTeam = Red != Blue
      /** @decision */
      rule Judge(s /* : Staff */, c /* : Staff */, r /* : Staff */, a /* : Act */) =
        result := if (if a = red then Red else if a = either then InOneTeam else Hour > 0) then permit else deny
      """;

  private static final String TOOLS =
      """
      java.util.concurrent.ExecutorService threads = java.util.concurrent.Executors.newCachedThreadPool();
      java.util.function.BiPredicate<Teams, String> may = (m, act) -> m.decide("Ann", "Ann", "Ann", act).permitted();
      List<Object> seen = new ArrayList<>();
      try { %s } finally { threads.shutdown(); }
      return seen;
      """;

  private static String run(String user) throws Exception {
    return UserProgram.run(SPECIFICATION, TOOLS.formatted(user));
  }

  @Test
  void aReaderSeesTheLastStepWhileTheNextIsHalfDoneAndCallbacksKeepTheLock() throws Exception {
    String user =
        """
        var inside = new java.util.concurrent.Semaphore(0);
        var go = new java.util.concurrent.Semaphore(0);
        Teams[] teams = new Teams[2];
        teams[0] = Teams.builder().readers(1).monitored(() -> {
          inside.release(); go.acquireUninterruptibly(); return Thread.holdsLock(teams[0]) ? 1.0 : 0.0;
        }).build();
        var step = threads.submit(teams[0]::leaveRedSlowly);
        inside.acquire();
        seen.add(may.test(teams[0], "red"));
        go.release(2);
        step.get();
        seen.add(may.test(teams[0], "red"));
        seen.add(may.test(teams[0], "timed"));
        teams[1] = Teams.builder().concurrentCallbacks().monitored(() -> Thread.holdsLock(teams[1]) ? 1.0 : 0.0).build();
        seen.add(may.test(teams[1], "timed"));
        """;
    assertThat(run(user)).isEqualTo("[true, false, true, false]");
  }

  @Test
  void noReaderSeesHalfAStepOrHalfAUnit() throws Exception {
    String user =
        """
        Teams teams = Teams.builder().build();
        var done = new java.util.concurrent.atomic.AtomicBoolean();
        List<java.util.concurrent.Future<Integer>> readers = new ArrayList<>();
        for (int n = 0; n < 3; n++) readers.add(threads.submit(() -> {
          int torn = 0;
          while (!done.get()) torn += may.test(teams, "either") ? 0 : 1;
          return torn;
        }));
        int stale = 0;
        for (int n = 0; n < 10_000; n++) {
          teams.swap();
          stale += may.test(teams, "red") ? 1 : 0;
          synchronized (teams) { teams.setBlue(false); stale += may.test(teams, "either") ? 1 : 0; teams.setRed(true); }
          stale += may.test(teams, "red") ? 0 : 1;
        }
        done.set(true);
        for (var reader : readers) seen.add(reader.get());
        seen.add(stale);
        """;
    assertThat(run(user)).isEqualTo("[0, 0, 0, 0]");
  }

  @Test
  void anEnforcedInvariantRefusesTheCallThatBreaksIt() throws Exception {
    String user =
        """
        Teams teams = Teams.builder().enforceInvariants().readers(1).build();
        seen.add(teams.setRed(false).refusal().orElseThrow());
        seen.addAll(List.of(teams.red(), may.test(teams, "red"), teams.swap().refused(), teams.steps()));
        """;
    assertThat(run(user))
        .isEqualTo("[it would make the invariant InOneTeam false, true, true, false, 2]");
  }
}
