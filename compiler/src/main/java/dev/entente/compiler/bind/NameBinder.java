package dev.entente.compiler.bind;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Expression;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.FunctionValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Decides what a name means where it is used: as a term, as a location, or as an argument. */
final class NameBinder {
  private final Globals globals;
  private final BiFunction<Expression, Scope, Term> terms;

  NameBinder(Globals globals, BiFunction<Expression, Scope, Term> terms) {
    this.globals = globals;
    this.terms = terms;
  }

  Term bind(Expression.Name written, Scope scope) {
    Term term = resolve(written, scope, false);
    if (term instanceof Term.Read read) {
      Declaration.Stored function = globals.stored.get(read.function());
      if (function != null
          && TermBinder.hasDefault(function)
          && function.domain().size() == read.arguments().size()) {
        return new Term.Derive(
            read.function() + Specification.WITH_DEFAULT, read.arguments(), read.position());
      }
    }
    return term;
  }

  /** A term that is to be updated. */
  Term location(Expression written, Scope scope) {
    Term term =
        written instanceof Expression.Name name
            ? resolve(name, scope, true)
            : terms.apply(written, scope);
    boolean updatable =
        term instanceof Term.Indirect
            || term instanceof Term.Failure
            || (term instanceof Term.Use use && use.variable().isByName())
            || (term instanceof Term.Read read && !globals.isUniverse(read.function()));
    if (updatable) {
      return term;
    }
    String what = written instanceof Expression.Name name ? name.name() : "this term";
    String why =
        term instanceof Term.Use
            ? "it is bound to a value; use a function, or local"
            : term instanceof Term.Derive
                ? "it is derived"
                : term instanceof Term.Apply apply && apply.builtin().label().equals(what)
                    ? "it is a function of the plugin "
                        + apply.builtin().plugin()
                        + "; declare your own, or choose another name"
                    : "only a stored function or a rule's parameter can";
    return failure(Code.NOT_A_LOCATION.at(written.position(), what).withHint(why));
  }

  /**
   * An argument of a rule, where the bare name of a function with parameters stands for the
   * function.
   */
  Term argument(Expression written, Scope scope) {
    if (written instanceof Expression.Name bare
        && bare.arguments().isEmpty()
        && scope.find(bare.name()) == null) {
      String name = globals.meant(bare.name(), bare.position());
      Declaration.Stored stored = globals.stored.get(name);
      Declaration.Derived derived = globals.deriveds.get(name);
      if ((stored != null && !stored.domain().isEmpty())
          || (derived != null && !derived.parameters().isEmpty())
          || (globals.assignedApplied.contains(name) && !globals.assignedBare.contains(name))) {
        return quote(name, bare.position());
      }
    }
    return terms.apply(written, scope);
  }

  private Term resolve(Expression.Name written, Scope scope, boolean assigned) {
    Position position = written.position();
    String name = globals.meant(written.name(), position);
    List<Term> arguments =
        written.arguments().stream().map(argument -> terms.apply(argument, scope)).toList();
    int count = arguments.size();
    Variable variable = scope.find(written.name());
    boolean isFunction =
        globals.isStored(name)
            || globals.deriveds.containsKey(name)
            || globals.domains.containsKey(name);
    Optional<Builtin> builtin = globals.builtin(name);
    Optional<Builtin> hiddenBuiltin = globals.builtinForLibrary(name, count, position);
    if (variable != null
        && (count == 0
            || globals.yieldsToVariables(name, position)
            || !(isFunction || builtin.isPresent() || globals.assignedApplied.contains(name)))) {
      globals.variables.accept(position, variable);
      Term use = new Term.Use(variable, position);
      return count == 0 ? use : new Term.Indirect(use, arguments, position);
    } else if (hiddenBuiltin.isPresent()) {
      return builtin(hiddenBuiltin.get(), arguments, assigned, position);
    } else if (globals.isStored(name)) {
      return new Term.Read(name, arguments, position);
    } else if (globals.deriveds.containsKey(name)) {
      int arity = globals.deriveds.get(name).parameters().size();
      return arity == count
          ? new Term.Derive(name, arguments, position)
          : wrongArity(name, arity, count, position);
    } else if (globals.domains.containsKey(name) || globals.isBackground(name)) {
      return count == 0
          ? members(name, position)
          : count == 1
              ? isMember(arguments.get(0), name, position)
              : wrongArity(name, 1, count, position);
    } else if (count == 0
        && (globals.elements.containsKey(name) || globals.rules.containsKey(name))) {
      Object constant =
          globals.elements.containsKey(name) ? globals.elements.get(name) : globals.rules.get(name);
      return new Term.Literal(constant, position);
    } else if (builtin.isPresent()) {
      return builtin(builtin.get(), arguments, assigned, position);
    } else if (globals.rules.containsKey(name)) {
      return failure(
          Code.WRONG_OPERAND
              .at(position, name, "a function here", "a rule")
              .withHint("take its result with 'let x <- " + name + "(...) in'"));
    } else if (globals.elements.containsKey(name)) {
      return wrongArity(name, 0, count, position);
    }
    return undeclared(name, arguments, assigned, position);
  }

