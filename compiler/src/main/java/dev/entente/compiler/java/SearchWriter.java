package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.Interval;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes the helper of a term that visits the members of collections. */
final class SearchWriter {
  private static final int MOST_BITS = 1 << 16;

  private final MethodDraft method;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final TermWriter terms;
  private final LoopWriter loops;

  SearchWriter(MethodDraft method) {
    this.method = method;
    this.terms = new TermWriter(method);
    this.loops = new LoopWriter(method, code);
  }

  MethodDraft.Body quantifier(Term.Quantified term) {
    boolean universal = term.universal();
    loops.each(
        term.generators(),
        () -> {
          JavaExpression condition = terms.test(term.condition());
          code.beginControlFlow("if ($L)", (universal ? condition.negated() : condition).code());
          code.addStatement("return $L", !universal).endControlFlow();
        });
    return new MethodDraft.Body(code.addStatement("return $L", universal).build(), ValueKind.TRUTH);
  }

  MethodDraft.Body items(Term.Comprehension term) {
    String items = method.scratch("items");
    code.addStatement("$T<Object> $L = new $T<>()", List.class, items, ArrayList.class);
    eachItem(term, item -> code.addStatement("$L.add($L)", items, item.boxed()));
    return new MethodDraft.Body(
        code.addStatement("return $T.copyOf($L)", ValueList.class, items).build(), ValueKind.VALUE);
  }

  /**
   * The size of a set comprehension, for which no sorted set need be built. Small numbers are bits.
   */
  MethodDraft.Body count(Term.Comprehension term) {
    String seen = method.scratch("seen");
    CodeBlock.Builder whole = CodeBlock.builder();
    eachItem(
        term,
        item -> {
          Interval bounds = item.kind().bounds();
          if (bounds != null && bounds.least() >= 0 && bounds.most() < MOST_BITS) {
            whole.addStatement("$1T $2L = new $1T($3L)", BitSet.class, seen, bounds.most() + 1);
            code.addStatement("$L.set($L)", seen, item.code());
          } else {
            code.addStatement("$L.add($L)", seen, item.boxed());
          }
        });
    boolean asBits = !whole.isEmpty();
    if (!asBits) {
      whole.addStatement("$T<Object> $L = new $T<>()", Set.class, seen, HashSet.class);
    }
    return new MethodDraft.Body(
        whole
            .add(code.build())
            .addStatement(asBits ? "return $L.cardinality()" : "return $L.size()", seen)
            .build(),
        ValueKind.NUMBER);
  }

  private void eachItem(Term.Comprehension term, Consumer<JavaExpression> use) {
    loops.each(
        term.generators(),
        () -> {
          code.beginControlFlow("if ($L)", terms.holds(term.guard()).code());
          use.accept(terms.write(term.item()));
          code.endControlFlow();
        });
  }

  MethodDraft.Body pick(Term.Pick term) {
    loops.beginChoice(List.of(term.generator()), term.guard());
    JavaExpression picked = method.use(term.generator().variable());
    ValueKind kind = picked.kind().isNumeric() ? ValueKind.NUMBER : ValueKind.VALUE;
    code.addStatement("return $L", picked.code()).endControlFlow();
    return new MethodDraft.Body(
        code.addStatement("return $L", JavaExpression.UNDEF.as(kind).code()).build(), kind);
  }
}
