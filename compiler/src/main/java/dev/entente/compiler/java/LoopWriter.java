package dev.entente.compiler.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.value.Enumerable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the loops that bind the variables of quantifiers, comprehensions and rules. */
final class LoopWriter {
  private final Method method;
  private final CodeBlock.Builder code;
  private final TermWriter terms;

  LoopWriter(Method method, CodeBlock.Builder code) {
    this.method = method;
    this.code = code;
    this.terms = new TermWriter(method);
  }

  /** Writes {@code body} inside one loop for each generator. */
  void each(List<Binding> generators, Runnable body) {
    List<CodeBlock> domains = new ArrayList<>();
    for (Binding generator : generators) {
      CodeBlock members =
          CodeBlock.of(
              "members($L, $L)", terms.value(generator.term()), TermWriter.site(generator.term()));
      if (generators.size() > 1) {
        String domain = method.scratch(generator.variable().name() + "Domain");
        code.addStatement("$T $L = $L", Enumerable.class, domain, members);
        members = CodeBlock.of("$L", domain);
      }
      domains.add(members);
    }
    if (generators.size() > 1) {
      code.addStatement(
          "spend((double) $L.size(), $L)",
          CodeBlock.join(domains, ".size() * "),
          TermWriter.site(generators.get(0).term()));
    }
    for (int i = 0; i < generators.size(); i++) {
      code.beginControlFlow(
          "for ($L : $L)", method.declare(generators.get(i).variable()), domains.get(i));
    }
    body.run();
    generators.forEach(generator -> code.endControlFlow());
  }

  /** Opens the block that runs if there is a choice, with the variables bound to the chosen one. */
  void beginChoice(List<Binding> generators, @Nullable Term guard) {
    String candidates = method.scratch("choices");
    Binding first = generators.get(0);
    boolean single = generators.size() == 1;
    if (single && guard == null) {
      code.addStatement(
          "$T $L = candidates($L, $L)",
          Enumerable.class,
          candidates,
          terms.value(first.term()),
          TermWriter.site(first.term()));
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
    if (single) {
      code.addStatement(
          "$1L = $2L.get(choose($2L.size()))", method.declare(first.variable()), candidates);
      return;
    }
    String chosen = method.scratch("chosen");
    code.addStatement("Object[] $1L = $2L.get(choose($2L.size()))", chosen, candidates);
    for (int i = 0; i < generators.size(); i++) {
      code.addStatement("$L = $L[$L]", method.declare(generators.get(i).variable()), chosen, i);
    }
  }

  private void collect(String candidates, List<Binding> generators, @Nullable Term guard) {
    String variables =
        generators.stream()
            .map(generator -> method.use(generator.variable()))
            .collect(joining(", "));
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
