package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.InPlaceRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tells which updates of parallel rules must be held back. All others can be written at once: no
 * rule that is evaluated later could see them or clash with them.
 */
public final class UpdateConflicts {
  /** A count of updates that has no bound. */
  public static final int MANY = 1_000;

  /** Past so many parts that update one function, their arguments are not compared. */
  private static final int MOST_COMPARED = 16;

  private final Calls calls;
  private final ArgumentBounds bounds;
  private final Footprints footprints;
  private final CallExpansion expansion;
  private final StorageLayout layout;

  UpdateConflicts(
      Specification specification,
      Calls calls,
      Footprints footprints,
      CallExpansion expansion,
      StorageLayout layout) {
    this.calls = calls;
    this.bounds = new ArgumentBounds(specification, calls, footprints);
    this.footprints = footprints;
    this.expansion = expansion;
    this.layout = layout;
  }

  /** The functions that one of the parts updates, and a later one reads or updates. */
  public Set<String> among(List<Rule> parts) {
    Map<String, List<Rule>> writers = new HashMap<>();
    Set<String> conflicts = new TreeSet<>();
    for (Rule part : parts) {
      Footprints.Footprint own = footprints.of(part);
      for (String function : own.touched()) {
        List<Rule> earlier = writers.getOrDefault(function, List.of());
        if (earlier.size() > MOST_COMPARED
            || !earlier.stream().allMatch(writer -> bounds.areApart(writer, part, function))) {
          conflicts.add(function);
        }
      }
      own.writes()
          .forEach(
              function -> writers.computeIfAbsent(function, key -> new ArrayList<>()).add(part));
    }
    return conflicts;
  }

  /**
   * The parts of a block, with each sequence behind the plain parts that read what it updates. It
   * can then write in place. Only the order of choices and of prints shows in a run.
   */
  public List<Rule> inBestOrder(List<Rule> parts) {
    List<Rule> order = new ArrayList<>(parts);
    for (int from = parts.size() > MOST_COMPARED ? -1 : parts.size() - 2; from >= 0; from--) {
      Footprints.Footprint own = footprints.of(order.get(from));
      int to = from;
      for (int at = from + 1; at < order.size() && mayPass(own, order.get(at)); at++) {
        to = Collections.disjoint(own.writes(), footprints.of(order.get(at)).reads()) ? to : at;
      }
      order.add(to, order.remove(from));
    }
    return order;
  }

  private boolean mayPass(Footprints.Footprint earlier, Rule later) {
    return earlier.habits().contains(Footprints.Habit.SEQUENCE)
        && footprints.of(later).habits().stream()
            .noneMatch(
                habit ->
                    habit == Footprints.Habit.SEQUENCE
                        || (habit != Footprints.Habit.VISIT && earlier.habits().contains(habit)));
  }

  /** Whether a sequence or loop may read a function after it has updated it. */
  public boolean readsOwnUpdates(Rule sequence, String function) {
    boolean written = !(sequence instanceof Rule.Sequence);
    for (Node part : sequence.children()) {
      Footprints.Footprint own = footprints.of(part);
      if (written && own.reads().contains(function)) {
        return true;
      }
      written |= own.writes().contains(function);
    }
    return false;
  }

  /**
   * Whether each round of a {@code forall} has locations of its own: wherever the function is
   * applied, the loop's variables stand in the same places among the arguments.
   *
   * @param updatesOnly whether to leave reads out
   */
  public boolean keepsRoundsApart(Rule.Over loop, String function, boolean updatesOnly) {
    List<Term.Read> uses = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    Node.of(loop.guard(), loop.body()).forEach(part -> part.walk(nodes::add));
    for (Node node : nodes) {
      Node use = !updatesOnly ? node : node instanceof Rule.Update update ? update.target() : null;
      if (use instanceof Term.Read read && read.function().equals(function)) {
        uses.add(read);
      } else if (footprints
          .ofCallee(node)
          .filter(
              callee -> updatesOnly ? callee.writes().contains(function) : callee.touches(function))
          .isPresent()) {
        return false;
      }
    }
    return loop.generators().stream()
        .allMatch(
            generator ->
                shareArgument(
                    uses,
                    argument ->
                        argument instanceof Term.Use use
                            && use.variable() == generator.variable()));
  }

