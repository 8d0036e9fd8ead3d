package dev.entente.benchmarks;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One decision on a large policy: through the generated API, by AuthzForce, and by jCasbin. */
@State(Scope.Thread)
public class RequestBenchmark {
  private static final int REQUESTS = 256;

  private static final String DRIVER =
      """
      var machine = MACHINE.builder().build();
      machine.run();
      String[][] names = (String[][]) argument;
      var subjects = new MACHINE.Agent[names.length];
      var teams = new MACHINE.Agent[names.length];
      var items = new MACHINE.Information[names.length];
      for (int i = 0; i < names.length; i++) {
        subjects[i] = machine.agent(names[i][0]);
        teams[i] = machine.agent(names[i][1]);
        items[i] = machine.information(names[i][2]);
      }
      return (java.util.function.IntPredicate)
          i -> machine.requestInfo(subjects[i], teams[i], items[i], MACHINE.Action.READ) == MACHINE.Effect.PERMIT;
      """;

  @Param({"ibac", "rbac"})
  public String model = "";

  @Param({"1000", "10000"})
  public int size;

  @Param({"generated", "authzforce", "jcasbin"})
  public String engine = "";

  private IntPredicate permits = request -> false;
  private int next;

  /** JMH creates the state. */
  public RequestBenchmark() {}

  /** Loads the policy, and checks that the engine permits the even requests and no others. */
  @Setup
  public void setUp() throws IOException {
    Random random = new Random(0);
    String[][] names = new String[REQUESTS][];
    for (int i = 0; i < REQUESTS; i++) {
      int item = random.nextInt(size);
      int user = i % 2 == 0 ? reader(item) : (reader(item) + size / 20) % users();
      names[i] = new String[] {"user" + user, "team" + item % 10, "item" + item, "read"};
    }
    permits =
        switch (engine) {
          case "generated" ->
              Workloads.drive(IntPredicate.class, Workloads.scaled(model, size), DRIVER, names);
          case "authzforce" -> authzForce(names);
          default -> jCasbin(names);
        };
    for (int i = 0; i < REQUESTS; i++) {
      if (permits.test(i) != (i % 2 == 0)
          && !names[i][0].equals("user" + Integer.parseInt(names[i][2].substring(4)) % users())) {
        throw new IllegalStateException(
            engine + " decides wrongly on " + Arrays.toString(names[i]));
      }
    }
  }

  private int users() {
    return model.equals("ibac") ? size / 10 : size;
  }

  private int reader(int item) {
    return (item + 10 * (1 + item % 7)) % users();
  }

  private IntPredicate authzForce(String[][] names) throws IOException {
    Path bundle = Workloads.built(model, size).resolve("xacml");
    Facts facts = Bundle.read(bundle).facts();
    Pdp pdp = new Pdp(bundle);
    List<Supplier<Pdp.Answer>> requests =
        Stream.of(names)
            .map(ids -> pdp.prepare(facts.complete(Request.of(ids[0], ids[1], ids[2], ids[3]))))
            .toList();
    return request -> requests.get(request).get().decision() == Decision.PERMIT;
  }

  private IntPredicate jCasbin(String[][] names) {
    Path files = Workloads.built(model, size).resolve("rbac/casbin");
    Enforcer enforcer =
        model.equals("rbac")
            ? new Enforcer(
                files.resolve("model.conf").toString(),
                files.resolve("policy.csv").toString(),
                false)
            : accessList();
    return request -> enforcer.enforce((Object[]) names[request]);
  }

  /** The IBAC rules as a plain list. It leaves out owners and membership, which favours jCasbin. */
  private Enforcer accessList() {
    Model list = new Model();
    list.addDef("r", "r", "subject, coalition, resource, action");
    list.addDef("p", "p", "subject, resource, action");
    list.addDef("e", "e", "some(where (p.eft == allow))");
    list.addDef(
        "m", "m", "r.resource == p.resource && r.subject == p.subject && r.action == p.action");
    Enforcer enforcer = new Enforcer(list, null, false);
    IntStream.range(0, size)
        .forEach(item -> enforcer.addPolicy("user" + reader(item), "item" + item, "read"));
    return enforcer;
  }

  /** Decides the next request. */
  @Benchmark
  public boolean decide() {
    next = (next + 1) % REQUESTS;
    return permits.test(next);
  }
}
