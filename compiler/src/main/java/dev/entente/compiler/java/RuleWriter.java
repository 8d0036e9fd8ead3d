package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.optimize.InPlaceRules;
import dev.entente.compiler.optimize.Worklists;
import dev.entente.runtime.internal.store.Cell;
import dev.entente.runtime.internal.store.Worklist;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes rules as Java statements that log updates.
 *
 * <p>A rule is <em>in sequence</em> if it is a whole part of an open sequence. Its updates are then
 * applied as soon as they are complete, and a sequence or loop inside it joins the open one.
 */
final class RuleWriter implements Rule.Visitor<Void> {
  private final MethodDraft method;
  private final CodeBlock.Builder code;
  private final boolean inSequence;
  private final ClassLayout layout;
  private final TermWriter terms;

  RuleWriter(MethodDraft method, CodeBlock.Builder code, boolean inSequence) {
    this.method = method;
    this.code = code;
    this.inSequence = inSequence;
    this.layout = method.layout;
    this.terms = new TermWriter(method);
  }

  void write(@Nullable Rule rule) {
    if (rule == null || rule.isSkip()) {
      return;
    }
    if (method.isFull()) {
      outline(writer -> writer.write(rule));
    } else {
      method.counting(
          () -> {
            rule.dispatch(this);
            return rule;
          });
    }
  }

  private void outline(Consumer<RuleWriter> part) {
    outline("Part", part);
  }

  private void outline(String role, Consumer<RuleWriter> part) {
    JavaExpression call =
        method.helper(
            role,
            inner -> {
              CodeBlock.Builder body = CodeBlock.builder();
              part.accept(new RuleWriter(inner, body, inSequence));
              return new MethodDraft.Body(body.build(), null);
            });
    code.addStatement(call.code());
  }

  private void writeAll(List<Rule> parts) {
    if (parts.size() > MethodDraft.WIDEST) {
      MethodDraft.runs(parts).forEach(run -> outline(writer -> writer.writeAll(run)));
      return;
    }
    for (int i = 0; i < parts.size(); i++) {
      List<Rule> rest = parts.subList(i, parts.size());
      if (method.isFull()) {
        outline(writer -> writer.writeAll(rest));
        return;
      }
      write(parts.get(i));
    }
  }

  /** Writes rules that run in parallel, as one part of the open sequence if there is one. */
  private @Nullable Void parallel(Consumer<RuleWriter> rules) {
    rules.accept(new RuleWriter(method, code, false));
    if (inSequence) {
      code.addStatement("step.next()");
    }
    return null;
  }

  /** Writes rules that run in sequence, and opens a sequence for them if none is open. */
  private @Nullable Void sequential(Consumer<RuleWriter> rules) {
    if (!inSequence) {
      code.addStatement("step.beginSequence()");
    }
    rules.accept(new RuleWriter(method, code, true));
    if (!inSequence) {
      code.addStatement("step.endSequence()");
    }
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Update rule) {
    new UpdateWriter(method, code).write(rule, inSequence);
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Parallel rule) {
    List<Rule> parts = rule.parts();
    if (parts.size() == 1 || (inSequence && layout.inPlace.areIndependent(parts))) {
      writeAll(parts);
    } else if (inSequence && layout.inPlace.areFewAssignments(parts)) {
      new UpdateWriter(method, code).writeTogether(parts);
    } else {
      parallel(writer -> writer.writeAll(parts));
    }
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Sequence rule) {
    return sequential(writer -> writer.writeAll(rule.parts()));
  }

  @Override
  public @Nullable Void visit(Rule.If rule) {
    code.beginControlFlow("if ($L)", terms.test(rule.guard()).code());
    write(rule.then());
    Rule rest = rule.otherwise();
    while (rest instanceof Rule.If next && !method.isFull()) {
      code.nextControlFlow("else if ($L)", terms.test(next.guard()).code());
      write(next.then());
      rest = next.otherwise();
    }
    return otherwise(rest);
  }

