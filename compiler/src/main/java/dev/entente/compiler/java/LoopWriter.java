package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.optimize.Interval;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Enumerable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the loops that bind the variables of quantifiers, comprehensions and rules. */
final class LoopWriter {
  /** A domain that has been evaluated: how to count it, and how to open the loop over it. */
  private record Domain(CodeBlock size, Runnable open) {}

  private final MethodDraft method;
  private final CodeBlock.Builder code;
  private final TermWriter terms;

  LoopWriter(MethodDraft method, CodeBlock.Builder code) {
    this.method = method;
    this.code = code;
    this.terms = new TermWriter(method);
  }

  /** Writes {@code body} inside one loop for each generator. */
  void each(List<Binding> generators, Runnable body) {
    List<Domain> domains =
        generators.stream().map(generator -> domain(generator, generators.size() > 1)).toList();
    if (domains.size() > 1) {
      code.addStatement(
          "allowance.spend((double) $L, $L)",
          CodeBlock.join(domains.stream().map(Domain::size).toList(), " * "),
          method.layout.site(generators.get(0).term()));
    }
    domains.forEach(domain -> domain.open().run());
    body.run();
    domains.forEach(domain -> code.endControlFlow());
  }

  private Domain domain(Binding generator, boolean amongOthers) {
    Variable variable = generator.variable();
    CodeBlock site = method.layout.site(generator.term());
    CodeBlock collection;
    if (generator.term() instanceof Term.Apply range && range.builtin() == Builtin.RANGE) {
      List<JavaExpression> bounds = range.arguments().stream().map(terms::write).toList();
      Interval from = bounds.get(0).kind().bounds();
      Interval to = bounds.get(1).kind().bounds();
      if (from != null && to != null && new Interval(1, 1).equals(bounds.get(2).kind().bounds())) {
        return counting(
            variable,
            range,
            bounds,
            ValueKind.whole(new Interval(from.least(), Math.max(from.least(), to.most()))),
            amongOthers);
      }
      collection =
          CodeBlock.of(
              "range($L,$W$L)",
              CodeBlock.join(bounds.stream().map(JavaExpression::boxed).toList(), ",$W"),
              site);
    } else {
      collection = terms.value(generator.term());
    }
    CodeBlock members = CodeBlock.of("context.members($L, $L)", collection, site);
    if (amongOthers) {
      String name = method.scratch(variable.name() + "Domain");
      code.addStatement("$T $L = $L", Enumerable.class, name, members);
      members = CodeBlock.of("$L", name);
    }
    CodeBlock all = members;
    return new Domain(
        CodeBlock.of("$L.size()", all),
        () -> {
          if (memberKind(generator).isNumeric()) {
            String member = method.scratch(variable.name() + "Member");
            code.beginControlFlow("for (Object $L : $L)", member, all);
            bind(generator, CodeBlock.of("$L", member));
          } else {
            code.beginControlFlow("for ($L : $L)", method.declare(variable, ValueKind.VALUE), all);
          }
        });
  }

  /**
   * A loop over whole numbers. Its variable is a copy of the counter, which lambdas can capture.
   */
  private Domain counting(
      Variable variable,
      Term.Apply range,
      List<JavaExpression> bounds,
      ValueKind kind,
      boolean amongOthers) {
    CodeBlock from = once(range.arguments().get(0), bounds.get(0), variable.name() + "From");
    CodeBlock to = once(range.arguments().get(1), bounds.get(1), variable.name() + "To");
    String count = method.scratch(variable.name() + "Count");
    CodeBlock span =
        CodeBlock.of("allowance.span($L, $L, $L)", from, to, method.layout.site(range));
    code.addStatement(amongOthers ? CodeBlock.of("int $L = $L", count, span) : span);
    return new Domain(
        CodeBlock.of("$L", count),
        () -> {
          String counter = method.scratch(variable.name() + "Next");
          code.beginControlFlow("for (int $1L = $2L; $1L <= $3L; $1L++)", counter, from, to);
          code.addStatement("$L = $L", method.declare(variable, kind), counter);
        });
  }

  private CodeBlock once(Term term, JavaExpression bound, String wanted) {
    if (term instanceof Term.Literal || term instanceof Term.Use) {
      return bound.code();
    }
    String name = method.scratch(wanted);
    code.addStatement("int $L = $L", name, bound.code());
    return CodeBlock.of("$L", name);
  }

  private static ValueKind memberKind(Binding generator) {
    return generator.term() instanceof Term.Apply range && range.builtin() == Builtin.RANGE
        ? ValueKind.NUMBER
        : ValueKind.VALUE;
  }

  private void bind(Binding generator, CodeBlock member) {
    ValueKind kind = memberKind(generator);
    code.addStatement(
        kind.isNumeric() ? "$L = unbox($L)" : "$L = $L",
        method.declare(generator.variable(), kind),
        member);
  }

  /** Opens the block that runs if there is a choice, with the variables bound to the chosen one. */
  void beginChoice(List<Binding> generators, @Nullable Term guard) {
    String candidates = method.scratch("choices");
    Binding first = generators.get(0);
    boolean single = generators.size() == 1;
    if (single && guard == null) {
      code.addStatement(
          "$T $L = context.candidates($L, $L)",
          Enumerable.class,
          candidates,
          terms.value(first.term()),
          method.layout.site(first.term()));
    } else {
      code.addStatement(
          "$T<$T> $L = new $T<>()",
          List.class,
          single ? Object.class : Object[].class,
          candidates,
          ArrayList.class);
      each(generators, () -> collect(candidates, generators, guard));
    }
    code.beginControlFlow("if ($L.size() > 0)", candidates);
    CodeBlock choice = CodeBlock.of("$1L.get(context.choose($1L.size()))", candidates);
    if (single) {
      bind(first, choice);
      return;
    }
    String chosen = method.scratch("chosen");
    code.addStatement("Object[] $L = $L", chosen, choice);
    for (int i = 0; i < generators.size(); i++) {
      bind(generators.get(i), CodeBlock.of("$L[$L]", chosen, i));
    }
  }

  private void collect(String candidates, List<Binding> generators, @Nullable Term guard) {
    CodeBlock variables =
        generators.stream()
            .map(generator -> method.use(generator.variable()).boxed())
            .collect(CodeBlock.joining(", "));
    when(
        guard,
        () ->
            code.addStatement(
                generators.size() == 1 ? "$L.add($L)" : "$L.add(new Object[] {$L})",
                candidates,
                variables));
  }

  /** Writes {@code body}, under {@code guard} if there is one. */
  void when(@Nullable Term guard, Runnable body) {
    if (guard != null) {
      code.beginControlFlow("if ($L)", terms.test(guard).code());
    }
    body.run();
    if (guard != null) {
      code.endControlFlow();
    }
  }
}