  /**
   * Whether each agent has locations of its own, since all of the code applies the function to
   * {@code self}.
   */
  public boolean keepsAgentsApart(List<Node> code, String function) {
    List<Term.Read> uses = new ArrayList<>();
    for (Node body : code) {
      body.walk(
          node -> {
            if (node instanceof Term.Read read && read.function().equals(function)) {
              uses.add(read);
            }
          });
    }
    return shareArgument(uses, Term.Self.class::isInstance);
  }

  private static boolean shareArgument(List<Term.Read> uses, Predicate<Term> test) {
    int arity = uses.stream().mapToInt(use -> use.arguments().size()).min().orElse(0);
    return IntStream.range(0, arity)
        .anyMatch(index -> uses.stream().allMatch(use -> test.test(use.arguments().get(index))));
  }

  /**
   * The innermost rule within a block that makes all of its updates of a function, and runs at most
   * once.
   */
  public Rule soleWriter(Rule block, String function) {
    List<Node> writers =
        block.children().stream()
            .filter(part -> footprints.of(part).writes().contains(function))
            .toList();
    boolean runsPartsOnce =
        block instanceof Rule.Parallel || block instanceof Rule.If || block instanceof Rule.Let;
    return runsPartsOnce && writers.size() == 1
        ? soleWriter((Rule) writers.get(0), function)
        : block;
  }

  /** Whether a rule makes an update or prints each time it runs, so that a loop need not look. */
  public boolean alwaysActs(Rule rule) {
    if (rule instanceof Rule.Call call) {
      return !calls.isRecursive(call.rule()) && alwaysActs(expansion.inlined(call));
    }
    boolean runsAllParts =
        rule instanceof Rule.Parallel || rule instanceof Rule.Sequence || rule instanceof Rule.Let;
    return runsAllParts
        ? rule.children().stream().anyMatch(part -> part instanceof Rule inner && alwaysActs(inner))
        : InPlaceRules.alwaysActs(rule);
  }

  /** How many updates of a function one evaluation of a rule makes at most. */
  public int mostUpdates(Rule rule, String function) {
    return count(rule, function, true);
  }

  /** How many places in a rule update a function; {@link #MANY} if one of them is in a loop. */
  public int updateSites(Rule rule, String function) {
    return count(rule, function, false);
  }

  private int count(Rule rule, String function, boolean oneBranch) {
    boolean repeats =
        rule instanceof Rule.Loop
            || (rule instanceof Rule.Over over && over.mode() != Rule.Mode.CHOOSE);
    boolean sequence =
        rule instanceof Rule.Sequence
            || rule instanceof Rule.Loop
            || (rule instanceof Rule.Over over && over.mode() == Rule.Mode.FOREACH);
    if (!footprints.of(rule).writes().contains(function)) {
      return 0;
    } else if (rule instanceof Rule.Update || (sequence && layout.of(function).isField())) {
      return 1;
    } else if (repeats) {
      return MANY;
    } else if (rule instanceof Rule.Call call) {
      return calls.isRecursive(call.rule())
          ? MANY
          : count(expansion.inlined(call), function, oneBranch);
    }
    IntStream parts =
        rule.children().stream()
            .filter(Rule.class::isInstance)
            .mapToInt(part -> count((Rule) part, function, oneBranch));
    boolean exclusive =
        rule instanceof Rule.If || rule instanceof Rule.Over || ExclusiveCases.of(rule).isPresent();
    return Math.min(MANY, oneBranch && exclusive ? parts.max().orElse(0) : parts.sum());
  }
}