  private @Nullable Void otherwise(@Nullable Rule rule) {
    if (rule != null && !rule.isSkip()) {
      code.nextControlFlow("else");
      write(rule);
    }
    code.endControlFlow();
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Let rule) {
    for (Binding binding : rule.bindings()) {
      JavaExpression value = terms.write(binding.term());
      code.addStatement("$L = $L", method.declare(binding.variable(), value.kind()), value.code());
    }
    write(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Over rule) {
    if (rule.mode() == Rule.Mode.CHOOSE) {
      new LoopWriter(method, code).beginChoice(rule.generators(), rule.guard());
      write(rule.body());
      return otherwise(rule.ifNone());
    }
    return rule.mode() == Rule.Mode.FORALL
        ? parallel(writer -> writer.forAll(rule))
        : sequential(writer -> writer.forAll(rule));
  }

  private void forAll(Rule.Over rule) {
    String found = rule.ifNone() == null ? null : method.scratch("found");
    if (found != null) {
      code.addStatement("boolean $L = false", found);
    }
    LoopWriter loops = new LoopWriter(method, code);
    Runnable body =
        () -> {
          if (found != null) {
            code.addStatement("$L = true", found);
          }
          write(rule.body());
        };
    loops.each(rule.generators(), () -> loops.when(rule.guard(), body));
    if (found != null) {
      code.beginControlFlow("if (!$L)", found);
      write(rule.ifNone());
      code.endControlFlow();
    }
  }

  /** The JIT compiler inlines only so much into one method, so each loop gets its own. */
  @Override
  public @Nullable Void visit(Rule.Loop rule) {
    return sequential(writer -> writer.outline("Loop", inner -> inner.loop(rule)));
  }

  private void loop(Rule.Loop rule) {
    Worklists.find(rule, layout.specification, layout.inPlace)
        .ifPresentOrElse(drain -> drain(rule, drain), () -> repeat(rule));
  }

  private void drain(Rule.Loop rule, Worklists.Drain drain) {
    String worklist = method.scratch("worklist");
    code.addStatement(
            "$T $L =$Wstep.worklist($L.at(), $L,$W$L,$W$L)",
            Worklist.class,
            worklist,
            layout.table(drain.function()),
            layout.site(rule),
            layout.site(drain.generator().term()),
            layout.site(drain.removal()))
        .beginControlFlow("while ($L.hasNext())", worklist)
        .addStatement(
            "$L = $L.next()",
            method.declare(drain.generator().variable(), ValueKind.VALUE),
            worklist);
    write(drain.work());
    code.addStatement("$L.remove()", worklist).endControlFlow();
  }

  private void repeat(Rule.Loop rule) {
    CodeBlock site = layout.site(rule);
    JavaExpression guard = terms.holds(rule.guard());
    String active = method.scratch("active");
    code.addStatement("boolean $L = true", active)
        .beginControlFlow("while ($L && $L)", active, guard.operand());
    if (InPlaceRules.alwaysActs(rule.body())) {
      write(rule.body());
      code.addStatement("$L = context.endRound(true, false, $L)", active, site);
    } else {
      String before = method.scratch("before");
      String drawn = method.scratch("drawn");
      code.addStatement("long $L = step.progress()", before);
      if (rule.isWhile()) {
        code.addStatement("long $L = context.draws()", drawn);
      }
      write(rule.body());
      code.addStatement(
          "$L = context.endRound(step.progress() > $L, $L,$W$L)",
          active,
          before,
          rule.isWhile() ? "context.draws() > " + drawn : "false",
          site);
    }
    code.endControlFlow();
  }

  @Override
  public @Nullable Void visit(Rule.Local rule) {
    return forgetting(rule.functions().stream().map(layout::table).toList(), rule.body());
  }

  @Override
  public @Nullable Void visit(Rule.Temporary rule) {
    String temporary = method.parameter(rule.variable(), ValueKind.PLACE).name();
    code.addStatement("$T $L = step.temporary()", Cell.class, temporary);
    return forgetting(List.of(temporary), rule.body());
  }

  private @Nullable Void forgetting(List<String> locals, Rule body) {
    return parallel(
        writer -> {
          String mark = method.scratch("start");
          code.addStatement("int $L = step.mark()", mark);
          writer.write(body);
          locals.forEach(local -> code.addStatement("step.forget($L, $L)", mark, local));
        });
  }

  @Override
  public @Nullable Void visit(Rule.Import rule) {
    code.addStatement("$L = context.fresh()", method.declare(rule.variable(), ValueKind.VALUE));
    write(rule.body());
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Call rule) {
    List<CodeBlock> arguments = new ArrayList<>();
    for (Binding binding : layout.calls.bindings(rule)) {
      Variable parameter = binding.variable();
      arguments.add(
          layout.byValue.holdsValue(parameter)
              ? terms.value(binding.term())
              : terms.place(binding.term(), layout.calls.isAssigned(parameter)));
    }
    Symbol.NamedRule callee = layout.specification.rule(rule.rule());
    boolean joins = layout.inPlace.joinsCallersSequence(callee);
    boolean inPlace = !joins && inSequence && InPlaceRules.isOrderly(callee.body());
    ClassMembers.Slot target = inPlace ? layout.inPlaceTwin(callee) : layout.method(callee.name());
    Consumer<RuleWriter> call = writer -> writer.call(rule, target.reference(), arguments);
    Consumer<RuleWriter> whole = joins || inPlace ? writer -> writer.sequential(call) : call;
    return (joins || inPlace) && inSequence ? sequential(call) : logged(rule, whole);
  }

  @Override
  public @Nullable Void visit(Rule.CallValue rule) {
    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(terms.value(rule.rule()));
    arguments.add(rule.result() == null ? CodeBlock.of("null") : terms.place(rule.result(), true));
    arguments.add(layout.site(rule));
    rule.arguments().forEach(argument -> arguments.add(terms.place(argument, true)));
    return logged(rule, writer -> writer.call(rule, "callValue", arguments));
  }

  /** Writes a call whose updates go to the log, where they may meet those of a rival. */
  private @Nullable Void logged(Rule call, Consumer<RuleWriter> statements) {
    return parallel(
        writer -> {
          boolean cited = !inSequence && layout.rivals.contains(call);
          if (cited) {
            code.addStatement("step.beginCall()");
          }
          statements.accept(writer);
          if (cited) {
            code.addStatement("step.endCall($L)", layout.site(call));
          }
        });
  }

  private void call(Rule call, String target, List<CodeBlock> arguments) {
    String outer = layout.isCitedByWarnings(call) ? method.scratch("caller") : null;
    if (outer != null) {
      code.addStatement("$T $L = context.beginCall($L)", String.class, outer, layout.site(call));
    }
    code.addStatement("$L($L)", target, CodeBlock.join(arguments, ",$W"));
    if (outer != null) {
      code.addStatement("context.endCall($L)", outer);
    }
  }

  @Override
  public @Nullable Void visit(Rule.Print rule) {
    CodeBlock value = terms.value(rule.value());
    if (rule.file() == null) {
      code.addStatement("context.print($L)", value);
    } else {
      code.addStatement(
          "context.print($L,$W$L,$W$L, $L)",
          value,
          terms.value(rule.file()),
          rule.append(),
          layout.site(rule));
    }
    return null;
  }

  @Override
  public @Nullable Void visit(Rule.Evaluate rule) {
    code.addStatement("ignore($L)", terms.value(rule.term()));
    return null;
  }
}
