package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exported state, under what the open sequences of the decision rule have written. */
final class SymbolicStore {
  /** What one sequence has written so far. */
  static final class Layer {
    private final Map<Location, Symbolic> values = new LinkedHashMap<>();
    private final Map<Location, List<GuardedUpdate>> history = new LinkedHashMap<>();

    /** Updates at locations that depend on the request. Their functions can no longer be read. */
    private final List<GuardedUpdate> blind = new ArrayList<>();

    /** Prints and obligations. */
    private final List<GuardedUpdate> remarks = new ArrayList<>();
  }

  private record Row(ValueList before, Symbolic value) {}

  private final Map<String, Map<ValueList, Object>> tables;
  private final PathCondition branch;
  private final Comparisons comparisons;
  private final Footprint footprint;
  private final Deque<Layer> layers = new ArrayDeque<>();

  SymbolicStore(
      Map<String, Map<ValueList, Object>> tables,
      PathCondition branch,
      Comparisons comparisons,
      Footprint footprint) {
    this.footprint = footprint;
    this.tables = tables;
    this.branch = branch;
    this.comparisons = comparisons;
  }

  /** The value of a function. Arguments that depend on the request select among its entries. */
  Symbolic read(String function, List<Residue> arguments, Position position) {
    return read(function, arguments, key -> true, position);
  }

  /** The same, where only the entries with some keys can be meant. */
  Symbolic read(
      String function, List<Residue> arguments, Predicate<ValueList> possible, Position position) {
    for (Layer layer : layers) {
      for (GuardedUpdate write : layer.blind) {
        if (write.function().equals(function)) {
          throw Inexpressible.at(
              position,
              "a read of " + function + " after an update whose location depends on the request",
              "keep the value in a let instead");
        }
      }
    }
    if (arguments.stream().allMatch(Residue.Known.class::isInstance)) {
      return at(
          Location.of(function, arguments.stream().map(SymbolicOperators::valueOf).toArray()));
    }
    List<Symbolic.Case> cases = new ArrayList<>();
    List<Condition> hits = new ArrayList<>();
    int last =
        IntStream.range(0, arguments.size())
            .filter(index -> !(arguments.get(index) instanceof Residue.Known))
            .max()
            .orElseThrow();
    entries(function, arguments, possible, last)
        .forEach(
            (row, options) -> {
              Condition hit =
                  comparisons.member(
                      arguments.get(last), new Residue.Known(ValueList.copyOf(options)), position);
              for (int i = last - 1; i >= 0 && !Conditions.isFalse(hit); i--) {
                hit =
                    Conditions.and(
                        comparisons.equal(
                            arguments.get(i), new Residue.Known(row.before().get(i)), position),
                        hit);
              }
              hit = branch.knowledge().reduce(hit);
              if (!Conditions.isFalse(hit)) {
                row.value().addUnder(hit, cases);
                hits.add(hit);
              }
            });
    Symbolic.UNDEF.addUnder(branch.knowledge().reduce(Conditions.not(Conditions.any(hits))), cases);
    return Symbolic.merged(cases);
  }

  /**
   * The entries that agree with the known arguments, grouped so that a group differs only in the
   * argument number {@code last}.
   */
  private Map<Row, List<@Nullable Object>> entries(
      String function, List<Residue> arguments, Predicate<ValueList> possible, int last) {
    Set<ValueList> keys = new LinkedHashSet<>(tables.getOrDefault(function, Map.of()).keySet());
    keys.addAll(written(function));
    if (!keys.isEmpty()) {
      // Which entries there are is not recorded, so the search must be the very same one.
      arguments.stream()
          .filter(Residue.Known.class::isInstance)
          .forEach(known -> footprint.pin(SymbolicOperators.valueOf(known)));
    }
    Map<Row, List<@Nullable Object>> rows = new LinkedHashMap<>();
    for (ValueList key : keys) {
      if (key.size() == arguments.size()
          && possible.test(key)
          && IntStream.range(0, key.size())
              .allMatch(
                  i ->
                      !(arguments.get(i) instanceof Residue.Known known)
                          || Objects.equals(known.value(), key.get(i)))) {
        footprint.pin(key);
        rows.computeIfAbsent(
                new Row(key.slice(0, last), at(new Location(function, key))),
                row -> new ArrayList<>())
            .add(key.get(last));
      }
    }
    return rows;
  }

  /** The arguments at which the open sequences have written a function. */
  List<ValueList> written(String function) {
    return layers.stream()
        .flatMap(layer -> layer.values.keySet().stream())
        .filter(at -> at.function().equals(function))
        .map(Location::arguments)
        .toList();
  }

  Symbolic at(Location location) {
    for (Layer layer : layers) {
      Symbolic value = layer.values.get(location);
      if (value != null) {
        return value;
      }
    }
    Object stated = tables.getOrDefault(location.function(), Map.of()).get(location.arguments());
    footprint.read(location, stated);
    return Symbolic.known(stated);
  }

  void beginSequence() {
    layers.push(new Layer());
  }

