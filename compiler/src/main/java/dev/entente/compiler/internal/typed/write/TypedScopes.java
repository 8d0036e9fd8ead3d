package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueGuess;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Writes what makes a block parallel, sequential or local. A parallel block holds back just the
 * updates that one of its later parts could notice; everything else is plain Java.
 */
final class TypedScopes {
  private static final int MOST_PAIRS = 4;

  private final TypedRules rules;
  private final TypedMethod method;
  private final TypedPlan plan;
  private final CodeBlock.Builder code;
  private final EnclosingBlocks around;

  TypedScopes(TypedRules rules) {
    this.rules = rules;
    this.method = rules.method;
    this.plan = method.plan;
    this.code = rules.code;
    this.around = rules.around;
  }

  /** Writes a block or a {@code forall} in which the updates of {@code conflicts} must wait. */
  void parallel(Rule block, Set<String> conflicts, Consumer<TypedRules> parts) {
    Map<String, PendingUpdates> pending = new LinkedHashMap<>();
    for (String function : conflicts) {
      FunctionStorage storage = plan.layout.of(function);
      if (storage.home() != FunctionStorage.Home.CELLS && !around.pending().containsKey(function)) {
        pending.put(function, pending(block, storage));
      }
    }
    boolean logs = !around.logsCells() && EnclosingBlocks.hasCells(conflicts, plan.layout);
    CodeBlock.Builder body = CodeBlock.builder();
    parts.accept(new TypedRules(method, body, around.with(pending, logs), rules.assigned));
    pending.values().forEach(one -> code.add(one.before()));
    code.add(body.build());
    pending.values().forEach(one -> code.add(one.after()));
    if (logs) {
      code.addStatement("cells().next()");
    }
  }

  private PendingUpdates pending(Rule block, FunctionStorage storage) {
    String function = storage.function();
    String name = rules.terms.locations.name(function);
    int most = plan.conflicts.mostUpdates(block, function);
    if (storage.isField()) {
      return new PendingUpdates.NextValue(
          name,
          method.scratch(name + "Next"),
          most > 1 ? method.scratch(name + "IsSet") : null,
          TypedExpression.wordTypeOf(storage.form()));
    } else if (most <= 1 || plan.conflicts.updateSites(block, function) <= MOST_PAIRS) {

      return new PendingUpdates.FewSlots(
          method,
          name,
          TypedExpression.wordTypeOf(storage.form()),
          block instanceof Rule.Parallel parallel ? parallel.parts() : List.of(),
          most <= 1);
    }
    return new PendingUpdates.InColumn(
        name,
        plan.conflicts.soleWriter(block, function) instanceof Rule.Over loop
            && loop.mode() == Rule.Mode.FORALL
            && isPass(loop, storage));
  }

  /** Whether a {@code forall} visits much of a column, and updates no slot twice. */
  private boolean isPass(Rule.Over loop, FunctionStorage storage) {
    return plan.layout.visitsMuch(loop, storage)
        && loop.ifNone() == null
        && plan.conflicts.mostUpdates(loop.body(), storage.function()) == 1
        && plan.conflicts.keepsRoundsApart(loop, storage.function(), true);
  }

