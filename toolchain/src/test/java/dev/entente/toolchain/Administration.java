package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.crosscheck.Lockstep;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Stream;

/** Calls a model's public rules on both engines, with random arguments of the right types. */
final class Administration {
  /** Names that every format has to carry. */
  static final List<String> AGENTS =
      List.of("Dr. Müller, MD", "R&D <lab>", "a/b \"c\"", "O'Neil\\x");

  private static final List<String> ITEMS = List.of("scan, 1", "]]> é");
  private static final List<String> ROLES =
      List.of("Head & \"chief\"", "nurse/night", "Nurse/Night", "<ü>, x");
  private static final List<String> TYPES =
      List.of("age", "a b/ü&", "resource.grade", "environment.hour");

  /** Endings undo much of a run, and roles in one coalition leave out most RBAC files. */
  private static final String ON_ODD_SEEDS = "RemoveAgent|DissolveCoalition|EraseInfo|.*RoleIn";

  final Lockstep engines;
  private final Specification model;
  private final Random random;
  private final List<Symbol.NamedRule> operations = new ArrayList<>();

  Administration(Specification model, Engine compiled, long seed) {
    this.model = model;
    this.random = new Random(seed);
    this.engines = new Lockstep(model, compiled, seed, Limits.STANDARD);
    engines.run(1);
    for (Symbol.NamedRule rule : model.rules().values()) {
      if (rule.position().file().isLibrary()
          && !rule.doc().has(Tag.INTERNAL)
          && !rule.name().matches("SetUpEmptyAgent|CreateInfo.*|SetUpRole|RequestInfo")
          && (seed % 2 == 1 || !rule.name().matches(ON_ODD_SEEDS))) {
        // Granting is more frequent than revoking, so that there is something to revoke.
        operations.addAll(
            Collections.nCopies(
                rule.name().matches("Remove.*|De.*|Dissolve.*|Erase.*|Change(I|A).*|.*Constraint")
                    ? 1
                    : 5,
                rule));
      }
    }
    createMissing();
  }

  private void createMissing() {
    AGENTS.stream()
        .filter(name -> read("CallByName", name) == null)
        .forEach(name -> call("SetUpEmptyAgent", name));
    ITEMS.stream()
        .filter(name -> read("CallByName", name) == null)
        .forEach(name -> call("CreateInfo", any(members(Machine.AGENTS)), name));
  }

  private void call(String rule, Object... arguments) {
    engines.both(machine -> machine.call(model.rule(rule).value(), arguments));
    assertThat(engines.failure()).isEmpty();
  }

  /** Makes one call, and returns it with its arguments. A refused one must change nothing. */
  List<Object> step() {
    if (model.rules().containsKey("SetUpRole") && members("Role").size() < ROLES.size()) {
      ROLES.forEach(name -> call("SetUpRole", Element.INIT_AGENT, name));
    }
    Symbol.NamedRule rule = any(operations);
    List<Object> arguments = new ArrayList<>();
    rule.parameters()
        .forEach(
            parameter -> arguments.add(argument(parameter.name(), model.types().of(parameter))));
    if (rule.parameters().get(0).name().equals("ag") && random.nextInt(5) > 0) {
      entitled(rule, arguments).ifPresent(agent -> arguments.set(0, agent));
    }
    SortedMap<Location, Object> before = engines.reference.state();
    call(rule.name(), arguments.toArray());
    if (!engines.printed().isEmpty()) {
      assertThat(engines.printed()).singleElement().asString().startsWith("refused: ");
      assertThat(engines.reference.state()).isEqualTo(before);
    }
    createMissing();
    arguments.add(0, rule.name());
    return arguments;
  }

  /** Who may make the call: the owner of the item concerned, or the administrator of roles. */
  private Optional<Object> entitled(Symbol.NamedRule rule, List<Object> arguments) {
    Stream<Object> owners =
        arguments.stream()
            .flatMap(
                one ->
                    Stream.of(
                        read("InfoOwner", one),
                        read("InfoOwner", read("PermissionResource", one)),
                        read("KindPermissionOwner", one)))
            .filter(Objects::nonNull);
    return owners
        .findFirst()
        .or(
            () ->
                Optional.<Object>of(Element.INIT_AGENT)
                    .filter(admin -> rule.position().file().name().matches(".*(roles|rbac).*")));
  }

  private Object argument(String name, Type type) {
    if (type instanceof Type.Named named) {
      return any(members(named.name()));
    } else if (type instanceof Type.Many many) {
      return ValueSet.of(
          Stream.generate(() -> argument(name, many.member())).limit(random.nextInt(3)).toArray());
    } else if (type == Type.Basic.STRING) {
      return any(name.equals("op") ? List.of("=", "!=", "<", "<=", ">", ">=") : TYPES);
    }
    return any(
        type == Type.Basic.NUMBER
            ? List.of(0.0, 0.5, 1.0)
            : List.of(0.0, 1.0, 2.0, 1.0, 2.0, "x, \"y\"", true));
  }

  Object read(String function, Object... arguments) {
    return engines.reference.read(Location.of(function, arguments));
  }

  List<Object> members(String domain) {
    List<Object> members =
        new ArrayList<>(
            read(domain) instanceof ValueSet set
                ? List.of(set.toArray())
                : model.domain(domain).members());
    members.remove(Element.INIT_AGENT);
    // Two of the four actions are enough, and make requests meet rules more often.
    return domain.equals("Action") ? members.subList(0, 2) : members;
  }

  private <T> T any(List<T> options) {
    return options.isEmpty() ? null : options.get(random.nextInt(options.size()));
  }
}
