package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.Worklists;
import dev.entente.runtime.internal.store.Worklist;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Writes {@code forall}, {@code foreach}, {@code while} and {@code iterate}. */
final class TypedRepetitions {
  private final TypedRules rules;
  private final TypedMethod method;
  private final TypedPlan plan;
  private final CodeBlock.Builder code;

  TypedRepetitions(TypedRules rules) {
    this.rules = rules;
    this.method = rules.method;
    this.plan = method.plan;
    this.code = rules.code;
  }

  void write(Rule rule) {
    if (rule instanceof Rule.Over over && over.mode() == Rule.Mode.FORALL) {
      outermost(rule, rules, inner -> new TypedRepetitions(inner).forAll(over));
    } else {
      new TypedScopes(rules)
          .sequential(
              rule,
              sequence ->
                  outermost(rule, sequence, inner -> new TypedRepetitions(inner).inTurn(rule)));
    }
  }

  /** An outermost loop gets a method of its own, where it can keep fields in variables. */
  private void outermost(Rule loop, TypedRules place, Consumer<TypedRules> write) {
    Footprints.Footprint footprint = plan.footprints.of(loop);
    if (method.isLoop || method.recurs() || place.around.needVariables(footprint)) {
      write.accept(place.branch());
      return;
    }
    TypedExpression call =
        method.helper(
            "Loop",
            inner -> {
              CodeBlock.Builder body = CodeBlock.builder();
              inner.isLoop = true;
              write.accept(
                  new TypedRules(inner, body, place.around, new HashSet<>(place.assigned)));
              return new TypedMethod.Body(
                  inner.withFieldsInLocals(body.build(), footprint.writes()), null);
            });
    place.code.addStatement(call.code());
  }

  private void forAll(Rule.Over rule) {
    Set<String> writes = plan.footprints.of(rule.body()).writes();
    Set<String> conflicts = new TreeSet<>(writes);
    conflicts.removeIf(function -> plan.conflicts.keepsRoundsApart(rule, function, false));
    boolean distinct =
        writes.stream().anyMatch(function -> plan.conflicts.keepsRoundsApart(rule, function, true));
    new TypedScopes(rules)
        .parallel(rule, conflicts, inner -> new TypedRepetitions(inner).each(rule, distinct));
  }

  private void inTurn(Rule rule) {
    if (rule instanceof Rule.Loop loop) {
      Worklists.find(
              loop,
              function -> plan.layout.of(function).home() == FunctionStorage.Home.CELLS,
              (work, function) -> !plan.footprints.of(work).touches(function))
          .ifPresentOrElse(this::drain, () -> repeat(loop));
    } else {
      each((Rule.Over) rule, false);
    }
  }

  private void each(Rule.Over rule, boolean distinct) {
    Rule ifNone = rule.ifNone();
    String found = ifNone == null ? "" : method.scratch("found");
    if (ifNone != null) {
      code.addStatement("boolean $L = false", found);
    }
    List<String> copied = copyColumns(rule);
    TypedLoops loops = new TypedLoops(method, code, rules.terms);
    loops.each(
        rule.generators(),
        distinct,
        () ->
            loops.when(
                rule.guard(),
                () -> {
                  if (ifNone != null) {
                    code.addStatement("$L = true", found);
                  }
                  rules.branch().write(rule.body());
                }));
    copied.forEach(method.copied::remove);
    if (ifNone != null) {
      code.beginControlFlow("if (!$L)", found);
      rules.branch().write(ifNone);
      code.endControlFlow();
    }
  }

  /** Has the columns copied that a loop writes much of, and returns their names. */
  private List<String> copyColumns(Rule.Over loop) {
    List<String> columns =
        plan.footprints.of(loop.body()).writes().stream()
            .filter(
                function ->
                    !rules.around.pending().containsKey(function)
                        && !method.copied.contains(function))
            .filter(function -> plan.layout.visitsMuch(loop, plan.layout.of(function)))
            .toList();
    columns.forEach(
        function -> code.addStatement("$L.assumeCopied()", rules.terms.locations.name(function)));
    method.copied.addAll(columns);
    return columns;
  }

  private void drain(Worklists.Drain drain) {
    if (!plan.footprints.of(drain.work()).habits().contains(Footprints.Habit.CHOICE)) {
      method.countsRounds = true;
      code.beginControlFlow(
          "for (Object $N : drain($L.at()))",
          method.declare(drain.generator().variable(), ValueForm.VALUE),
          rules.terms.locations.name(drain.function()));
      rules.branch().write(drain.work());
      rules.around.witness(drain.function(), code, new HashSet<>(rules.assigned));
      code.addStatement("assume(--rounds >= 0)").endControlFlow();
      return;
    }
    String worklist = method.scratch("worklist");
    code.addStatement(
            "$T $L = worklist($L.at())",
            Worklist.class,
            worklist,
            rules.terms.locations.name(drain.function()))
        .beginControlFlow("while ($L.hasNext())", worklist)
        .addStatement(
            method.bind(
                drain.generator().variable(),
                TypedExpression.of(ValueForm.VALUE, "$L.next()", worklist)));
    rules.branch().write(drain.work());
    rules.around.witness(drain.function(), code, new HashSet<>(rules.assigned));
    code.addStatement("$L.remove()", worklist).endControlFlow();
  }

  private void repeat(Rule.Loop rule) {
    method.countsRounds = true;
    TypedExpression guard = rules.terms.holds(rule.guard());
    // Java refuses what follows a loop whose condition is a constant.
    if (plan.conflicts.alwaysActs(rule.body()) && !isConstant(rule.guard())) {
      code.beginControlFlow("while ($L)", guard.code());
      rules.branch().write(rule.body());
      code.addStatement("assume(--rounds >= 0)").endControlFlow();
      return;
    }
    String acted = method.scratch("acted");
    boolean endless =
        rule.guard() instanceof Term.Literal literal && Objects.equals(literal.value(), true);
    code.addStatement("boolean $L = true", acted)
        .beginControlFlow(
            "while ($L$L)", acted, endless ? "" : CodeBlock.of(" && $L", guard.operand()))
        .addStatement("$L = false", acted);
    boolean retries =
        rule.isWhile()
            && plan.footprints.of(rule.body()).habits().contains(Footprints.Habit.CHOICE);
    String drawn = retries ? method.scratch("drawn") : "";
    if (retries) {
      code.addStatement("long $L = draws()", drawn);
    }
    new TypedRules(
            method,
            code,
            rules.around.with(new EnclosingBlocks.Witness(acted, function -> true)),
            new HashSet<>(rules.assigned))
        .write(rule.body());
    if (retries) {
      code.addStatement("$1L = $1L || retries($2L)", acted, drawn);
    }
    code.addStatement("assume(--rounds >= 0)").endControlFlow();
  }

  private static boolean isConstant(Node term) {
    return !(term instanceof Term.Read || term instanceof Term.Use)
        && term.children().stream().allMatch(TypedRepetitions::isConstant);
  }
}
