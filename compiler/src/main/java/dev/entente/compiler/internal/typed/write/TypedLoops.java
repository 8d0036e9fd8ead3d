package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueGuess;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.value.Enumerable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the loops that bind the variables of quantifiers, comprehensions and rules. */
final class TypedLoops {
  private static final ValueForm STEP = ValueForm.whole(1, Assumptions.SMALL);

  /** The bounds of a range that is counted through, and its step. */
  private record Counted(TypedExpression from, TypedExpression to, TypedExpression step) {}

  /** A domain that has been evaluated: how to count it, and how to open the loop over it. */
  private record Domain(CodeBlock size, Runnable open) {}

  private final TypedMethod method;
  private final CodeBlock.Builder code;
  private final TypedTerms terms;

  TypedLoops(TypedMethod method, CodeBlock.Builder code, TypedTerms terms) {
    this.method = method;
    this.code = code;
    this.terms = terms;
  }

  /**
   * Writes {@code body} inside one loop for each generator.
   *
   * @param distinct whether the body relies on meeting no member twice
   * @return the forms of the variables
   */
  List<ValueForm> each(List<Binding> generators, boolean distinct, Runnable body) {
    List<Domain> domains =
        generators.stream()
            .map(generator -> domain(generator, distinct, generators.size() > 1))
            .toList();
    if (domains.size() > 1) {
      CodeBlock product = domains.get(0).size();
      for (Domain domain : domains.subList(1, domains.size())) {
        product = CodeBlock.of("Math.multiplyExact($L, $L)", product, domain.size());
      }
      code.addStatement("spend($L)", product);
    }
    domains.forEach(domain -> domain.open().run());
    List<ValueForm> forms =
        generators.stream().map(generator -> method.use(generator.variable()).form()).toList();
    body.run();
    domains.forEach(domain -> code.endControlFlow());
    return forms;
  }

  private Domain domain(Binding generator, boolean distinct, boolean amongOthers) {
    Variable variable = generator.variable();
    Counted range = counted(generator);
    if (range == null) {
      String members = method.scratch(variable.name() + "Domain");
      code.addStatement(
          "$T $L = $L($L)",
          Enumerable.class,
          members,
          distinct ? "distinct" : "members",
          terms.boxed(generator.term()));
      return new Domain(
          CodeBlock.of("(long) $L.size()", members),
          () ->
              code.beginControlFlow(
                  "for (Object $N : $L)", method.declare(variable, ValueForm.VALUE), members));
    }
    CodeBlock span = CodeBlock.of("span($L, $L)", range.from().code(), range.to().code());
    String count = amongOthers ? method.scratch(variable.name() + "Count") : "";
    code.addStatement(amongOthers ? CodeBlock.of("long $L = $L", count, span) : span);
    return new Domain(
        CodeBlock.of("$L", count),
        () ->
            code.beginControlFlow(
                "for (int $1N = $2L; $1N <= $3L; $1N$4L)",
                method.declare(variable, members(range)),
                range.from().code(),
                range.to().operand(),
                range.step().isNumeral() && range.step().form().most() == 1
                    ? "++"
                    : CodeBlock.of(" += $L", range.step().code())));
  }

  private static ValueForm members(Counted range) {
    return ValueForm.whole(
        range.from().form().least(),
        Math.max(range.from().form().least(), range.to().form().most()));
  }

  /** Evaluates the bounds and the step of a range, if they are expected to be whole numbers. */
  private @Nullable Counted counted(Binding generator) {
    if (!(generator.term() instanceof Term.Apply range && range.builtin() == Builtin.RANGE)
        || method.plan.guesses.of(range).has(ValueGuess.Trait.FRACTION)) {
      return null;
    }
    String name = generator.variable().name();
    return new Counted(
        once(range.arguments().get(0), ValueForm.SMALL, name + "From"),
        once(range.arguments().get(1), ValueForm.SMALL, name + "To"),
        once(range.arguments().get(2), STEP, name + "Step"));
  }

  private TypedExpression once(Term term, ValueForm form, String wanted) {
    TypedExpression written = terms.write(term);
    TypedExpression bound = written.as(form);
    if ((term instanceof Term.Literal || term instanceof Term.Use) && form.holds(written.form())) {
      return bound;
    }
    String name = method.scratch(wanted);
    code.addStatement("int $L = $L", name, bound.code());
    return TypedExpression.of(bound.form(), "$L", name);
  }

  /** Opens the block that runs if there is a choice, with the variables bound to the chosen one. */
  void beginChoice(List<Binding> generators, @Nullable Term guard) {
    Binding first = generators.get(0);
    if (generators.size() == 1 && guard == null) {
      beginFreeChoice(first);
      return;
    }
    String candidates = method.scratch("choices");
    code.addStatement("$T<Object> $L = new $T<>()", List.class, candidates, ArrayList.class);
    List<ValueForm> forms =
        each(
            generators,
            false,
            () ->
                when(
                    guard,
                    () ->
                        generators.forEach(
                            generator ->
                                code.addStatement(
                                    "$L.add($L)",
                                    candidates,
                                    method.use(generator.variable()).boxed()))));
    int width = generators.size();
    String chosen = method.scratch("chosen");
    code.beginControlFlow("if (!$L.isEmpty())", candidates)
        .addStatement(
            width == 1
                ? "int $1L = choose($2L.size())"
                : "int $1L = " + width + " * choose($2L.size() / " + width + ")",
            chosen,
            candidates);
    for (int i = 0; i < width; i++) {
      TypedExpression member =
          TypedExpression.of(
              ValueForm.VALUE, "$L.get($L)", candidates, i == 0 ? chosen : chosen + " + " + i);
      code.addStatement(method.bind(generators.get(i).variable(), member.as(forms.get(i))));
    }
  }

  private void beginFreeChoice(Binding generator) {
    Counted range = counted(generator);
    TypedExpression member;
    if (range == null) {
      String candidates = method.scratch("choices");
      code.addStatement(
              "$T $L = candidates($L)", Enumerable.class, candidates, terms.boxed(generator.term()))
          .beginControlFlow("if ($L.size() > 0)", candidates);
      member = TypedExpression.of(ValueForm.VALUE, "$1L.get(choose($1L.size()))", candidates);
    } else {
      code.beginControlFlow("if ($L <= $L)", range.from().operand(), range.to().operand());
      member =
          TypedExpression.of(
              members(range),
              "chooseIn($L, $L, $L)",
              range.from().code(),
              range.to().code(),
              range.step().code());
    }
    code.addStatement(method.bind(generator.variable(), member));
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
