package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The programs of a specification that are worth typing, with all that is known about them. */
public final class TypedPlan {
  /** In nodes of the model, for one program and for all. The typed class must stay one class. */
  private static final int MOST_NODES = 4_000;

  /** These ask the host, or act even if the step fails, and so could not be tried twice. */
  private static final Set<Builtin> OUTWARD =
      EnumSet.of(
          Builtin.DEBUG,
          Builtin.WARN,
          Builtin.OBLIGE,
          Builtin.OPEN_TABLE,
          Builtin.BEGIN_ROW,
          Builtin.END_ROW,
          Builtin.INPUT,
          Builtin.READ,
          Builtin.NOW,
          Builtin.NANO_TIME);

  public final Specification specification;
  public final Calls calls;
  public final ValueGuesses guesses;
  public final StorageLayout layout;
  public final Footprints footprints;
  public final CallExpansion expansion;
  public final UpdateConflicts conflicts;

  /** Each program, with its body and those of all that it calls, expanded. */
  public final Map<Symbol.NamedRule, List<Node>> programs = new LinkedHashMap<>();

  /** Whether {@link #programs} has every rule that an agent may run after the first step. */
  public final boolean isComplete;

  private TypedPlan(
      Specification specification, Calls calls, List<Symbol.NamedRule> suitable, int candidates) {
    this.specification = specification;
    this.calls = calls;
    this.guesses = new ValueGuesses(specification, calls);
    this.layout = new StorageLayout(specification, calls, guesses);
    this.footprints = new Footprints(specification, calls);
    this.expansion = new CallExpansion(specification, calls, footprints, layout);
    this.conflicts = new UpdateConflicts(specification, calls, footprints, expansion, layout);
    int room = MOST_NODES;
    for (int i = 0; i < suitable.size() && room > 0; i++) {
      try {
        // Measuring it as written first keeps a huge program from being analysed at all.
        reached(suitable.get(i).name(), name -> Footprints.bodyOf(name, specification));
        List<Node> code = reached(suitable.get(i).name(), expansion::bodyOf);
        room -= code.stream().mapToInt(TypedPlan::size).sum();
        if (room > 0) {
          programs.put(suitable.get(i), code);
        }
      } catch (Untypable leftToTheGeneralRules) {
        room -= MOST_NODES / 20;
      }
    }
    this.isComplete = programs.size() == candidates;
  }

  /** The plan, unless no program can have a typed form. */
  public static Optional<TypedPlan> of(Specification specification, Calls calls) {
    List<Symbol.NamedRule> candidates =
        specification.rules().values().stream()
            .filter(rule -> mayRunOften(rule, specification, calls))
            .toList();
    if (candidates.isEmpty() || !specification.enforced().isEmpty()) {
      return Optional.empty();
    }
    Set<String> unsuitable = calls.reaching(node -> isUnsuitable(node, specification));
    List<Symbol.NamedRule> suitable =
        candidates.stream().filter(rule -> !unsuitable.contains(rule.name())).toList();
    return suitable.isEmpty()
        ? Optional.empty()
        : Optional.of(new TypedPlan(specification, calls, suitable, candidates.size()));
  }

  private static boolean mayRunOften(
      Symbol.NamedRule rule, Specification specification, Calls calls) {
    if (!rule.parameters().isEmpty() || rule.result() != null) {
      return false;
    } else if (calls.isQuoted(rule.name())) {
      return true;
    }
    // An init rule that leaves the agents and their programs alone runs in every step.
    return rule.value().equals(specification.init())
        && !calls.reaching(TypedPlan::changesAgents).contains(rule.name());
  }

  private static boolean changesAgents(Node node) {
    return node instanceof Rule.Update update
        && update.target() instanceof Term.Read read
        && List.of(Machine.AGENTS, Machine.PROGRAM, Machine.HALTED).contains(read.function());
  }

  private static boolean isUnsuitable(Node node, Specification specification) {
    if (node instanceof Term.Apply apply) {
      return OUTWARD.contains(apply.builtin()) || Calls.callsValue(apply);
    }
    return node instanceof Rule.CallValue
        || (node instanceof Term.Read read
            && specification.function(read.function()).kind() == Symbol.Kind.MONITORED);
  }

  private static List<Node> reached(String rule, Function<String, Node> bodies) {
    List<String> names = new ArrayList<>(List.of(rule));
    Set<String> seen = new HashSet<>(names);
    List<Node> code = new ArrayList<>();
    for (int total = 0; code.size() < names.size(); ) {
      Node body = bodies.apply(names.get(code.size()));
      code.add(body);
      body.walk(node -> Footprints.calleeOf(node).filter(seen::add).ifPresent(names::add));
      total += size(body);
      if (total > MOST_NODES) {
        throw new Untypable("too large");
      }
    }
    return code;
  }

  /** The nodes of a definition that a program calls, and of all that it calls in turn. */
  public int sizeWithCallees(String definition) {
    return reached(definition, expansion::bodyOf).stream().mapToInt(TypedPlan::size).sum();
  }

  private static int size(Node code) {
    return 1 + code.children().stream().mapToInt(TypedPlan::size).sum();
  }

  /** Whether a program loops, or uses a column, and so has something to gain. */
  public boolean gains(Symbol.NamedRule program) {
    Footprints.Footprint all = footprints.of(expansion.bodyOf(program.name()));
    return all.habits().contains(Footprints.Habit.LOOP)
        || all.habits().contains(Footprints.Habit.VISIT)
        || all.touched().stream()
            .map(layout::of)
            .anyMatch(storage -> !storage.form().equals(ValueForm.VALUE));
  }

  /** Whether a step may move several agents. */
  public boolean hasSeveralMovers() {
    boolean[] grows = {specification.domain(Machine.AGENTS).members().size() > 1};
    for (Node code : specification.code()) {
      code.walk(
          node ->
              grows[0] |=
                  node instanceof Rule.Update update
                      && update.change() == Rule.Change.ADD
                      && update.target() instanceof Term.Read read
                      && read.function().equals(Machine.AGENTS));
    }
    return grows[0]
        && (specification.scheduling() == Scheduling.DEFAULT
            || specification.scheduling() == Scheduling.ALL_FIRST);
  }
}
