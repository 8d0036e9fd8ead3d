package dev.entente.compiler.bind;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Typing;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Builds the model of a program. Its types are still unknown. */
public final class Binder {
  static final BiConsumer<Position, Variable> UNHEARD = (position, variable) -> {};

  private final Program program;
  private final Diagnostics diagnostics;
  private final Globals globals;
  private final DocReader docs;
  private final RuleBinder ruleBinder;
  private final Position start;
  private final Map<String, Symbol.Domain> domains = new LinkedHashMap<>();
  private final Map<String, Symbol.Stored> functions = new LinkedHashMap<>();
  private final Map<String, Symbol.Derived> deriveds = new LinkedHashMap<>();
  private final Map<String, Symbol.NamedRule> rules = new LinkedHashMap<>();

  private Binder(Program program, AddedNames later, Diagnostics diagnostics) {
    this.program = program;
    this.diagnostics = diagnostics;
    this.globals = new Globals(program, later, diagnostics);
    this.docs = new DocReader(diagnostics);
    this.ruleBinder = new RuleBinder(globals);
    this.start = new Position(program.files().get(0), 1, 1);
  }

  public static Specification bind(Program parsed, Diagnostics diagnostics) {
    return bind(parsed, diagnostics, UNHEARD);
  }

  /** Also tells {@code variables} of each place that declares or uses a variable. */
  public static Specification bind(
      Program parsed, Diagnostics diagnostics, BiConsumer<Position, Variable> variables) {
    Program replaced = ReplacedDeclarations.apply(parsed);
    AddedNames later =
        AddedNames.of(
            replaced,
            earlier -> bind(earlier, AddedNames.NONE, new Diagnostics(), UNHEARD),
            diagnostics);
    return bind(later.renameIn(replaced), later, diagnostics, variables);
  }

  private static Specification bind(
      Program program,
      AddedNames later,
      Diagnostics diagnostics,
      BiConsumer<Position, Variable> variables) {
    // What an undeclared name means depends on how it is assigned, which a rehearsal finds out.
    Binder rehearsal = new Binder(program, later, new Diagnostics());
    rehearsal.bindDeclarations();
    Binder binder = new Binder(program, later, diagnostics);
    binder.globals.assignedBare.addAll(rehearsal.globals.assignedBare);
    binder.globals.assignedApplied.addAll(rehearsal.globals.assignedApplied);
    if (program.plugins().isUsed("Step")) {
      binder.globals.stepping.addAll(StepRules.reachedBy(rehearsal.specification()));
    }
    binder.globals.variables = variables;
    binder.bindDeclarations();
    return binder.specification();
  }

