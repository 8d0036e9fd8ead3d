package dev.entente.store;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.internal.DecisionRules;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Decision;
import dev.entente.runtime.Limits;
import dev.entente.runtime.MachineBuilder;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.StateMachine;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A machine of a specification, called by names where a generated class has methods. */
final class ModelMachine extends StateMachine {
  static final String CLINIC =
      """
      CoreASM Clinic use Standard init Open
      enum Effect = {permit, deny, notapplicable}
      enum Act = {view, force, print_it}
      universe Staff
      /** @name */ function Called : ELEMENT -> STRING
      function Person : STRING -> Staff
      function Team : -> SET initially {}
      function Level : Staff -> NUMBER
      function Allowed : Act -> SET
      function Notes : -> MAP initially { -> }
      function Log : -> LIST initially []
      function static Most : -> NUMBER initially 1000
      /** @obligation "urn:audit" */ rule Audit(who) = skip
      /** @invariant */ derived NoOneAboveMost = forall s in Staff holds Level(s) <= Most
      rule Open = { Allowed(view) := {view, print_it}  Allowed(print_it) := {}  program(self) := undef }
      rule Hire(name) =
        if Person(name) != undef then print "refused: taken"
        else extend Staff with s do { Called(s) := name  Person(name) := s  Level(s) := 0  add s to Team  result := s  print "hired" }
      rule Fire(name) = let s = Person(name) in if s != undef then
        { Called(s) := undef  Person(name) := undef  Level(s) := undef  Staff(s) := false  remove s from Team }
      rule Raise(name, amount) = let s = Person(name) in if s != undef then Level(s) := Level(s) + amount
      rule Note(text) = choose n in [1 .. 5] do { add {n -> text} to Notes  Log := [text, n / 3] }
      rule Nest = seqblock Log := []  iterate if size(Team) < 401 then { Log := [Log]  add size(Team) to Team } endseqblock
      /** @decision */
      rule Judge(s /* : Staff */, c /* : STRING */, r /* : STRING */, a /* : Act */) =
        if a = force then { Audit(s)  result := permit }
        else result := if s memberof Team then permit else deny
      """;

  private static final Map<String, Compiled> COMPILED = new ConcurrentHashMap<>();

  private record Compiled(Specification specification, Engine engine) {}

  private static final class Builder extends MachineBuilder<Builder> {
    @Override
    protected Builder self() {
      return this;
    }
  }

  final List<String> printed = new CopyOnWriteArrayList<>();
  private final Specification specification;

  ModelMachine() {
    this(CLINIC);
  }

  ModelMachine(String text) {
    Compiled compiled = COMPILED.computeIfAbsent(text, ModelMachine::compile);
    specification = compiled.specification();
    start(
        new Builder().enforceInvariants().onPrint(printed::add),
        settings -> (CompiledMachine) compiled.engine().create(settings),
        null);
  }

  private static Compiled compile(String text) {
    try {
      Path file = Files.writeString(Files.createTempFile("clinic", ".casm"), text);
      Specification specification = FrontEnd.compile(file, Limits.STANDARD).checked();
      Files.delete(file);
      return new Compiled(specification, Engine.compiled(specification));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Store open(String store) {
    return Store.at(store).maxLag(Duration.ofSeconds(60)).onCreate(this::run).open(this);
  }

  Outcome call(String rule, Object... arguments) {
    return perform(specification.rule(rule).value(), arguments);
  }

  Decision decide(String subject, String action) {
    return evaluate(
        DecisionRules.describe(specification, specification.decision().orElseThrow()),
        subject,
        "",
        "Chart",
        action);
  }

  Image image() {
    return withEngine(Machine::image);
  }

  /** The state that the reference interpreter reaches with the calls of a history. */
  Image replay(List<HistoryEntry> history) {
    Machine reference = Engine.reference(specification).create(new Settings());
    reference.start();
    reference.step();
    for (HistoryEntry entry : history) {
      if (entry.kind() == HistoryEntry.Kind.CALL) {
        reference.call(specification.rule(entry.operation()).value(), entry.arguments().toArray());
      }
    }
    return reference.image();
  }

  /** The locations of a function, as text. */
  List<String> show(String function) {
    return withEngine(
        engine ->
            engine.state().entrySet().stream()
                .filter(entry -> entry.getKey().function().equals(function))
                .map(
                    entry ->
                        entry.getKey().show(value -> Values.quote(value, engine::nameOf))
                            + " = "
                            + Values.quote(entry.getValue(), engine::nameOf))
                .toList());
  }
}
