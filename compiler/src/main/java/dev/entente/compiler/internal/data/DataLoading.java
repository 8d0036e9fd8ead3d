package dev.entente.compiler.internal.data;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.internal.files.IncludeNames;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.DataTable;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a specification with {@code @data} rules a new init rule, which runs the written one and
 * then calls each of those rules for each row of its file. The rows travel as one text, so that a
 * generated machine needs neither the file nor code for each row.
 */
public final class DataLoading {
  /** Ends the name of the init rule that loads the data. */
  public static final String WITH_DATA = "#data";

  private DataLoading() {}

  /** The specification with its data, which needs the types of the rules' parameters. */
  public static Specification add(Specification typed, Diagnostics diagnostics) {
    List<Rule> loads = new ArrayList<>();
    for (Symbol.NamedRule rule : typed.rules().values()) {
      rule.doc().quoted(Tag.DATA).stream()
          .limit(rule.parameters().isEmpty() ? 0 : 1)
          .flatMap(name -> IncludeNames.among(typed.files(), name, rule.position().file()).stream())
          .forEach(file -> loads.add(load(rule, new DataFile(typed, rule, file), diagnostics)));
    }
    RuleValue init = typed.init();
    if (loads.isEmpty() || init == null) {
      return typed;
    }
    Position position = typed.rule(init.name()).position();
    // If the written init rule leaves the program alone, it runs again in step 2, without the data.
    Term program = new Term.Read(Machine.PROGRAM, List.of(new Term.Self(position)), position);
    loads.add(
        0,
        new Rule.Update(Rule.Change.ASSIGN, program, new Term.Literal(init, position), position));
    loads.add(1, new Rule.Call(init.name(), List.of(), null, position));
    RuleValue loading = new RuleValue(typed.rules().size(), init.name() + WITH_DATA, 0);
    Doc internal = new Doc("", Map.of(Tag.INTERNAL, position), null, null, null, Map.of());
    Map<String, Symbol.NamedRule> rules = new LinkedHashMap<>(typed.rules());
    rules.put(
        loading.name(),
        new Symbol.NamedRule(
            loading, List.of(), null, new Rule.Sequence(loads, position), internal, position));
    return new Specification(
        typed.name(),
        typed.doc(),
        typed.files(),
        typed.domains(),
        typed.functions(),
        typed.deriveds(),
        Collections.unmodifiableMap(rules),
        loading,
        typed.scheduling(),
        typed.firstFreshElement(),
        typed.types());
  }

  private static Rule load(Symbol.NamedRule rule, DataFile file, Diagnostics diagnostics) {
    DataTable table = file.read();
    file.findings().forEach(diagnostics::report);
    file.warnings().forEach(diagnostics::report);
    Position position = rule.position();
    if (!file.findings().isEmpty()) {
      Diagnostic first = file.findings().get(0);
      return new Rule.Evaluate(new Term.Failure(first.message(), first.position()), position);
    }
    Variable index = new Variable("index", false, Type.Basic.ANY, position);
    Variable row = new Variable("row", false, Type.Basic.ANY, position);
    Rule body =
        new Rule.Sequence(
            List.of(call(rule, row), new Rule.Evaluate(apply(Builtin.END_ROW, position), position)),
            position);
    Term values = apply(Builtin.BEGIN_ROW, position, new Term.Use(index, position));
    Term indexes = apply(Builtin.OPEN_TABLE, position, new Term.Literal(table.encode(), position));
    return new Rule.Over(
        Rule.Mode.FOREACH,
        List.of(new Binding(index, indexes)),
        null,
        new Rule.Let(List.of(new Binding(row, values)), body, position),
        null,
        position);
  }

  /** The call of a rule with the members of a list as its arguments; its result is dropped. */
  private static Rule call(Symbol.NamedRule rule, Variable row) {
    Position position = rule.position();
    List<Binding> cells = new ArrayList<>();
    for (Variable parameter : rule.parameters()) {
      Term column = new Term.Literal(Values.number(cells.size() + 1), position);
      cells.add(
          new Binding(
              new Variable(parameter.name(), false, Type.Basic.ANY, position),
              apply(Builtin.NTH, position, new Term.Use(row, position), column)));
    }
    List<Term> arguments =
        cells.stream().<Term>map(cell -> new Term.Use(cell.variable(), position)).toList();
    Variable dropped = new Variable("dropped", true, Type.Basic.ANY, position);
    Rule call =
        rule.result() == null
            ? new Rule.Call(rule.name(), arguments, null, position)
            : new Rule.Temporary(
                dropped,
                new Rule.Call(rule.name(), arguments, new Term.Use(dropped, position), position),
                position);
    return new Rule.Let(cells, call, position);
  }

  private static Term apply(Builtin builtin, Position position, Term... arguments) {
    return new Term.Apply(builtin, List.of(arguments), position);
  }
}
