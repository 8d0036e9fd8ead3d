package dev.entente.analysis.space;

import static java.util.Objects.requireNonNull;

import dev.entente.analysis.internal.choice.ChoiceTree;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every step that a specification can take: each scheduling that its policy allows, and each
 * choice.
 */
public final class StateSpace {
  /**
   * Hears of each step from the loaded state. Meanwhile it may ask for {@link #move} and {@link
   * #waiting}.
   */
  public interface Listener {
    /** The buffer is used again after the call. */
    void reached(Delta state);

    void failed(StepFailure failure);
  }

  private static final Listener IGNORING =
      new Listener() {
        @Override
        public void reached(Delta state) {}

        @Override
        public void failed(StepFailure failure) {}
      };

  private final Specification specification;
  private final Engine engine;
  private final Settings settings;
  private final boolean interleaved;

  /** Whether each runnable agent may move alone in every state. */
  private final boolean movesAlone;

  private final Runnable pulse;
  private final ChoiceTree choices = new ChoiceTree(() -> new Unenumerable("random numbers"));
  private final Delta successor = new Delta();
  private final Set<String> gaps = new LinkedHashSet<>();
  private final boolean countsSteps;
  private final Map<Object, Integer> agentNumbers = new HashMap<>();
  private final List<Object> movers = new ArrayList<>();
  private final List<Object> active = new ArrayList<>();
  private final Identity identity;
  private @Nullable LoadedState memory;

  /** Null where every step must be evaluated. */
  private @Nullable StepMemory stepMemory;

  /** Hears of the steps being evaluated, unless one of them has failed. */
  private @Nullable KnownSteps learning;

  private long recalled;

  /** The agents that have moved alone from the loaded state by known steps, and whom they spare. */
  private final int[] earlierBits = new int[Integer.SIZE];

  private final int[] earlierSpared = new int[Integer.SIZE];
  private int earlier;
  private int redundantNext;
  private int skipped;

  /** The index of the agent whose known step the listener is told of, or -1. */
  private int recalledMover = -1;

  private boolean skippedAlters;
  private List<Object> runnable = List.of();
  private boolean changed;
  private boolean clashed;

  /** Whether a step from the loaded state has changed it, failed, or could not be tried. */
  private boolean eventful;

  private String firstClash = "";

  /**
   * Prepares a search.
   *
   * @param engine one of compiled machines
   * @param pulse runs before each evaluation, and may end the search by throwing
   */
  public StateSpace(
      Specification specification,
      Engine engine,
      Limits limits,
      boolean interleaved,
      Identity identity,
      Runnable pulse) {
    this.specification = specification;
    this.engine = engine;
    this.settings = Inputs.from(choices, specification, limits);
    // Only these policies move several agents in one step.
    this.interleaved =
        interleaved
            || !EnumSet.of(Scheduling.DEFAULT, Scheduling.ALL_FIRST)
                .contains(specification.scheduling());
    this.movesAlone = this.interleaved || specification.scheduling() == Scheduling.DEFAULT;
    this.identity = identity;
    this.pulse = pulse;
    this.countsSteps = applies(Builtin.STEPCOUNT);
  }

