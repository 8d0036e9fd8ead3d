package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.ExclusiveCases;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes rules, in which no parameter is passed by name, as statements on fields and columns. */
final class TypedRules {
  final TypedMethod method;
  final CodeBlock.Builder code;
  final EnclosingBlocks around;
  final TypedTerms terms;

  /**
   * The fields that are surely not undef here, and the witnesses that are surely set. It grows as
   * assignments are written.
   */
  final Set<String> assigned;

  private final TypedPlan plan;

  TypedRules(
      TypedMethod method, CodeBlock.Builder code, EnclosingBlocks around, Set<String> assigned) {
    this.method = method;
    this.code = code;
    this.around = around;
    this.assigned = assigned;
    this.plan = method.plan;
    this.terms = new TypedTerms(method, assigned);
  }

  /** A writer for code that may not run. */
  TypedRules branch() {
    return new TypedRules(method, code, around, new HashSet<>(assigned));
  }

  void write(Rule rule) {
    method.countNode();
    if (rule instanceof Rule.Update update) {
      update(update);
    } else if (rule instanceof Rule.Parallel block) {
      ExclusiveCases.of(block).ifPresentOrElse(this::cases, () -> parallel(block));
    } else if (rule instanceof Rule.Sequence block) {
      new TypedScopes(this).sequential(block, inner -> block.parts().forEach(inner::write));
    } else if (rule instanceof Rule.If choice) {
      chain(choice);
    } else if (rule instanceof Rule.Let let) {
      for (Binding binding : let.bindings()) {
        if (binding.term() instanceof Term.Use use) {
          method.alias(binding.variable(), use.variable());
        } else {
          code.addStatement(method.bind(binding.variable(), terms.write(binding.term())));
        }
      }
      write(let.body());
    } else if (rule instanceof Rule.Over over && over.mode() == Rule.Mode.CHOOSE) {
      new TypedLoops(method, code, terms).beginChoice(over.generators(), over.guard());
      branch().write(over.body());
      otherwise(over.ifNone());
    } else if (rule instanceof Rule.Over || rule instanceof Rule.Loop) {
      new TypedRepetitions(this).write(rule);
    } else if (rule instanceof Rule.Local local) {
      new TypedScopes(this).local(local);
    } else if (rule instanceof Rule.Import imported) {
      code.addStatement(
          method.bind(imported.variable(), TypedExpression.of(ValueForm.VALUE, "fresh()")));
      write(imported.body());
    } else if (rule instanceof Rule.Call call) {
      call(call);
    } else if (rule instanceof Rule.Print print) {
      code.addStatement("print($L)", terms.boxed(print.value()));
      around.witness(EnclosingBlocks.PRINT, code, assigned);
    } else {
      code.addStatement("ignore($L)", terms.boxed(((Rule.Evaluate) rule).term()));
    }
  }

  private void parallel(Rule.Parallel block) {
    List<Rule> parts = plan.conflicts.inBestOrder(block.parts());
    new TypedScopes(this)
        .parallel(block, plan.conflicts.among(parts), inner -> parts.forEach(inner::write));
  }

  private void update(Rule.Update rule) {
    Term.Read target = (Term.Read) rule.target();
    FunctionStorage storage = plan.layout.of(target.function());
    if (storage.home() == FunctionStorage.Home.CELLS) {
      String verb =
          rule.change().name().toLowerCase(Locale.ROOT) + (around.logsCells() ? "" : "Now");
      code.addStatement(
          "$L($L,$W$L)", verb, terms.locations.cell(target), terms.boxed(rule.value()));
    } else if (rule.change() == Rule.Change.ASSIGN) {
      assign(rule, target, storage);
    } else {
      throw new Untypable("a member is added to what is not expected to be a collection");
    }
    around.witness(target.function(), code, assigned);
  }

  private void assign(Rule.Update rule, Term.Read target, FunctionStorage storage) {
    String name = terms.locations.name(target.function());
    CodeBlock slot = storage.isField() ? CodeBlock.of("") : terms.locations.slot(target);
    CodeBlock.Builder preparation = CodeBlock.builder();
    CodeBlock word = terms.locations.word(terms.write(rule.value()), storage, preparation);
    if (!preparation.isEmpty() && !storage.isField()) {
      // The arguments come before the value, as either may choose.
      String first = method.scratch(name + "At");
      code.addStatement("int $L = $L", first, slot);
      slot = CodeBlock.of("$L", first);
    }
    code.add(preparation.build());
    PendingUpdates pending = around.pending().get(target.function());
    if (pending != null) {
      pending.update(rule, slot, word, code);
    } else if (storage.isField()) {
      code.addStatement("$L = $L", name, word);
      if (!storage.mayBeCleared()) {
        assigned.add(target.function());
      }
    } else {
      code.addStatement(
          "$L.$L($L,$W$L)",
          name,
          method.copied.contains(target.function()) ? "overwrite" : "set",
          slot,
          word);
    }
  }

  private void chain(Rule.If rule) {
    code.beginControlFlow("if ($L)", terms.test(rule.guard()).code());
    branch().write(rule.then());
    Rule rest = rule.otherwise();
    while (rest instanceof Rule.If next) {
      code.nextControlFlow("else if ($L)", terms.test(next.guard()).code());
      branch().write(next.then());
      rest = next.otherwise();
    }
    otherwise(rest);
  }

  private void otherwise(@Nullable Rule rule) {
    if (rule != null && !rule.isSkip()) {
      code.nextControlFlow("else");
      branch().write(rule);
    }
    code.endControlFlow();
  }

  private void cases(ExclusiveCases cases) {
    TypedExpression subject = terms.write(cases.subject());
    List<TypedExpression> labels =
        cases.labels().stream()
            .map(label -> terms.write(new Term.Literal(label, cases.subject().position())))
            .toList();
    if ((subject.sort() == Sort.INT || subject.sort() == Sort.SYMBOL)
        && labels.stream().allMatch(label -> label.sort() == subject.sort())) {
      code.beginControlFlow("switch ($L)", subject.asWord());
      for (int i = 0; i < labels.size(); i++) {
        code.beginControlFlow("case $L ->", labels.get(i).code());
        branch().write(cases.arms().get(i).then());
        code.endControlFlow();
      }
      code.add("default -> {}\n").endControlFlow();
      return;
    }
    Rule.If chain = cases.arms().get(cases.arms().size() - 1);
    for (int i = cases.arms().size() - 2; i >= 0; i--) {
      Rule.If arm = cases.arms().get(i);
      chain = new Rule.If(arm.guard(), arm.then(), chain, arm.position());
    }
    chain(chain);
  }

  private void call(Rule.Call call) {
    if (around.leaveAlone(plan.footprints.ofCallee(call).orElseThrow(), plan.layout)
        && !method.absorbs(call, call.rule())) {
      method.calls(call);
      code.addStatement(
          method
              .type
              .variants
              .call(
                  plan.specification.rule(call.rule()),
                  call.arguments().stream().map(terms::write).toList())
              .code());
    } else {
      code.add("// $L\n", JavaNames.commentText(call.rule()));
      write(plan.expansion.inlined(call));
    }
  }
}