  private void bindDeclarations() {
    globals.domains.values().forEach(this::bindDomain);
    Type agent = new Type.Named(Machine.AGENTS, false);
    addFunction(Machine.PROGRAM, Symbol.Kind.KERNEL, List.of(agent), Type.Basic.RULE, start);
    addFunction(Machine.HALTED, Symbol.Kind.KERNEL, List.of(agent), Type.Basic.BOOLEAN, start);
    if (program.plugins().isUsed("Step")) {
      StepRules.functions(start).forEach(function -> functions.put(function.name(), function));
    }
    globals.stored.values().forEach(this::bindStored);
    globals.deriveds.values().forEach(this::bindDerived);
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.NamedRule rule) {
        bindRule(rule);
      }
    }
    if (!functions.containsKey(Machine.RESULT)) {
      globals.undeclared.putIfAbsent(Machine.RESULT, start);
    }
    globals.undeclared.forEach(
        (name, position) ->
            addFunction(name, Symbol.Kind.UNDECLARED, List.of(), Type.Basic.ANY, position));
    program.strayComments().forEach(docs::checkStray);
  }

  private void addFunction(
      String name, Symbol.Kind kind, List<Type> domain, Type range, Position position) {
    functions.put(name, new Symbol.Stored(name, kind, domain, range, null, Doc.NONE, position));
  }

  private void bindDomain(Declaration.Domain declaration) {
    String name = declaration.name().text();
    Position position = declaration.name().position();
    List<Element> members = new ArrayList<>(globals.members(declaration));
    if (name.equals(Machine.AGENTS)) {
      members.add(0, Element.INIT_AGENT);
    }
    Symbol.Domain domain =
        new Symbol.Domain(
            name, declaration.isEnum(), List.copyOf(members), docs.read(declaration), position);
    domains.put(name, domain);
    if (!domain.isEnum()) {
      Type set = new Type.Many(Type.Form.SET, domain.type());
      Term initial = TermBinder.setOf(members, position);
      functions.put(
          name,
          new Symbol.Stored(
              name, Symbol.Kind.UNIVERSE, List.of(), set, initial, Doc.NONE, position));
    }
  }

  private void bindStored(Declaration.Stored declaration) {
    String name = declaration.name().text();
    Position position = declaration.name().position();
    Expression written = declaration.initial();
    if (globals.options.enforcesSignatures()) {
      deriveds.put(
          name + Machine.FITS, SignatureTests.of(declaration, globals, ruleBinder.terms.names));
    }
    Term initial = null;
    if (written != null && TermBinder.hasDefault(declaration)) {
      bindDefault(declaration, written);
    } else if (written != null) {
      initial = ruleBinder.terms.bind(written, Scope.of(new Scope.Owner(name, List.of(), null)));
    }
    functions.put(
        name,
        new Symbol.Stored(
            name,
            Symbol.Kind.valueOf(declaration.kind().toUpperCase(Locale.ROOT)),
            declaration.domain().stream().map(globals::signatureType).toList(),
            globals.signatureType(declaration.range()),
            initial,
            docs.read(declaration),
            position));
  }

  /**
   * {@code initialized by g(x)} becomes a derived function that gives the stored value, or else
   * g's.
   */
  private void bindDefault(Declaration.Stored declaration, Expression fallback) {
    String name = declaration.name().text() + Specification.WITH_DEFAULT;
    Position position = fallback.position();
    List<Expression> named =
        fallback instanceof Expression.Name call ? call.arguments() : List.of();
    List<Variable> parameters = new ArrayList<>();
    for (int i = 0; i < declaration.domain().size(); i++) {
      String parameter =
          i < named.size() && named.get(i) instanceof Expression.Name id ? id.name() : "#";
      parameters.add(new Variable(parameter, false, Type.Basic.ANY, position));
    }
    List<Term> arguments = parameters.stream().<Term>map(p -> new Term.Use(p, position)).toList();
    Term stored = new Term.Read(declaration.name().text(), arguments, position);
    Term unset = TermBinder.equal(stored, new Term.Literal(null, position), position);
    Term otherwise =
        ruleBinder.terms.bind(fallback, Scope.of(new Scope.Owner(name, parameters, null)));
    Term body = new Term.Conditional(unset, otherwise, stored, position);
    deriveds.put(name, new Symbol.Derived(name, parameters, body, Doc.NONE, position));
  }

  private void bindDerived(Declaration.Derived declaration) {
    String name = declaration.name().text();
    List<Variable> parameters = parameters(declaration.parameters(), false);
    Term body =
        ruleBinder.terms.bind(
            declaration.body(), Scope.of(new Scope.Owner(name, parameters, null)));
    deriveds.put(
        name,
        new Symbol.Derived(
            name, parameters, body, docs.read(declaration), declaration.name().position()));
  }

  private void bindRule(Declaration.NamedRule declaration) {
    String name = declaration.name().text();
    Position position = declaration.name().position();
    RuleValue value = globals.rules.get(name);
    if (value == null || rules.containsKey(name)) {
      return;
    }
    List<Variable> parameters = parameters(declaration.parameters(), true);
    Scope.Owner owner =
        new Scope.Owner(
            name, parameters, new Variable(Machine.RESULT, true, Type.Basic.ANY, position));
    Doc doc = docs.read(declaration);
    Rule body =
        TaggedCalls.lower(
            doc, parameters, ruleBinder.bind(declaration.body(), Scope.of(owner)), position);
    Variable result = owner.mentionsResult ? owner.result : null;
    rules.put(name, new Symbol.NamedRule(value, parameters, result, body, doc, position));
  }

  private List<Variable> parameters(List<Declaration.Parameter> written, boolean byName) {
    Map<String, Position> seen = new HashMap<>();
    List<Variable> parameters = new ArrayList<>();
    for (Declaration.Parameter parameter : written) {
      Identifier name = parameter.name();
      Position earlier = seen.putIfAbsent(name.text(), name.position());
      if (earlier != null) {
        diagnostics.report(Code.DUPLICATE_NAME.at(name.position(), name.text(), earlier));
      }
      Type type = parameter.type() == null ? Type.Basic.ANY : globals.type(parameter.type());
      parameters.add(globals.declared(new Variable(name.text(), byName, type, name.position())));
    }
    return List.copyOf(parameters);
  }

  private Specification specification() {
    Declaration.Heading heading =
        all(Declaration.Heading.class).stream()
            .filter(found -> found.name().position().file() == start.file())
            .findFirst()
            .orElse(null);
    return new Specification(
        heading != null ? heading.name().text() : start.file().name().replaceFirst("\\.[^.]*$", ""),
        heading != null ? docs.read(heading) : Doc.NONE,
        program.files(),
        Collections.unmodifiableMap(domains),
        Collections.unmodifiableMap(functions),
        Collections.unmodifiableMap(deriveds),
        Collections.unmodifiableMap(rules),
        init(heading),
        globals.options.scheduling(),
        globals.elements.size() + 1L,
        Typing.UNKNOWN);
  }

  private @Nullable RuleValue init(Declaration.@Nullable Heading heading) {
    List<Declaration.Init> inits = all(Declaration.Init.class);
    if (inits.isEmpty()) {
      if (heading != null && !heading.module()) {
        badInit(
            heading.name(),
            "the specification names no init rule",
            "add a line such as 'init Start'");
      } else if (program.declarations().stream().allMatch(Declaration.Use.class::isInstance)
          && program.files().size() == 1) {
        badInit(
            new Identifier("", start),
            "the file holds no specification",
            "one starts with 'CoreASM Name'");
      }
      return null;
    }
    Identifier name = inits.get(0).name();
    RuleValue rule = globals.rules.get(name.text());
    if (inits.size() > 1) {
      badInit(
          inits.get(1).name(), "there is already an init rule, at " + name.position(), "keep one");
    } else if (rule == null && !diagnostics.anyFatal()) {
      badInit(
          name, "there is no rule " + name.text(), Spelling.hint(name.text(), rules.keySet(), ""));
    } else if (rule != null && rule.arity() > 0) {
      badInit(name, "the init rule cannot have parameters", "");
    }
    return rule;
  }

  private void badInit(Identifier at, String message, String hint) {
    diagnostics.report(Code.BAD_INIT.at(at.position(), message).withHint(hint));
  }

  private <D extends Declaration> List<D> all(Class<D> kind) {
    return program.declarations().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
