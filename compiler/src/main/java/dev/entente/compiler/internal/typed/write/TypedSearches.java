package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueGuess;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Writes the helper of a term that visits the members of collections. */
final class TypedSearches {
  private static final ValueForm AS_BITS = ValueForm.whole(0, 1 << 16);

  private final TypedMethod method;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final TypedTerms terms;
  private final TypedLoops loops;

  TypedSearches(TypedMethod method, Set<String> assigned) {
    this.method = method;
    this.terms = new TypedTerms(method, assigned);
    this.loops = new TypedLoops(method, code, terms);
  }

  TypedMethod.Body quantifier(Term.Quantified term) {
    boolean universal = term.universal();
    loops.each(
        term.generators(),
        false,
        () ->
            code.beginControlFlow(
                    "if ($L)",
                    (universal ? terms.testNot(term.condition()) : terms.test(term.condition()))
                        .code())
                .addStatement("return $L", !universal)
                .endControlFlow());
    return new TypedMethod.Body(code.addStatement("return $L", universal).build(), ValueForm.TRUTH);
  }

  TypedMethod.Body items(Term.Comprehension term) {
    String items = method.scratch("items");
    code.addStatement("$T<Object> $L = new $T<>()", List.class, items, ArrayList.class);
    eachItem(term, item -> code.addStatement("$L.add($L)", items, item.boxed()));
    return new TypedMethod.Body(
        code.addStatement("return $T.copyOf($L)", ValueList.class, items).build(), ValueForm.VALUE);
  }

  /** The sum of a list comprehension, for which no list need be built. */
  TypedMethod.Body sum(Term.Comprehension term) {
    boolean real = method.plan.guesses.of(term).has(ValueGuess.Trait.FRACTION);
    ValueForm form = real ? ValueForm.REAL : ValueForm.EXACT;
    String sum = method.scratch("sum");
    String count = method.scratch("count");
    code.addStatement("$T $L = 0", TypedExpression.typeOf(form), sum)
        .addStatement("long $L = 0", count);
    eachItem(
        term,
        item ->
            code.addStatement(
                    "$L = $L",
                    sum,
                    TypedArithmetic.apply(
                            Builtin.PLUS,
                            TypedExpression.of(form, "$L", sum),
                            item.form().isWhole() ? item : item.as(form))
                        .code())
                .addStatement("$L++", count));
    return new TypedMethod.Body(
        code.addStatement("spend($L)", count).addStatement("return $L", sum).build(), form);
  }

  /** The size of a set comprehension, for which no sorted set need be built. */
  TypedMethod.Body count(Term.Comprehension term) {
    String seen = method.scratch("seen");
    List<ValueForm> bits = new ArrayList<>();
    eachItem(
        term,
        item -> {
          if (AS_BITS.holds(item.form())) {
            bits.add(item.form());
          }
          code.addStatement(
              bits.isEmpty() ? "$L.add($L)" : "$L.set($L)",
              seen,
              bits.isEmpty() ? item.boxed() : item.code());
        });
    CodeBlock.Builder whole = CodeBlock.builder();
    if (bits.isEmpty()) {
      whole.addStatement("$T<Object> $L = new $T<>()", Set.class, seen, HashSet.class);
    } else {
      whole.addStatement("$1T $2L = new $1T($3L)", BitSet.class, seen, bits.get(0).most() + 1);
    }
    whole
        .add(code.build())
        .addStatement("return small($L.$L())", seen, bits.isEmpty() ? "size" : "cardinality");
    return new TypedMethod.Body(whole.build(), ValueForm.whole(0, Assumptions.SMALL));
  }

  private void eachItem(Term.Comprehension term, Consumer<TypedExpression> use) {
    loops.each(
        term.generators(),
        false,
        () -> {
          if (term.guard() instanceof Term.Literal always && Objects.equals(always.value(), true)) {
            use.accept(terms.write(term.item()));
          } else {
            code.beginControlFlow("if ($L)", terms.holds(term.guard()).code());
            use.accept(terms.write(term.item()));
            code.endControlFlow();
          }
        });
  }

  TypedMethod.Body pick(Term.Pick term) {
    loops.beginChoice(List.of(term.generator()), term.guard());
    code.addStatement("return $L", method.use(term.generator().variable()).boxed())
        .endControlFlow();
    return new TypedMethod.Body(code.addStatement("return UNDEF").build(), ValueForm.VALUE);
  }
}
