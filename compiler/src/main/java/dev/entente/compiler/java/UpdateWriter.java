package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.store.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes updates: into the log, or within a sequence straight into the state. */
final class UpdateWriter {
  private record Pending(String function, String cell, JavaExpression value, CodeBlock site) {}

  private final MethodDraft method;
  private final CodeBlock.Builder code;
  private final TermWriter terms;

  UpdateWriter(MethodDraft method, CodeBlock.Builder code) {
    this.method = method;
    this.code = code;
    this.terms = new TermWriter(method);
  }

  void write(Rule.Update rule, boolean now) {
    CodeBlock site = method.layout.site(rule);
    String verb = rule.change().name().toLowerCase(Locale.ROOT) + (now ? "Now" : "");
    code.addStatement(
        "step.$L($L,$W$L,$W$L)", verb, terms.cell(rule.target(), site), value(rule).code(), site);
  }

  /**
   * Parallel assignments within a sequence: all are evaluated, those of one function compared, then
   * all applied.
   */
  void writeTogether(List<Rule> assignments) {
    List<Pending> pending = new ArrayList<>();
    for (Rule assignment : assignments) {
      Rule.Update rule = (Rule.Update) assignment;
      String function = ((Term.Read) rule.target()).function();
      String cell = method.scratch(function + "Cell");
      String next = method.scratch(function + "Value");
      code.addStatement(
          "$T $L = $L", Cell.class, cell, terms.cell(rule.target(), method.layout.site(rule)));
      JavaExpression value = value(rule);
      code.addStatement("$T $L = $L", value.kind().type(), next, value.code());
      pending.add(
          new Pending(
              function,
              cell,
              JavaExpression.of(value.kind(), "$L", next),
              method.layout.site(rule)));
    }
    for (int i = 0; i < pending.size(); i++) {
      Pending b = pending.get(i);
      for (Pending a : pending.subList(0, i)) {
        if (a.function().equals(b.function())) {
          code.beginControlFlow("if ($L == $L)", a.cell(), b.cell());
          code.addStatement(
              "step.requireSame($L,$W$L,$W$L,$W$L,$W$L)",
              a.cell(),
              a.value().boxed(),
              b.value().boxed(),
              a.site(),
              b.site());
          code.endControlFlow();
        }
      }
    }
    pending.forEach(
        one ->
            code.addStatement(
                "step.assignNow($L, $L, $L)", one.cell(), one.value().code(), one.site()));
  }

  /** The value as the target's table holds it. */
  private JavaExpression value(Rule.Update rule) {
    JavaExpression value = terms.write(rule.value());
    if (rule.target() instanceof Term.Read read && method.layout.isNumeric(read.function())) {
      if (value.fitsNumber()) {
        return value.as(ValueKind.NUMBER);
      }
      method.layout.notNumeric.add(read.function());
    }
    return value.as(ValueKind.VALUE);
  }
}