  private boolean applies(Builtin builtin) {
    Set<Node> found = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Node code : specification.code()) {
      code.walk(
          node -> {
            if ((node instanceof Term.Apply apply && apply.builtin() == builtin)
                || (node instanceof Term.Literal literal
                    && new FunctionValue(builtin.label()).equals(literal.value()))) {
              found.add(node);
            }
          });
    }
    return !found.isEmpty();
  }

  public Specification specification() {
    return specification;
  }

  private LoadedState memory() {
    return requireNonNull(memory);
  }

  /** The machine, in the loaded state. */
  public Machine machine() {
    return memory().machine;
  }

  /** The locations of one function in the loaded state. */
  public Map<Location, Object> entries(String function) {
    return memory().probe.entries(function);
  }

  /** Why some steps could not be tried. */
  public Set<String> gaps() {
    return gaps;
  }

  /** The first clash between different agents, which the scheduler would avoid; or empty. */
  public String firstClash() {
    return firstClash;
  }

  /** From now on gives states as a real run would have them, as far as choices can tell. */
  public void beConcrete() {
    stepMemory = null;
    if (memory != null && memory.identity == Identity.ANONYMOUS) {
      memory.identity = Identity.ORDERED;
    }
  }

  /** A hash that is the same for all states that this search takes to be one. */
  public long fingerprint(Delta state) {
    return identity == Identity.ANONYMOUS ? memory().fresh.fingerprint(state) : state.hash();
  }

  /** Tells of each outcome of the init step. */
  public void roots(Listener listener) {
    runnable = List.of(Element.INIT_AGENT);
    movers.clear();
    movers.add(Element.INIT_AGENT);
    choices.reset();
    do {
      pulse.run();
      Machine machine = engine.create(settings);
      try {
        machine.start();
        machine.move(runnable);
      } catch (StepFailure | Unenumerable stopped) {
        note(stopped, listener::failed);
        continue;
      }
      if (memory == null) {
        memory = new LoadedState((CompiledMachine) machine, identity, countsSteps);
        stepMemory = countsSteps ? null : new StepMemory(specification, memory);
      }
      memory.load(new Delta());
      memory.writeAll(machine);
      arrive(ValueSet.EMPTY, listener);
    } while (choices.advance());
  }

  public void load(Delta state) {
    memory().load(state);
  }

  /**
   * Tells of each step from the loaded state. Where no agent can move, the state follows itself.
   */
  public void successors(Listener listener) {
    successors(listener, 0);
  }

  /**
   * Leaves out steps to states that a breadth-first search has met already. If Ann and Bob do not
   * affect each other, and this state was first reached by Bob's step, then Ann's step from here
   * leads where Bob's did after Ann's, which came first. The search must have tried the steps from
   * every earlier state.
   *
   * @param redundant what {@link #redundantNext} was at the step that first led to this state
   */
  public void successors(Listener listener, int redundant) {
    earlier = 0;
    recalledMover = -1;
    redundantNext = 0;
    skipped = 0;
    skippedAlters = false;
    runnable = machine().runnable();
    movers.clear();
    active.clear();
    eventful = false;
    if (runnable.isEmpty()) {
      choices.reset();
      listener.reached(memory().loaded);
    } else if (specification.scheduling() == Scheduling.ONE_BY_ONE) {
      inTurn(listener);
    } else if (movesAlone || allClash(listener)) {
      for (int index = 0; index < runnable.size(); index++) {
        alone(index, redundant, listener);
        // An agent that changes nothing adds nothing to a step of others.
        if (changed && !interleaved) {
          active.add(runnable.get(index));
        }
      }
      subsets(0, listener);
    }
  }

  /** Tells of the steps of one runnable agent, from memory if it can. */
  private void alone(int agent, int redundant, Listener listener) {
    KnownSteps steps = stepMemory == null ? null : stepMemory.of(runnable, agent);
    boolean skips = steps != null && (redundant & steps.bit) != 0;
    KnownSteps.Outcomes known =
        steps == null
            ? null
            : skips ? steps.findAlike(memory().loaded) : steps.find(memory().loaded);
    if (steps == null || known == null) {
      movers.add(runnable.get(agent));
      learn(steps != null && steps.pays() ? steps : null, listener);
      movers.clear();
      return;
    }
    changed = known.changed;
    eventful |= known.altered;
    recalled += known.count();
    int spared = steps.sparedBy(known);
    if (skips) {
      skipped += known.count();
      skippedAlters |= known.altered;
    } else {
      redundantNext = earlierSparing(steps.bit) & spared;
      recalledMover = agent;
      for (int outcome = 0; outcome < known.count(); outcome++) {
        pulse.run();
        KnownSteps.follow(memory().loaded, known, outcome, successor);
        listener.reached(successor);
      }
      recalledMover = -1;
      redundantNext = 0;
    }
    if (steps.bit != 0 && movesAlone) {
      earlierBits[earlier] = steps.bit;
      earlierSpared[earlier++] = spared;
    }
  }

  private int earlierSparing(int bit) {
    int bits = 0;
    for (int index = 0; index < earlier; index++) {
      bits |= (earlierSpared[index] & bit) != 0 ? earlierBits[index] : 0;
    }
    return bits;
  }

  /** Whose steps may be left out after the step that the listener is being told of. */
  public int redundantNext() {
    return redundantNext;
  }

  /** How many steps from the loaded state were left out. */
  public int skipped() {
    return skipped;
  }

  /** Whether one of those leads to another state. */
  public boolean skippedAlters() {
    return skippedAlters;
  }

  private void learn(@Nullable KnownSteps steps, Listener listener) {
    boolean eventfulBefore = eventful;
    eventful = false;
    learning = steps;
    try {
      outcomes(ValueSet.EMPTY, listener);
      if (learning != null) {
        learning.keep(memory().loaded, changed, eventful);
      }
    } finally {
      learning = null;
      eventful |= eventfulBefore;
    }
  }

  /** How many steps were known from other states, and so were not evaluated. */
  long recalled() {
    return recalled;
  }

  /**
   * Whether agents have programs in the loaded state, and yet no step can change it. Ask after
   * {@link #successors}. Where rules read the step count, a later step might, so the answer is no.
   */
  public boolean isDeadlock() {
    if (runnable.isEmpty()) {
      return !waitingAgents().isEmpty();
    } else if (!eventful && !countsSteps && specification.scheduling() == Scheduling.ONE_BY_ONE) {
      // Those who have had their turn get another.
      for (Object agent : runnable) {
        movers.add(agent);
        outcomes(ValueSet.EMPTY, IGNORING);
        movers.clear();
      }
    }
    return !eventful && !countsSteps;
  }

  /** The agents of the loaded state that have a program and are not terminated. */
  private List<Object> waitingAgents() {
    List<Object> waiting = new ArrayList<>();
    if (machine().read(Location.of(Machine.AGENTS)) instanceof ValueSet agents) {
      for (Object agent : agents) {
        if (machine().read(Location.of(Machine.PROGRAM, agent)) != null
            && !Objects.equals(machine().read(Location.of(Machine.HALTED, agent)), false)) {
          waiting.add(agent);
        }
      }
    }
    return waiting;
  }

  /** Moves all agents, and says whether they can clash, so that fewer would be tried. */
  private boolean allClash(Listener listener) {
    movers.addAll(runnable);
    outcomes(ValueSet.EMPTY, listener);
    movers.clear();
    return clashed;
  }

  private void inTurn(Listener listener) {
    ValueSet round = memory().round();
    ValueSet done = runnable.stream().allMatch(round::contains) ? ValueSet.EMPTY : round;
    for (Object agent : runnable) {
      if (!done.contains(agent)) {
        movers.add(agent);
        outcomes(done, listener);
        movers.clear();
      }
    }
  }

  private void subsets(int from, Listener listener) {
    for (int index = from; index < active.size(); index++) {
      movers.add(active.get(index));
      if (movers.size() > 1) {
        outcomes(ValueSet.EMPTY, listener);
      }
      subsets(index + 1, listener);
      movers.remove(movers.size() - 1);
    }
  }

  private void outcomes(ValueSet round, Listener listener) {
    changed = false;
    clashed = false;
    choices.reset();
    do {
      pulse.run();
      Fault clash;
      try {
        clash = machine().move(movers);
      } catch (StepFailure | Unenumerable stopped) {
        note(stopped, listener::failed);
        continue;
      }
      if (clash == null) {
        arrive(round, listener);
      } else {
        clashed = true;
        firstClash = firstClash.isEmpty() ? clash.reason(machine()::nameOf) : firstClash;
      }
    } while (choices.advance());
  }

  private void arrive(ValueSet round, Listener listener) {
    if (specification.scheduling() == Scheduling.ONE_BY_ONE) {
      memory().writeRound(round.with(movers.get(0)));
    }
    memory().takeSuccessor(successor);
    changed |= memory().changed();
    eventful |= memory().altered();
    if (learning != null) {
      learning.hear(successor);
    }
    listener.reached(successor);
  }

  private void note(RuntimeException stopped, Consumer<StepFailure> failed) {
    eventful = true;
    learning = null;
    if (!(stopped instanceof StepFailure failure)) {
      gaps.add("the values of " + stopped.getMessage() + " cannot be enumerated");
    } else if (failure.kind() == StepFailure.Kind.LIMIT) {
      gaps.add(failure.site() + (failure.site().isEmpty() ? "" : ": ") + failure.reason());
    } else if (failure.reason().endsWith(FileAccess.REFUSAL)) {
      gaps.add("the contents of files cannot be enumerated");
    } else {
      failed.accept(failure);
    }
  }

  /** Tells of each value that a function may have in the loaded state. */
  public void values(
      String function,
      @Nullable Object[] arguments,
      Consumer<@Nullable Object> found,
      Consumer<StepFailure> failed) {
    choices.reset();
    do {
      pulse.run();
      Object value;
      try {
        value = machine().query(function, arguments);
      } catch (StepFailure | Unenumerable stopped) {
        note(stopped, failed);
        continue;
      }
      found.accept(value);
    } while (choices.advance());
  }

  /** The step that the listener is being told of. Ask only after {@link #beConcrete}. */
  public Move move() {
    return new Move(movers.stream().map(runnable::indexOf).toList(), choices.made());
  }

  /**
   * Fills in the numbers of the agents that this step keeps waiting. One whose id changes is left
   * out: by age an id only falls, so that cannot go on for ever.
   */
  public void waiting(BitSet numbers) {
    numbers.clear();
    int next = 0;
    for (int index = 0; index < runnable.size(); index++) {
      Object agent = runnable.get(index);
      if (next < movers.size() && movers.get(next) == agent) {
        next++;
      } else if (index != recalledMover && memory().kept(agent)) {
        numbers.set(agentNumbers.computeIfAbsent(agent, a -> agentNumbers.size()));
      }
    }
  }
}
