package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Type.Basic;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Shape;
import dev.entente.runtime.internal.step.Machine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows values into locations and results, and reports those that do not belong there. */
final class RuleTyping implements Rule.Visitor<Void> {
  private record Given(Type type, Position position) {}

  private final DefinitionScope walk;
  private final Inference inference;
  private final Specification specification;
  private final TermTyping terms;
  private final List<Given> results = new ArrayList<>();

  RuleTyping(DefinitionScope walk) {
    this.walk = walk;
    this.inference = walk.inference;
    this.specification = inference.specification;
    this.terms = new TermTyping(walk, this::check);
  }

  void walk() {
    if (walk.unit instanceof Symbol.NamedRule rule) {
      check(rule.body());
    } else if (walk.unit instanceof Symbol.Derived derived) {
      giveResult(derived.body());
    } else if (walk.unit instanceof Symbol.Stored function
        && function.kind() != Symbol.Kind.UNIVERSE) {
      checkInitial(function);
    }
    checkResults();
  }

  private void checkInitial(Symbol.Stored function) {
    Term initial = function.initial();
    if (initial == null) {
      return;
    }
    String what = "the initial value of " + function.name();
    if (function.domain().isEmpty()) {
      terms.expect(initial, function.range(), Code.WRONG_VALUE, what);
    } else if (initial instanceof Term.Apply map
        && map.builtin() == Builtin.PAIRS_TO_MAP
        && map.arguments().get(0) instanceof Term.Apply pairs) {
      Type key = function.domain().size() == 1 ? function.domain().get(0) : Types.of(Shape.LIST);
      for (Term pair : pairs.arguments()) {
        terms.expect((Term) pair.children().get(0), key, Code.WRONG_ARGUMENT, "a key in " + what);
        terms.expect(
            (Term) pair.children().get(1),
            function.range(),
            Code.WRONG_VALUE,
            "a value in " + what);
      }
    } else {
      checkInitialTable(function, initial, what);
    }
  }

  /** A list gives the values at 1, 2 and so on; a set or bag the arguments that have a value. */
  private void checkInitialTable(Symbol.Stored function, Term initial, String what) {
    Type key = function.domain().size() == 1 ? function.domain().get(0) : Types.of(Shape.LIST);
    Type.Form form = terms.type(initial) instanceof Type.Many many ? many.form() : Type.Form.RANGE;
    Type table =
        switch (form) {
          case LIST ->
              inference.consistent(Basic.NUMBER, key)
                  ? new Type.Many(form, function.range())
                  : Basic.MAP;
          case SET ->
              inference.consistent(Basic.BOOLEAN, function.range())
                  ? new Type.Many(form, key)
                  : Basic.MAP;
          case BAG ->
              inference.consistent(Basic.NUMBER, function.range())
                  ? new Type.Many(form, key)
                  : Basic.MAP;
          case RANGE, COLLECTION -> Basic.MAP;
        };
    terms.expect(initial, table, Code.WRONG_VALUE, what + ", which has parameters,");
  }

  /** Results may be mixed, unless at least half of them are of one declared type. */
  private void checkResults() {
    Map<Type, Integer> counts = new LinkedHashMap<>();
    results.stream()
        .filter(given -> given.type() instanceof Type.Named)
        .forEach(given -> counts.merge(given.type(), 1, Integer::sum));
    if (counts.isEmpty()) {
      return;
    }
    Type usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (2 * counts.getOrDefault(usual, 0)
        < results.stream()
            .filter(given -> given.type() != Basic.ANY && given.type() != Basic.NOTHING)
            .count()) {
      return;
    }
    for (Given given : results) {
      boolean twoUniverses = isUniverse(usual) && isUniverse(given.type());
      if (!twoUniverses && !inference.consistent(given.type(), usual)) {
        walk.report(
            () ->
                Code.WRONG_RESULT.at(
                    given.position(), walk.unit.name(), given.type().phrase(), usual.phrase()));
      }
    }
  }

  private static boolean isUniverse(Type type) {
    return type instanceof Type.Named named && !named.isEnum();
  }

  private void giveResult(Term value) {
    terms.alternatives(value, alternative -> give(terms.type(alternative), alternative.position()));
  }

  private Type give(Type type, Position position) {
    results.add(new Given(type, position));
    inference.flow(walk.unit.name(), type);
    return type;
  }

  private boolean isResult(Term target) {
    return target instanceof Term.Use use
        && walk.unit instanceof Symbol.NamedRule rule
        && use.variable() == rule.result();
  }

  private void check(@Nullable Rule rule) {
    if (rule != null) {
      rule.dispatch(this);
    }
  }

  /** Types a location, and reports it if it is one that no rule may update. */
  private Type location(Term target) {
    if (target instanceof Term.Read read
        && !specification.function(read.function()).isUpdatable()) {
      String kind = specification.function(read.function()).kind().name().toLowerCase(Locale.ROOT);
      walk.report(
          () ->
              Code.NOT_A_LOCATION
                  .at(target.position(), read.function())
                  .withHint("it is declared " + kind));
    }
    return terms.type(target);
  }

