package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.Decision;
import dev.entente.runtime.StateMachine;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A generated machine's {@code decide} by names answers as AuthzForce does on the built bundle. */
class MachineAndBundleTest {
  private static final List<String> STRANGERS = List.of("Zed", "Yan", "permit", "InitAgent");

  /** Mallory has left, Bob is in two universes, and Ghost and Chief are in none. */
  private static final String WARD =
      """
      CoreASM Ward use Standard use SchedulingPolicies init Open
      enum Effect = {permit, deny, notapplicable}
      enum Act = {view, edit}
      universe Staff = {Ann, Bob, Mallory}  universe Org = {North, Bob}  universe Rec = {Chart, Old}
      /** @name */ function Called : ELEMENT -> STRING
      function Banned : -> SET initially {Mallory, North}
      %s
      rule Open = seqblock
        Staff(Mallory) := false  Rec(Old) := false  Called(Ann) := "Anna"
        import ghost do { Called(ghost) := "Ghost"  add ghost to Banned }
        extend Agents with chief do Called(chief) := "Chief"
        shutdown
      endseqblock
      """;

  private static final List<String> WARD_NAMES =
      List.of("Ann", "Anna", "Bob", "Mallory", "North", "Chart", "Old", "Ghost", "Chief", "view");

  private static final String TYPED =
      "/** @decision */ rule Judge(s /* : Staff */, c /* : Org */, r /* : Rec */, a /* : Act */) ="
          + " ";

  @TempDir Path folder;

  static Stream<Named<String>> rules() {
    return Stream.of(
        Named.of(
            "the name of a stranger",
            TYPED
                + "if Called(s) = \"Zed\" or Called(c) = \"Yan\" then result := permit else if a ="
                + " view then result := deny"),
        Named.of(
            "no types",
            "function Same : ELEMENT -> BOOLEAN initially {Bob -> true, \"Zed\" -> true, \"view\""
                + " -> true, \"Ann\" -> true} /** @decision */ rule Judge(s, c, r, a)"
                + " = if s memberof Banned then result := deny else if Same(r) = true or Same(a) ="
                + " true then result := permit else result := notapplicable"),
        Named.of(
            "agents after a shutdown",
            "/** @decision */ rule Judge(s /* : STRING */, c, r /* : Agents */, a /* : STRING */) ="
                + " if s = a or s = \"Anna\" or r memberof Banned then result := deny else result"
                + " := permit"));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void onEveryWayToNameSomebody(String rule) throws Exception {
    Fixtures fixtures = new Fixtures(folder);
    assertAgreement(fixtures, fixtures.load(WARD.formatted(rule)), WARD_NAMES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stroke/rbac.casm",
        "screening/abac.casm",
        "screening/tbac.casm",
        "rehabilitation/break-glass.casm",
        "health-care/colleague.casm"
      })
  void onTheSamples(String sample) throws Exception {
    Fixtures fixtures = new Fixtures(folder);
    assertAgreement(fixtures, fixtures.toolchain.load(Fixtures.SAMPLES.resolve(sample)), List.of());
  }

  private static void assertAgreement(
      Fixtures fixtures, Specification specification, List<String> more) throws Exception {
    StateMachine machine = generate(specification);
    machine.run();
    Method decide =
        machine
            .getClass()
            .getMethod("decide", String.class, String.class, String.class, String.class);
    Set<Decision.Effect> seen = EnumSet.noneOf(Decision.Effect.class);
    try (Decider bundle = new Decider(fixtures.build(specification, false).resolve("xacml"))) {
      for (Request request : requests(bundle, more)) {
        Decision decision =
            (Decision) decide.invoke(machine, Attribute.IDS.stream().map(request::id).toArray());
        assertThat(decision.effect().name())
            .as("%s", request)
            .isEqualTo(bundle.decide(request).decision().name());
        seen.add(decision.effect());
      }
    }
    assertThat(seen).contains(Decision.Effect.PERMIT).hasSizeGreaterThan(1);
  }

  /** Each part is a name that the bundle knows in that place, or any other name, or a stranger. */
  private static List<Request> requests(Decider bundle, List<String> more) {
    List<String> any = new ArrayList<>(more);
    Attribute.IDS.forEach(id -> any.addAll(bundle.facts().names(id)));
    Random random = new Random(1);
    List<Request> requests = new ArrayList<>();
    while (requests.size() < 1_500) {
      Request request = Request.EMPTY;
      for (Attribute id : Attribute.IDS) {
        int kind = random.nextInt(5);
        List<String> own = bundle.facts().names(id);
        List<String> names = kind == 0 ? STRANGERS : kind == 1 || own.isEmpty() ? any : own;
        request = request.with(id, List.of(names.get(random.nextInt(names.size()))));
      }
      requests.add(request);
    }
    return requests;
  }

  private static StateMachine generate(Specification specification) throws Exception {
    JavaBackEnd backEnd = new JavaBackEnd(specification, "p");
    ClassLoader loader = ClassFiles.compile(List.of(backEnd.api(), backEnd.rules())).loader();
    Object builder =
        loader.loadClass("p." + backEnd.simpleName()).getMethod("builder").invoke(null);
    return (StateMachine) builder.getClass().getMethod("build").invoke(builder);
  }
}