  private Term builtin(Builtin builtin, List<Term> arguments, boolean assigned, Position position) {
    if (!assigned && !builtin.accepts(arguments.size())) {
      return wrongArity(builtin.label(), builtin.arity(), arguments.size(), position);
    }
    return new Term.Apply(
        builtin,
        builtin == Builtin.TO_STRING ? arguments.stream().map(this::asPrinted).toList() : arguments,
        position);
  }

  private Term undeclared(String name, List<Term> arguments, boolean assigned, Position position) {
    if (globals.options.forbidsUndeclared() && !name.equals(Machine.RESULT)) {
      return failure(
          Code.UNKNOWN_NAME
              .at(position, name)
              .withHint("the option Signature.NoUndefinedId asks for a declaration"));
    }
    globals.undeclared.putIfAbsent(name, position);
    if (assigned) {
      (arguments.isEmpty() ? globals.assignedBare : globals.assignedApplied).add(name);
    }
    // A name that only ever holds one value is applied through that value: a function or a map.
    return !arguments.isEmpty()
            && globals.assignedBare.contains(name)
            && !globals.assignedApplied.contains(name)
        ? new Term.Indirect(new Term.Read(name, List.of(), position), arguments, position)
        : new Term.Read(name, arguments, position);
  }

  /** The term {@code @name}. */
  Term quote(String name, Position position) {
    if (globals.rules.containsKey(name)) {
      return new Term.Literal(globals.rules.get(name), position);
    }
    boolean assigned =
        globals.assignedBare.contains(name) || globals.assignedApplied.contains(name);
    if (assigned
        || globals.isStored(name)
        || globals.deriveds.containsKey(name)
        || globals.builtin(name).isPresent()) {
      return new Term.Literal(new FunctionValue(name), position);
    } else if (globals.domains.containsKey(name)) {
      return members(name, position);
    }
    List<String> known = new ArrayList<>(globals.rules.keySet());
    known.addAll(globals.deriveds.keySet());
    globals.diagnostics.report(
        Code.UNKNOWN_RULE.at(position, name).withHint(Spelling.hint(name, known, "")));
    return new Term.Literal(null, position);
  }

  /** The set of all members of an enum, a universe or {@code BOOLEAN}. */
  Term members(String name, Position position) {
    Declaration.Domain domain = globals.domains.get(name);
    if (domain != null) {
      return domain.isEnum()
          ? TermBinder.setOf(globals.members(domain), position)
          : new Term.Read(name, List.of(), position);
    }
    return name.equals("BOOLEAN")
        ? TermBinder.setOf(List.of(false, true), position)
        : failure(
            Code.WRONG_OPERAND
                .at(position, name, "a finite collection here", "an endless one")
                .withHint("it can only follow memberof"));
  }

  Term isMember(Term value, String domain, Position position) {
    return globals.isBackground(domain) && !domain.equals("BOOLEAN")
        ? TermBinder.apply(
            Builtin.IS_OF_BACKGROUND, position, value, new Term.Literal(domain, position))
        : TermBinder.apply(Builtin.MEMBER_OF, position, value, members(domain, position));
  }

  /** CoreASM writes a universe as it writes a list. */
  Term asPrinted(Term term) {
    return term instanceof Term.Read read && globals.isUniverse(read.function())
        ? TermBinder.apply(Builtin.TO_LIST, term.position(), term)
        : term;
  }

  Term wrongArity(String name, Object expected, int found, Position position) {
    return failure(Code.WRONG_ARITY.at(position, name, expected, found));
  }

  /** Reports a mistake, and returns the term that fails if a run gets there. */
  Term failure(Diagnostic diagnostic) {
    globals.diagnostics.report(diagnostic);
    return new Term.Failure(diagnostic.message(), diagnostic.position());
  }
}