  /** Applies one part of the innermost sequence, and notes for which requests it clashes. */
  void fire(List<GuardedUpdate> writes) {
    Layer layer = layers.element();
    Map<Location, List<GuardedUpdate>> byLocation = new LinkedHashMap<>();
    for (GuardedUpdate write : writes) {
      if (write.isPrint() || write.isObligation()) {
        layer.remarks.add(write);
      } else if (write.arguments() != null) {
        byLocation.computeIfAbsent(write.location(), location -> new ArrayList<>()).add(write);
      } else {
        writes.stream()
            .filter(other -> other.function().equals(write.function()))
            .filter(other -> !other.equals(write))
            .forEach(other -> refuseTogether(write, other));
        layer.blind.add(write);
      }
    }
    byLocation.forEach(
        (location, its) -> {
          noteClashes(its);
          Symbolic value = at(location);
          List<GuardedUpdate> order = new ArrayList<>(its);
          if (its.stream().allMatch(write -> write.change() == Rule.Change.ASSIGN)) {
            // The last to be applied gives the first case, and rules should stand as in the source.
            Collections.reverse(order);
          }
          for (GuardedUpdate write : order) {
            value = PathCondition.bounded(changed(value, write), write.position());
          }
          layer.values.put(location, value);
          layer.history.computeIfAbsent(location, l -> new ArrayList<>()).addAll(its);
        });
  }

  /** A partial update makes one member conditional, so that many of them still give one set. */
  private Symbolic changed(Symbolic old, GuardedUpdate write) {
    if (write.change() == Rule.Change.ASSIGN) {
      return Symbolic.choice(write.guard(), write.value(), old);
    }
    return branch.lift(
        List.of(old),
        write.position(),
        held ->
            Symbolic.of(Comparisons.isSet(held.get(0)) ? edited(held.get(0), write) : held.get(0)));
  }

  private Residue edited(Residue set, GuardedUpdate write) {
    Position position = write.position();
    List<Residue.Item> items = new ArrayList<>(comparisons.items(set, position));
    for (Symbolic.Case member : write.value().cases()) {
      Condition happens = Conditions.and(write.guard(), member.guard());
      if (write.change() == Rule.Change.ADD) {
        items.add(new Residue.Item(happens, member.value()));
      } else {
        items.replaceAll(
            item -> {
              Condition removed =
                  Conditions.and(
                      happens, comparisons.equal(item.value(), member.value(), position));
              return new Residue.Item(
                  Conditions.and(item.present(), Conditions.not(removed)), item.value());
            });
      }
    }
    return SymbolicOperators.collection(true, items);
  }

  private void noteClashes(List<GuardedUpdate> writes) {
    if (writes.stream()
        .allMatch(
            write ->
                write.change() == writes.get(0).change() && write.change() != Rule.Change.ASSIGN)) {
      return;
    }
    for (int i = 0; i < writes.size(); i++) {
      for (GuardedUpdate earlier : writes.subList(0, i)) {
        noteClash(earlier, writes.get(i));
      }
    }
  }

  private void noteClash(GuardedUpdate a, GuardedUpdate b) {
    boolean assignments = a.change() == Rule.Change.ASSIGN && b.change() == Rule.Change.ASSIGN;
    boolean mixed =
        !assignments && (a.change() == Rule.Change.ASSIGN || b.change() == Rule.Change.ASSIGN);
    if (mixed || !a.combinable() || !b.combinable()) {
      refuseTogether(a, b);
    } else if (assignments || a.change() != b.change()) {
      Position position = b.position();
      Condition both = Conditions.and(a.guard(), b.guard());
      Symbolic same =
          branch.under(
              both,
              Symbolic.known(assignments),
              () ->
                  branch.lift(
                      List.of(a.value(), b.value()),
                      position,
                      pair ->
                          Symbolic.truth(comparisons.equal(pair.get(0), pair.get(1), position))));
      branch.fail(Conditions.and(both, same.when(!assignments)), position);
    }
  }

  private void refuseTogether(GuardedUpdate a, GuardedUpdate b) {
    if (!branch.excludes(Conditions.and(a.guard(), b.guard()))) {
      throw Inexpressible.at(
          b.position(),
          "whether two parallel updates of " + b.function() + " clash",
          "make them one after the other, with seq");
    }
  }

  /** Ends the innermost sequence, and returns the updates that have its effect. */
  List<GuardedUpdate> endSequence() {
    Layer layer = layers.pop();
    List<GuardedUpdate> writes = new ArrayList<>(layer.blind);
    writes.addAll(layer.remarks);
    layer.history.forEach(
        (location, its) -> {
          GuardedUpdate last = its.get(its.size() - 1);
          if (last.change() != Rule.Change.ASSIGN
              && its.stream().allMatch(write -> write.change() == last.change())) {
            writes.addAll(its);
            return;
          }
          Condition any = Conditions.any(its.stream().map(GuardedUpdate::guard).toList());
          boolean combinable =
              its.stream()
                  .allMatch(write -> write.change() == Rule.Change.ASSIGN && write.combinable());
          writes.add(
              new GuardedUpdate(
                  any,
                  location.function(),
                  location.arguments(),
                  Rule.Change.ASSIGN,
                  requireNonNull(layer.values.get(location)),
                  combinable,
                  last.position()));
        });
    return writes;
  }
}
