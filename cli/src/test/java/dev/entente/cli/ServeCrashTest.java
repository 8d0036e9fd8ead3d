package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.store.internal.Database;
import dev.entente.store.internal.SqlJournal;
import dev.entente.toolchain.internal.run.CompiledEngines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills {@code entente serve} under concurrent writes, and lets its disk run full. {@code
 * -Dkills=200} makes a long run, and {@code -Dstore=JDBC-URL} takes an empty PostgreSQL database.
 */
class ServeCrashTest {
  private static final List<String> MEMBERS = List.of("Ann", "Bob", "Cy");
  private static final String SPECIFICATION =
      """
      CoreASM Teams use Standard use Modularity init Open
      include "coalition/ibac.casm"
      function Note : Agents -> STRING
      rule Open = seqblock
        forall name in {"Red", "Blue", "Owner", "Ann", "Bob", "Cy"} do SetUpEmptyAgent(name)
        let owner = CallByName("Owner"), red = CallByName("Red") in seqblock
          forall name in {"Owner", "Ann", "Bob", "Cy"} do AddCoalMember(CallByName(name), red)
          CreateInfo(owner, "Chart")
          ShareInfo(owner, red, CallByName("Chart"))
          SetUpACRule(owner, {}, {}, {read}, permit)
        endseqblock
        program(self) := undef
      endseqblock
      derived IsIn(ag, team) = MemberOf(ag, CallByName(team))
      /** Moves an agent to the other team. The long note soon makes a snapshot due. @api */
      rule Move(ag /* : Agents */, item /* : STRING */) =
        choose old in {"Red", "Blue"} with IsIn(ag, old) do seqblock
          RemoveCoalMember(ag, CallByName(old))
          CreateInfo(ag, item)
          Note(ag) := item + "%s"
          AddCoalMember(ag, CallByName(if old = "Red" then "Blue" else "Red"))
        endseqblock
      /** To copy is permitted only in the middle of a move. @decision */
      rule Judge(ag, co, info, action) =
        if action = copy then result := if IsIn(ag, "Red") = IsIn(ag, "Blue") then permit else deny
        else result <- RequestInfo(ag, co, info, action)
      """
          .formatted("x".repeat(4_000));

  @TempDir Path folder;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** For each member, the steps that its moves were acknowledged with. */
  private final Map<String, List<Long>> moves = new HashMap<>();

  private Path file;
  private String store;
  private ServeProcess server;

  @AfterEach
  void stop() throws InterruptedException {
    threads.shutdownNow();
    if (server != null) {
      server.kill();
    }
  }

  @Test
  void noAcknowledgedChangeIsLostNoHalfStepIsSeenAndNoRevokedAccessReturns() throws Exception {
    file = Files.writeString(folder.resolve("teams.casm"), SPECIFICATION);
    store = System.getProperty("store", folder.resolve("teams.db").toString());
    MEMBERS.forEach(member -> moves.put(member, new ArrayList<>()));
    Random random = new Random(Long.getLong("seed", 1));
    boolean fillsDisk = !store.startsWith("jdbc:");

    server = new ServeProcess(file, store, fillsDisk ? "1500" : "unlimited").awaitReady();
    if (fillsDisk) {
      fillTheDisk();
    }
    for (int kill = 1; kill <= Integer.getInteger("kills", 2); kill++) {
      killUnderLoad(3 + random.nextInt(40), random.nextInt(20_000_000));
      if (kill % 10 == 0) {
        server = new ServeProcess(file, store, "unlimited");
        Thread.sleep(random.nextInt(3_000));
        server.kill();
      }
      server = new ServeProcess(file, store, "unlimited").awaitReady();
      if (kill % 20 == 0) {
        System.out.println("Killed " + kill + " times");
      }
      for (String member : MEMBERS) {
        // The move that was under way may have been stored or not. Its key makes it happen once.
        assertThat(move(member)).isEqualTo(200);
      }
    }
    List<JsonNode> history = server.history();
    server.kill();
    System.out.println("Replaying " + history.size() + " steps");
    compareWithReplay(history);
  }

  /** Moves a member, and checks its access whether that was acknowledged or not. */
  private int move(String member) throws IOException, InterruptedException {
    List<Long> steps = moves.get(member);
    String key = member + steps.size();
    ServeProcess.Answer answer =
        server.send("/operations/Move", "{'ag':'%s','item':'%s'}".formatted(member, key), key);
    if (answer.status() == 200) {
      steps.add(answer.body().get("step").asLong());
    }
    assertThat(server.permits(member, "read"))
        .as("%s after %s", member, answer)
        .isEqualTo(steps.size() % 2 == 0);
    return answer.status();
  }

  private void fillTheDisk() throws IOException, InterruptedException {
    int status = 200;
    for (int call = 0; call < 2_000 && status == 200; call++) {
      status = move("Ann");
    }
    assertThat(status).isEqualTo(503);
    assertThat(moves.get("Ann")).isNotEmpty();
  }

  /** Kills the server a moment after it has answered so many moves, however slow it is. */
  private void killUnderLoad(int answers, int nanos) throws Exception {
    CountDownLatch answered = new CountDownLatch(answers);
    List<Future<?>> clients = new ArrayList<>();
    for (String member : MEMBERS) {
      clients.add(
          untilKilled(
              () -> {
                assertThat(move(member)).isIn(200, 503);
                answered.countDown();
              }));
    }
    clients.add(
        untilKilled(() -> assertThat(server.permits("Ann", "copy")).as("half a step").isFalse()));
    while (!answered.await(100, TimeUnit.MILLISECONDS)
        && clients.stream().noneMatch(Future::isDone)) {
      // A client that has failed ends the wait, and is reported below.
    }
    LockSupport.parkNanos(nanos);
    server.kill();
    for (Future<?> client : clients) {
      assertThatThrownBy(client::get).hasCauseInstanceOf(IOException.class);
    }
  }

  private interface Request {
    void send() throws IOException, InterruptedException;
  }

  private Future<?> untilKilled(Request request) {
    return threads.submit(
        () -> {
          while (true) {
            request.send();
          }
        });
  }

  private void compareWithReplay(List<JsonNode> history) throws IOException {
    Specification specification = FrontEnd.compile(file, Limits.STANDARD).checked();
    Machine reference = Engine.reference(specification).create(new Settings());
    reference.start();
    reference.step();
    Map<String, List<Long>> recorded = new HashMap<>();
    for (JsonNode entry : history.subList(1, history.size())) {
      String member = entry.at("/arguments/0").asText();
      reference.call(
          specification.rule(entry.get("operation").asText()).value(),
          reference.query("CallByName", member),
          entry.at("/arguments/1").asText());
      assertThat(reference.steps()).isEqualTo(entry.get("step").asLong());
      recorded.computeIfAbsent(member, name -> new ArrayList<>()).add(reference.steps());
    }
    assertThat(recorded).isEqualTo(moves);

    Engine engine = CompiledEngines.of(specification, CacheFolder.find());
    LiveMachine live =
        new LiveMachine(
            this,
            new Settings(),
            settings -> (CompiledMachine) engine.create(settings),
            LiveOptions.STANDARD);
    live.start();
    SqlJournal.open(Database.at(store), live, SqlJournal.STANDARD_LAG, () -> {}).close();
    assertThat(live.engine().image()).isEqualTo(reference.image());
  }
}
