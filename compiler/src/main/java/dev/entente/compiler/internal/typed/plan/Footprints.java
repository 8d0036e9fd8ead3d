package dev.entente.compiler.internal.typed.plan;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Tells which functions some code reads and updates, its calls included. */
public final class Footprints {
  /** What code may do besides reading and updating. */
  public enum Habit {
    /** Has parts that see the updates of earlier ones. */
    SEQUENCE,
    /** Has a {@code while} or {@code iterate}. */
    LOOP,
    /** Visits the members of a collection. */
    VISIT,
    /** Makes a free choice or a fresh element. */
    CHOICE,
    PRINT
  }

  /**
   * The functions that some code touches.
   *
   * @param dropped those whose updates {@code local} or {@code return} drops; they count as read
   */
  public record Footprint(
      Set<String> reads, Set<String> writes, Set<String> dropped, Set<Habit> habits) {
    Footprint() {
      this(new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), EnumSet.noneOf(Habit.class));
    }

    boolean addAll(Footprint other) {
      List<Boolean> grew =
          List.of(
              reads.addAll(other.reads),
              writes.addAll(other.writes),
              dropped.addAll(other.dropped),
              habits.addAll(other.habits));
      return grew.contains(true);
    }

    public boolean touches(String function) {
      return reads.contains(function) || writes.contains(function);
    }

    /** The functions that are updated, if only for a while. */
    public Set<String> changes() {
      Set<String> all = new TreeSet<>(writes);
      all.addAll(dropped);
      return all;
    }

    public Set<String> touched() {
      Set<String> all = new TreeSet<>(reads);
      all.addAll(writes);
      return all;
    }
  }

  private final Specification specification;
  private final Calls calls;
  private final Map<String, Footprint> definitions = new HashMap<>();

  /** The definitions whose footprints are still growing, as they must where calls recur. */
  private final List<String> unfinished = new ArrayList<>();

  Footprints(Specification specification, Calls calls) {
    this.specification = specification;
    this.calls = calls;
  }

  public Footprint of(Node code) {
    Footprint all = new Footprint();
    collect(code, all);
    return all;
  }

  /** The footprint of the rule or derived function that a node calls, if it is a call. */
  public Optional<Footprint> ofCallee(Node node) {
    return calleeOf(node).map(this::ofDefinition);
  }

  static Optional<String> calleeOf(Node node) {
    return Optional.ofNullable(
        node instanceof Rule.Call call
            ? call.rule()
            : node instanceof Term.Derive derive ? derive.function() : null);
  }

  static Node bodyOf(String name, Specification specification) {
    return specification.rules().containsKey(name)
        ? specification.rule(name).body()
        : specification.derived(name).body();
  }

  private Footprint ofDefinition(String name) {
    if (!definitions.containsKey(name)) {
      discover(name);
      finish();
    }
    return requireNonNull(definitions.get(name));
  }

  private void discover(String name) {
    if (definitions.putIfAbsent(name, new Footprint()) == null) {
      unfinished.add(name);
    }
  }

  private void finish() {
    for (int i = 0; i < unfinished.size(); i++) {
      bodyOf(unfinished.get(i), specification)
          .walk(node -> calleeOf(node).ifPresent(this::discover));
    }
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int i = unfinished.size() - 1; i >= 0; i--) {
        String name = unfinished.get(i);
        grew |= ofDefinition(name).addAll(of(bodyOf(name, specification)));
      }
    }
    unfinished.clear();
  }

  private void collect(Node node, Footprint all) {
    if (node instanceof Rule.Update update) {
      noteWrite(update.target(), all);
      update.target().children().forEach(argument -> collect(argument, all));
      collect(update.value(), all);
      if (update.change() != Rule.Change.ASSIGN) {
        collect(update.target(), all);
      }
      return;
    }
    boolean drops = node instanceof Rule.Local || node instanceof Term.Return;
    Footprint inner = drops ? new Footprint() : all;
    node.children().forEach(child -> collect(child, inner));
    if (drops) {
      List<String> dropped =
          node instanceof Rule.Local local ? local.functions() : List.copyOf(inner.writes);
      dropped.forEach(inner.writes::remove);
      inner.dropped.addAll(dropped);
      inner.reads.addAll(dropped);
      all.addAll(inner);
    } else if (node instanceof Term.Read read) {
      all.reads.add(read.function());
    } else if (node instanceof Rule.Call call) {
      for (Binding binding : calls.bindings(call)) {
        if (binding.term() instanceof Term.Read read) {
          all.reads.add(read.function());
        }
        if (calls.isAssigned(binding.variable())) {
          noteWrite(binding.term(), all);
        }
      }
    }
    ofCallee(node).ifPresent(all::addAll);
    all.habits.addAll(habitsOf(node));
  }

  private static void noteWrite(Term target, Footprint all) {
    if (target instanceof Term.Read read) {
      all.writes.add(read.function());
    }
  }

  private static Set<Habit> habitsOf(Node node) {
    if (node instanceof Rule.Over over) {
      return switch (over.mode()) {
        case CHOOSE -> Set.of(Habit.CHOICE);
        case FORALL -> Set.of(Habit.VISIT);
        case FOREACH -> Set.of(Habit.VISIT, Habit.SEQUENCE);
      };
    } else if (node instanceof Rule.Print) {
      return Set.of(Habit.PRINT);
    } else if (node instanceof Rule.Loop) {
      return Set.of(Habit.LOOP, Habit.SEQUENCE);
    } else if (node instanceof Rule.Sequence || node instanceof Term.Return) {
      return Set.of(Habit.SEQUENCE);
    } else if (node instanceof Term.Quantified || node instanceof Term.Comprehension) {
      return Set.of(Habit.VISIT);
    }
    boolean draws =
        node instanceof Term.Pick
            || node instanceof Rule.Import
            || (node instanceof Term.Apply apply
                && (apply.builtin() == Builtin.RANDOM || apply.builtin() == Builtin.RANDOM_VALUE));
    return draws ? Set.of(Habit.CHOICE) : Set.of();
  }
}
