package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.crosscheck.Lockstep;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.Oracle;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.toolchain.internal.build.Compilation;
import dev.entente.toolchain.internal.build.CompiledPolicy;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.xacml.bundle.Bundle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * After random administrative operations every engine decides alike, and the models keep their
 * promises.
 */
class RandomAdministrationTest {
  private static final int RUNS = Integer.getInteger("runs", 2);

  @TempDir Path folder;

  private Specification model(String name) throws IOException {
    return new Fixtures(folder)
        .load(
            Fixtures.specification(
                name, "", name.startsWith("rbac") ? "RoleAdmins := {self}" : ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"basic", "ibac", "rbac", "rbac-dsod", "abac", "tbac", "tbac-coalition"})
  void everyEngineDecidesAlikeOnEveryRequest(String name) throws Exception {
    Specification model = model(name);
    Engine compiled = Engine.compiled(model);
    Symbol.NamedRule rule = model.decision().orElseThrow();
    int permitsOfOthers = 0;
    for (long seed = 0; seed < RUNS; seed++) {
      Administration administration = new Administration(model, compiled, seed);
      IntStream.range(0, 250).forEach(step -> administration.step());
      Lockstep engines = administration.engines;
      CompiledPolicy export =
          new CompiledPolicy(
              new Snapshot(model, engines.reference, Limits.STANDARD, seed % 2 == 1), rule, seed);
      Path out = folder.resolve("out" + seed);
      Map<String, String> files =
          new TreeMap<>(
              Build.below(
                  "xacml",
                  export.checkedBundle(List.of(engines.reference, engines.other), null).files()));
      Build roles = new Build(1, seed, seed % 2 == 1, "p", null, false, null, List.of("rbac"));
      new Compilation(model, roles, new Circumstances(Limits.STANDARD, warning -> {}), stage -> {})
          .inStateOf(engines.reference)
          .products()
          .forEach(product -> files.putAll(product.files()));
      new OutputFolder(out).replaceWith(files, "");
      Oracle oracle = new Oracle(export.snapshot, rule);
      Map<Request, Decision> expected = new LinkedHashMap<>();
      Fixtures.allRequests(export.facts)
          .forEach(
              request -> expected.put(request, oracle.decideInState(engines.reference, request)));
      assertThat(export.facts.names(Attribute.SUBJECT))
          .containsExactlyInAnyOrderElementsOf(Administration.AGENTS);
      holdBalanaTo(expected, out.resolve("xacml"), Decision::toString);
      if (name.startsWith("rbac")) {
        if (members(administration.read("CoalitionAssignments")).isEmpty()) {
          assertThat(Judges.schemaViolations(out.resolve("rbac"))).isEmpty();
          holdBalanaTo(
              expected,
              out.resolve("rbac/xacml"),
              decision -> decision == Decision.PERMIT ? "Permit" : "NotApplicable");
        } else {
          assertThat(out.resolve("rbac").toFile().list())
              .as("plain roles cannot say where they count")
              .containsExactly("casbin");
        }
        Predicate<Request> casbin = Judges.casbin(out.resolve("rbac/casbin"));
        expected.forEach(
            (request, decision) ->
                assertThat(casbin.test(request))
                    .as("jCasbin: " + request)
                    .isEqualTo(decision == Decision.PERMIT));
      }
      permitsOfOthers += Collections.frequency(expected.values(), Decision.PERMIT) - 2 * 4 * 4;
    }
    assertThat(permitsOfOthers).as("permits beyond those of the two owners").isPositive();
  }

  private static void holdBalanaTo(
      Map<Request, Decision> expected, Path bundle, Function<Decision, String> word)
      throws Exception {
    Judges.validateXacml(bundle);
    UnaryOperator<String> balana = Judges.balana(bundle);
    Facts facts = Bundle.read(bundle).facts();
    expected.forEach(
        (request, decision) ->
            assertThat(balana.apply(Bundle.requestXml(facts.complete(request))))
                .as("Balana: " + request)
                .isEqualTo(word.apply(decision)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rbac", "rbac-dsod"})
  void rolesAreTheClosureOfTheEdgesAndNobodyEverHoldsTwoSeparatedOnes(String name)
      throws IOException {
    Specification model = model(name);
    Engine compiled = Engine.compiled(model);
    int constrained = 0;
    for (long seed = 0; seed < 4L * RUNS; seed++) {
      Administration state = new Administration(model, compiled, seed);
      for (int step = 0; step < 300; step++) {
        List<Object> call = state.step();
        for (Object role : state.members("Role")) {
          Set<Object> below = closure(state, List.of(role));
          assertThat(members(state.read("Juniors", role)))
              .as("after " + call)
              .containsExactlyInAnyOrderElementsOf(below);
          assertThat(closure(state, members(state.read("DirectJuniors", role))))
              .as("no cycle")
              .doesNotContain(role);
          assertSeparated(state, "StaticConstraints", below);
        }
        for (Object user : state.members(Machine.AGENTS)) {
          List<Object> assigned = new ArrayList<>(members(state.read("UserRoles", user)));
          for (Object held : members(state.read("CoalitionAssignments"))) {
            Object[] userRoleAndCoalition = ((Enumerable) held).toArray();
            if (userRoleAndCoalition[0].equals(user)) {
              assigned.add(userRoleAndCoalition[1]);
            }
          }
          Set<Object> authorized = closure(state, assigned);
          Set<Object> active = closure(state, members(state.read("SessionRoles", user)));
          assertThat(active).as("after " + call).isSubsetOf(authorized);
          constrained +=
              assertSeparated(state, "StaticConstraints", authorized)
                  + assertSeparated(state, "DynamicConstraints", active);
        }
      }
    }
    assertThat(constrained).isGreaterThan(100);
  }

  @Test
  void onlyOwnersChangeWhoOwnsOrHoldsAnItem() throws IOException {
    Specification model = model("basic");
    Administration state = new Administration(model, Engine.compiled(model), 0);
    int changes = 0;
    for (int step = 0; step < 1_000; step++) {
      Map<Object, List<Object>> before = new HashMap<>();
      state
          .members("Information")
          .forEach(
              item ->
                  before.put(
                      item,
                      List.of(state.read("InfoOwner", item), state.read("SharedWith", item))));
      List<Object> call = state.step();
      for (Map.Entry<Object, List<Object>> item : before.entrySet()) {
        if (!item.getValue()
            .equals(
                List.of(
                    state.read("InfoOwner", item.getKey()),
                    state.read("SharedWith", item.getKey())))) {
          assertThat(call.get(1)).as(call.toString()).isEqualTo(item.getValue().get(0));
          changes++;
        }
      }
    }
    assertThat(changes).isGreaterThan(20);
  }

  private static int assertSeparated(Administration state, String constraints, Set<Object> roles) {
    List<Object> pairs = members(state.read(constraints));
    assertThat(pairs).noneMatch(pair -> roles.containsAll(members(pair)));
    return roles.isEmpty() ? 0 : pairs.size();
  }

  private static Set<Object> closure(Administration state, List<Object> roles) {
    Set<Object> all = new HashSet<>();
    Deque<Object> open = new ArrayDeque<>(roles);
    while (!open.isEmpty()) {
      Object role = open.pop();
      if (all.add(role)) {
        open.addAll(members(state.read("DirectJuniors", role)));
      }
    }
    return all;
  }

  private static List<Object> members(Object set) {
    return List.of(((ValueSet) set).toArray());
  }
}