  private Optional<Symbol.Stored> declared(Term target) {
    return target instanceof Term.Read read
        ? Optional.of(specification.function(read.function())).filter(Symbol.Stored::hasSignature)
        : Optional.empty();
  }

  /** Notes that a value of {@code type} is stored in a location that has no signature. */
  private void store(Term target, Type type, Position position) {
    if (isResult(target)) {
      give(type, position);
    } else if (target instanceof Term.Read read && declared(target).isEmpty()) {
      inference.flow(read.function(), type);
    } else if (target instanceof Term.Use use
        && use.variable().isByName()
        && walk.parameter(target).isEmpty()) {
      walk.variables.merge(use.variable(), type, Types::join);
    }
  }

  @Override
  public @Nullable Void visit(Rule.Update rule) {
    Term target = rule.target();
    Type held = location(target);
    Optional<Symbol.Stored> declared = declared(target);
    if (rule.change() != Rule.Change.ASSIGN) {
      changeMembers(rule, held, declared.orElse(null));
    } else if (declared.isPresent()) {
      terms.expect(rule.value(), held, Code.WRONG_VALUE, "the value of " + declared.get().name());
    } else if (isResult(target)) {
      giveResult(rule.value());
    } else {
      store(target, terms.type(rule.value()), rule.position());
    }
    return null;
  }

  private void changeMembers(Rule.Update rule, Type held, Symbol.@Nullable Stored function) {
    if (function != null && function.kind() == Symbol.Kind.UNIVERSE) {
      Type member = terms.type(rule.value());
      if (rule.change() == Rule.Change.ADD && inference.phase == Inference.Phase.FLOWS) {
        inference.admit(Types.memberOf(held), member);
      }
      return;
    }
    if (held == Basic.STRING || !inference.consistent(held, Types.of(Shape.COLLECTION))) {
      walk.report(
          () ->
              Code.WRONG_OPERAND.at(
                  rule.target().position(),
                  "what is added to or removed from",
                  "a collection",
                  held.phrase()));
    }
    if (function != null) {
      terms.expect(
          rule.value(),
          Types.memberOf(held),
          Code.WRONG_MEMBER,
          "everything in " + function.name());
      return;
    }
    Type member = terms.type(rule.value());
    if (rule.change() == Rule.Change.ADD && held instanceof Type.Many many) {
      store(rule.target(), Types.many(many.form(), member), rule.position());
    } else if (rule.change() == Rule.Change.ADD && isResult(rule.target())) {
      inference.flow(walk.unit.name(), Basic.ANY);
    }
  }

  @Override
  public @Nullable Void visit(Rule.Call rule) {
    Symbol.NamedRule callee = specification.rule(rule.rule());
    for (Binding binding : inference.calls.bindings(rule)) {
      Term argument = binding.term();
      if (binding.variable() == callee.result()) {
        receive(argument, inference.flowOf(callee.name()), rule);
        continue;
      }
      terms.argument(argument, binding.variable(), callee.name());
      if (inference.calls.isAssigned(binding.variable())) {
        store(argument, Basic.ANY, argument.position());
      }
    }
    return null;
  }

  private void receive(Term target, Type result, Rule.Call call) {
    Type held = location(target);
    Optional<Symbol.Stored> declared = declared(target);
    if (declared.isPresent() && !inference.consistent(result, held)) {
      walk.report(
          () ->
              Code.WRONG_VALUE
                  .at(
                      call.position(),
                      "the value of " + declared.get().name(),
                      held.phrase(),
                      result.phrase())
                  .withHint("that is the result of " + call.rule()));
    }
    store(target, result, call.position());
  }

  @Override
  public @Nullable Void visit(Rule.CallValue rule) {
    terms.expect(rule.rule(), Basic.RULE, Code.WRONG_OPERAND, "what is called");
    for (Node argument : Node.of(rule.arguments(), rule.result())) {
      terms.type((Term) argument);
      store((Term) argument, Basic.ANY, argument.position());
    }
    inference.flow(Machine.RESULT, Basic.ANY);
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Parallel rule) {
    rule.parts().forEach(this::check);
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Sequence rule) {
    rule.parts().forEach(this::check);
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.If rule) {
    terms.guard(rule.guard());
    walk.branch(() -> check(rule.then()));
    walk.branch(() -> check(rule.otherwise()));
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Let rule) {
    for (Binding binding : rule.bindings()) {
      walk.variables.put(binding.variable(), terms.type(binding.term()));
      walk.alias(binding.variable(), binding.term());
    }
    check(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Over rule) {
    terms.generators(rule.generators());
    terms.guard(rule.guard());
    walk.branch(() -> check(rule.body()));
    walk.branch(() -> check(rule.ifNone()));
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Loop rule) {
    terms.guard(rule.guard());
    walk.branch(() -> check(rule.body()));
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Local rule) {
    check(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Temporary rule) {
    walk.variables.put(rule.variable(), Basic.NOTHING);
    check(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Import rule) {
    walk.variables.put(rule.variable(), rule.variable().declared());
    check(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Print rule) {
    terms.type(rule.value());
    if (rule.file() != null) {
      terms.expect(rule.file(), Basic.STRING, Code.WRONG_OPERAND, "the name of a file");
    }
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Evaluate rule) {
    terms.type(rule.term());
    return null;
  }
}
