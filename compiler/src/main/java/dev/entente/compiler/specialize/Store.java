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
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The exported state, under what the open sequences of the decision rule have written. */
final class Store {
  /** What one sequence has written so far. */
  static final class Layer {
    private final Map<Location, Symbolic> values = new LinkedHashMap<>();
    private final Map<Location, List<Write>> history = new LinkedHashMap<>();

    /** Updates at locations that depend on the request. Their functions can no longer be read. */
    private final List<Write> blind = new ArrayList<>();
  }

  private final Map<String, Map<ValueList, Object>> tables;
  private final Branch branch;
  private final Comparisons comparisons;
  private final Deque<Layer> layers = new ArrayDeque<>();

  Store(Map<String, Map<ValueList, Object>> tables, Branch branch, Comparisons comparisons) {
    this.tables = tables;
    this.branch = branch;
    this.comparisons = comparisons;
  }

  /** The value of a function. Arguments that depend on the request select among its entries. */
  Symbolic read(String function, List<Residue> arguments, Position position) {
    for (Layer layer : layers) {
      for (Write write : layer.blind) {
        if (write.function().equals(function)) {
          throw Inexpressible.at(
              position,
              "a read of " + function + " after an update whose location depends on the request",
              "keep the value in a let instead");
        }
      }
    }
    if (arguments.stream().allMatch(Residue.Known.class::isInstance)) {
      return at(Location.of(function, arguments.stream().map(Operations::valueOf).toArray()));
    }
    Set<ValueList> keys = new LinkedHashSet<>(tables.getOrDefault(function, Map.of()).keySet());
    layers.forEach(
        layer ->
            layer.values.keySet().stream()
                .filter(at -> at.function().equals(function))
                .forEach(at -> keys.add(at.arguments())));
    List<Symbolic.Case> cases = new ArrayList<>();
    List<Condition> hits = new ArrayList<>();
    for (ValueList key : keys) {
      Condition hit = Conditions.of(key.size() == arguments.size());
      for (int i = 0; i < key.size() && !Conditions.isFalse(hit); i++) {
        hit =
            Conditions.and(
                hit, comparisons.equal(arguments.get(i), new Residue.Known(key.get(i)), position));
      }
      hit = branch.knowledge().reduce(hit);
      if (!Conditions.isFalse(hit)) {
        at(new Location(function, key)).addUnder(hit, cases);
        hits.add(hit);
      }
    }
    Symbolic.UNDEF.addUnder(branch.knowledge().reduce(Conditions.not(Conditions.any(hits))), cases);
    return Symbolic.merged(cases);
  }

  Symbolic at(Location location) {
    for (Layer layer : layers) {
      Symbolic value = layer.values.get(location);
      if (value != null) {
        return value;
      }
    }
    return Symbolic.known(
        tables.getOrDefault(location.function(), Map.of()).get(location.arguments()));
  }

  void beginSequence() {
    layers.push(new Layer());
  }

  /** Applies one part of the innermost sequence, and notes for which requests it clashes. */
  void fire(List<Write> writes) {
    Layer layer = layers.element();
    Map<Location, List<Write>> byLocation = new LinkedHashMap<>();
    for (Write write : writes) {
      if (write.arguments() != null) {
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
          for (Write write : its) {
            value = Branch.bounded(changed(value, write), write.position());
          }
          layer.values.put(location, value);
          layer.history.computeIfAbsent(location, l -> new ArrayList<>()).addAll(its);
        });
  }

  /** A partial update makes one member conditional, so that many of them still give one set. */
  private Symbolic changed(Symbolic old, Write write) {
    if (write.change() == Rule.Change.ASSIGN) {
      return Symbolic.choice(write.guard(), write.value(), old);
    }
    return branch.lift(
        List.of(old),
        write.position(),
        held ->
            Symbolic.of(Comparisons.isSet(held.get(0)) ? edited(held.get(0), write) : held.get(0)));
  }

  private Residue edited(Residue set, Write write) {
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
    return Operations.collection(true, items);
  }

  private void noteClashes(List<Write> writes) {
    if (writes.stream()
        .allMatch(
            write ->
                write.change() == writes.get(0).change() && write.change() != Rule.Change.ASSIGN)) {
      return;
    }
    for (int i = 0; i < writes.size(); i++) {
      for (Write earlier : writes.subList(0, i)) {
        noteClash(earlier, writes.get(i));
      }
    }
  }

  private void noteClash(Write a, Write b) {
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

  private void refuseTogether(Write a, Write b) {
    if (!branch.excludes(Conditions.and(a.guard(), b.guard()))) {
      throw Inexpressible.at(
          b.position(),
          "whether two parallel updates of " + b.function() + " clash",
          "make them one after the other, with seq");
    }
  }

  /** Ends the innermost sequence, and returns the updates that have its effect. */
  List<Write> endSequence() {
    Layer layer = layers.pop();
    List<Write> writes = new ArrayList<>(layer.blind);
    layer.history.forEach(
        (location, its) -> {
          Write last = its.get(its.size() - 1);
          if (last.change() != Rule.Change.ASSIGN
              && its.stream().allMatch(write -> write.change() == last.change())) {
            writes.addAll(its);
            return;
          }
          Condition any = Conditions.any(its.stream().map(Write::guard).toList());
          boolean combinable =
              its.stream()
                  .allMatch(write -> write.change() == Rule.Change.ASSIGN && write.combinable());
          writes.add(
              new Write(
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
