package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds misspelt names, which CoreASM silently reads as {@code undef}. */
final class UnwrittenNames {
  /** Each suggestion searches every name, so a flood of mistakes gets only so many. */
  private static final int MOST_SUGGESTIONS = 200;

  private final Specification specification;
  private final Calls calls;
  private final Set<String> written = new LinkedHashSet<>(Set.of(Machine.RESULT));
  private int suggestions;

  private UnwrittenNames(Specification specification, Calls calls) {
    this.specification = specification;
    this.calls = calls;
  }

  static void check(Specification specification, Calls calls, Diagnostics diagnostics) {
    UnwrittenNames names = new UnwrittenNames(specification, calls);
    specification.code().forEach(code -> code.walk(names::noteWrites));
    for (Symbol.Stored function : specification.functions().values()) {
      if (function.initial() != null) {
        names.report(function.initial(), List.of(), diagnostics);
      }
    }
    specification
        .definitions()
        .forEach(
            definition -> names.report(definition.body(), definition.parameters(), diagnostics));
  }

  private void noteWrites(Node node) {
    List<Node> targets = List.of();
    if (node instanceof Rule.Update update) {
      // Adding to a name that nothing ever sets is the same mistake as reading it.
      targets = update.change() == Rule.Change.ASSIGN ? List.of(update.target()) : targets;
    } else if (node instanceof Rule.Call call) {
      targets =
          Node.of(
              call.result(),
              calls.bindings(call).stream().filter(b -> calls.isAssigned(b.variable())).toList());
    } else if (node instanceof Rule.CallValue call) {
      targets = Node.of(call.arguments(), call.result());
    } else if (node instanceof Rule.Local local) {
      written.addAll(local.functions());
    }
    for (Node target : targets) {
      if (target instanceof Term.Read read) {
        written.add(read.function());
      }
    }
  }

  private void report(Node code, List<Variable> parameters, Diagnostics diagnostics) {
    List<Term.Read> unknown = new ArrayList<>();
    code.walk(
        node -> {
          if (node instanceof Term.Read read
              && !written.contains(read.function())
              && !specification.function(read.function()).hasSignature()) {
            unknown.add(read);
          }
        });
    if (unknown.isEmpty()) {
      return;
    }
    Set<String> variables = new LinkedHashSet<>();
    parameters.forEach(parameter -> variables.add(parameter.name()));
    code.walk(
        node -> {
          if (node instanceof Term.Use use) {
            variables.add(use.variable().name());
          } else if (node instanceof Rule.Let let) {
            let.bindings().forEach(binding -> variables.add(binding.variable().name()));
          } else if (node instanceof Rule.Over over) {
            over.generators().forEach(binding -> variables.add(binding.variable().name()));
          }
        });
    for (Term.Read read : unknown) {
      diagnostics.report(
          Code.UNKNOWN_NAME
              .at(read.position(), read.function())
              .withHint(hint(read.function(), read.arguments().isEmpty(), variables)));
    }
  }

  private String hint(String name, boolean bare, Set<String> variables) {
    Optional<Builtin> builtin = Builtin.named(name);
    if (builtin.isPresent()) {
      return "for the built-in function, add 'use " + builtin.get().plugin() + "'";
    } else if (variables.contains(name)) {
      return "the variable " + name + " cannot be seen from here";
    }
    String otherwise = "declare it with 'function', or assign it somewhere";
    if (++suggestions > MOST_SUGGESTIONS) {
      return otherwise;
    }
    List<String> known = new ArrayList<>(variables);
    specification
        .domains()
        .values()
        .forEach(domain -> domain.members().forEach(member -> known.add(member.toString())));
    Optional<String> value =
        Spelling.nearest(name, known)
            .or(() -> Spelling.abbreviation(name, bare ? variables : Set.of()));
    specification.functions().values().stream()
        .filter(Symbol.Stored::hasSignature)
        .forEach(function -> known.add(function.name()));
    Stream.of(written, specification.deriveds().keySet(), specification.rules().keySet())
        .forEach(known::addAll);
    // A name of the very same letters is the likeliest of all.
    Optional<String> recased = known.stream().filter(name::equalsIgnoreCase).findFirst();
    return recased
        .or(() -> value)
        .or(() -> Spelling.nearest(name, known))
        .map(Spelling::propose)
        .orElse(otherwise);
  }
}