  /**
   * Writes a sequence or loop. Among parallel rules it works on the fields themselves, and then
   * puts back what they held, and hands in its results as updates.
   */
  void sequential(Rule sequence, Consumer<TypedRules> parts) {
    Set<String> writes = plan.footprints.of(sequence).writes();
    EnclosingBlocks inner = around;
    CodeBlock.Builder after = CodeBlock.builder();
    Set<String> borrowed = new HashSet<>();
    for (String function : writes) {
      PendingUpdates pending = around.pending().get(function);
      if (pending instanceof PendingUpdates.NextValue next) {
        borrowed.add(function);
        CodeBlock restore = save(function);
        if (next.isSet() != null) {
          String updated = method.scratch(next.field() + "IsUpdated");
          code.addStatement("boolean $L = false", updated);
          inner = inner.with(new EnclosingBlocks.Witness(updated, function::equals));
          next.set(CodeBlock.of("$L", next.field()), after.beginControlFlow("if ($L)", updated));
          after.endControlFlow();
        } else {
          next.set(CodeBlock.of("$L", next.field()), after);
        }
        after.add(restore);
      } else if (pending != null && plan.conflicts.readsOwnUpdates(sequence, function)) {
        throw new Untypable("a sequence among parallel rules reads its own updates of a column");
      }
    }
    boolean opens = around.logsCells() && EnclosingBlocks.hasCells(writes, plan.layout);
    if (opens) {
      code.addStatement("cells().beginSequence()");
      after.addStatement("cells().endSequence()");
    }
    parts.accept(
        new TypedRules(
            method,
            code,
            inner.without(borrowed, opens),
            borrowed.isEmpty() ? rules.assigned : new HashSet<>(rules.assigned)));
    code.add(after.build());
  }

  /** Keeps a field's word in a variable, and returns the statement that puts it back. */
  private CodeBlock save(String function) {
    String field = rules.terms.locations.name(function);
    String before = method.scratch(field + "Before");
    code.addStatement(
        "$T $L = $L", TypedExpression.wordTypeOf(plan.layout.of(function).form()), before, field);
    return CodeBlock.of("$L = $L;\n", field, before);
  }

  void local(Rule.Local rule) {
    CodeBlock.Builder after = CodeBlock.builder();
    Set<String> assigned = new HashSet<>(rules.assigned);
    boolean cells = EnclosingBlocks.hasCells(rule.functions(), plan.layout);
    String mark = cells ? method.scratch("start") : "";
    if (cells) {
      code.addStatement("int $L = cells().mark()", mark);
    }
    for (String function : rule.functions()) {
      FunctionStorage storage = plan.layout.of(function);
      String name = rules.terms.locations.name(function);
      after.add(
          storage.isField()
              ? save(function)
              : CodeBlock.of("cells().forget($L, $L);\n", mark, name));
      if (storage.home() == FunctionStorage.Home.TEMPORARY) {
        code.addStatement("$L = $L", name, TypedExpression.undefWord(storage.form()));
        assigned.remove(function);
      }
    }
    new TypedRules(method, code, around.dropping(rule.functions()).with(Map.of(), cells), assigned)
        .write(rule.body());
    code.add(after.build());
    if (cells && !around.logsCells()) {
      code.addStatement("cells().next()");
    }
  }

  /** The helper of {@code return t in R}, which undoes all that the rule does. */
  static TypedMethod.Body returning(TypedMethod method, Term.Return term) {
    CodeBlock.Builder code = CodeBlock.builder();
    TypedRules rules = new TypedRules(method, code, EnclosingBlocks.NONE, new HashSet<>());
    Footprints.Footprint body = method.plan.footprints.of(term.body());
    String printed = method.scratch("printedBefore");
    code.addStatement("int $L = printed()", printed);
    CodeBlock.Builder after = CodeBlock.builder().addStatement("withdrawPrints($L)", printed);
    for (String function : body.writes()) {
      FunctionStorage storage = method.plan.layout.of(function);
      if (storage.home() == FunctionStorage.Home.COLUMN) {
        throw new Untypable("return updates a column");
      } else if (storage.isField()) {
        after.add(new TypedScopes(rules).save(function));
      }
    }
    if (EnclosingBlocks.hasCells(body.changes(), method.plan.layout)) {
      code.addStatement("cells().beginSequence()");
      after.addStatement("cells().abandonSequence()");
    }
    rules.write(term.body());
    TypedExpression written = rules.terms.write(term.value());
    TypedExpression value =
        method.plan.guesses.of(term.value()).has(ValueGuess.Trait.UNDEF)
            ? written.as(ValueForm.VALUE)
            : written;
    String result = method.scratch("value");
    code.addStatement("$T $L = $L", TypedExpression.typeOf(value.form()), result, value.code())
        .add(after.build())
        .addStatement("return $L", result);
    return new TypedMethod.Body(code.build(), value.form());
  }
}
