package dev.entente.compiler.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.ConstantCollections;
import dev.entente.compiler.optimize.Interval;
import dev.entente.compiler.optimize.Lookups;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Cell;
import dev.entente.runtime.internal.store.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes terms as Java expressions. What needs statements becomes a helper method. */
final class TermWriter implements Term.Visitor<JavaExpression> {

  private static final ValueKind VALUES = new ValueKind(ArrayTypeName.of(Object.class), null);

  private final MethodDraft method;
  private final ClassLayout layout;

  TermWriter(MethodDraft method) {
    this.method = method;
    this.layout = method.layout;
  }

  /** The term where an {@code Object} is expected. */
  CodeBlock value(Term term) {
    return write(term).boxed();
  }

  JavaExpression write(Term term) {
    if (method.isFull() && !term.children().isEmpty()) {
      return method.helper(
          "Value", inner -> MethodDraft.Body.returning(new TermWriter(inner).write(term)));
    }
    return method.counting(() -> term.accept(this));
  }

  private List<JavaExpression> writeAll(List<Term> terms) {
    return terms.stream().map(this::write).toList();
  }

  private CodeBlock site(Node node) {
    return layout.site(node);
  }

  /** A guard, which fails at the operand that is not true or false. */
  JavaExpression test(Term guard) {
    if (method.isFull() && !guard.children().isEmpty()) {
      return method.helper(
          "Holds", inner -> MethodDraft.Body.returning(new TermWriter(inner).test(guard)));
    } else if (guard instanceof Term.Logic logic) {
      return method.counting(
          () ->
              OperatorWriter.connect(logic.connective(), test(logic.left()), test(logic.right())));
    } else if (guard instanceof Term.Apply apply && apply.builtin() == Builtin.NOT) {
      return method.counting(() -> test(apply.arguments().get(0)).negated());
    }
    JavaExpression value = write(guard);
    return value.isTruth()
        ? value
        : JavaExpression.truth("test($L, $L)", value.boxed(), site(guard));
  }

  /** A guard in which undef counts as false. */
  JavaExpression holds(Term guard) {
    JavaExpression value = write(guard);
    return value.isTruth()
        ? value
        : JavaExpression.truth("holds($L, $L)", value.boxed(), site(guard));
  }

  /** The cell that a term stands for; {@code site} is that of the update. */
  CodeBlock cell(Term target, CodeBlock site) {
    if (target instanceof Term.Read read) {
      return access(read, "at");
    } else if (target instanceof Term.Indirect indirect) {
      return CodeBlock.of(
          "cellOf($L,$W$L,$W$L)",
          value(indirect.function()),
          array(indirect.arguments()),
          site(target));
    } else if (target instanceof Term.Failure) {
      return CodeBlock.of("($T) $L", Cell.class, value(target));
    }
    return CodeBlock.of("$L.cell($L)", method.use(((Term.Use) target).variable()).code(), site);
  }

  /** An argument that is passed by name. Only one that may be assigned needs its location. */
  CodeBlock place(Term argument, boolean assigned) {
    if (argument instanceof Term.Use use && !layout.byValue.holdsValue(use.variable())) {
      return method.use(use.variable()).code();
    } else if (argument instanceof Term.Read read
        && read.arguments().isEmpty()
        && !isMonitored(read)) {
      return access(read, "at");
    } else if (assigned
        && (argument instanceof Term.Read
            || argument instanceof Term.Indirect
            || argument instanceof Term.Failure)) {
      return CodeBlock.of(
          "$T.at(() -> $L,$W() -> $L)",
          Place.class,
          value(argument),
          cell(argument, site(argument)));
    }
    return CodeBlock.of("() -> $L", value(argument));
  }

  private boolean isMonitored(Term.Read read) {
    return layout.specification.function(read.function()).kind() == Symbol.Kind.MONITORED;
  }

  private CodeBlock access(Term.Read read, String verb) {
    String table = layout.table(read.function());
    if (read.arguments().size() > 2) {
      return CodeBlock.of("$L.$LAll($L)", table, verb, varargs(read.arguments()));
    }
    List<JavaExpression> keys = writeAll(read.arguments());
    boolean numeric = keys.stream().allMatch(key -> key.kind().isNumeric());
    return CodeBlock.of(
        "$L.$L($L)",
        table,
        verb,
        CodeBlock.join(
            keys.stream().map(numeric ? JavaExpression::code : JavaExpression::boxed).toList(),
            ",$W"));
  }

  /** The arguments of a method that takes any number of them. */
  private CodeBlock varargs(List<Term> terms) {
    return terms.size() > MethodDraft.WIDEST
        ? array(terms)
        : CodeBlock.join(terms.stream().map(this::value).toList(), ",$W");
  }

  private CodeBlock array(List<Term> terms) {
    if (terms.size() <= MethodDraft.WIDEST) {
      return CodeBlock.of("new Object[] {$L}", varargs(terms));
    }
    List<CodeBlock> parts = new ArrayList<>();
    for (List<Term> run : MethodDraft.runs(terms)) {
      parts.add(
          method
              .helper(
                  "Values",
                  inner ->
                      MethodDraft.Body.returning(
                          JavaExpression.of(VALUES, "$L", new TermWriter(inner).array(run))))
              .code());
    }
    return CodeBlock.of("concat($L)", CodeBlock.join(parts, ",$W"));
  }

  private CodeBlock then(List<Term> terms) {
    return terms.isEmpty() ? CodeBlock.of("") : CodeBlock.of(",$W$L", varargs(terms));
  }

  @Override
  public JavaExpression visit(Term.Literal term) {
    Object value = term.value();
    if (value instanceof Double number) {
      Optional<Interval> whole = Interval.of(number);
      JavaExpression literal =
          whole.isPresent()
              ? JavaExpression.of(ValueKind.whole(whole.get()), "$L", number.intValue())
              : JavaExpression.of(ValueKind.NUMBER, "$L", JavaLiterals.creation(number));
      return number < 0 ? literal.compound() : literal;
    } else if (value instanceof Boolean truth) {
      return JavaExpression.truth("$L", truth);
    }
    return value == null
        ? JavaExpression.UNDEF
        : JavaExpression.value(
            "$L",
            value instanceof String text ? JavaLiterals.string(text) : layout.constant(value));
  }

  @Override
  public JavaExpression visit(Term.Use term) {
    JavaExpression variable = method.use(term.variable());
    return variable.kind().equals(ValueKind.PLACE)
        ? JavaExpression.value("$L.get()", variable.code())
        : variable;
  }

  @Override
  public JavaExpression visit(Term.Self term) {
    return JavaExpression.value("context.self()");
  }

  @Override
  public JavaExpression visit(Term.Read term) {
    if (isMonitored(term)) {
      return JavaExpression.value(
          "monitored($L$L)", layout.table(term.function()), then(term.arguments()));
    }
    return layout.isNumeric(term.function())
        ? JavaExpression.of(ValueKind.NUMBER, "$L", access(term, "number"))
        : JavaExpression.value("$L", access(term, "get"));
  }

  @Override
  public JavaExpression visit(Term.Derive term) {
    List<JavaExpression> arguments = writeAll(term.arguments());
    DerivedMethods.Variant variant =
        layout.derivations.of(
            layout.specification.derived(term.function()),
            arguments.stream().map(JavaExpression::kind).toList());
    List<CodeBlock> passed =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> arguments.get(i).as(variant.parameters().get(i)).code())
            .toList();
    return JavaExpression.of(
        variant.result(), "$L($L)", variant.reference(), CodeBlock.join(passed, ",$W"));
  }

  @Override
  public JavaExpression visit(Term.Apply term) {
    Builtin builtin = term.builtin();
    Optional<Object> constant = ConstantCollections.valueOf(term);
    if (constant.isPresent()) {
      return JavaExpression.value("$L", layout.constant(constant.get()));
    } else if (builtin == Builtin.SIZE
        && term.arguments().get(0) instanceof Term.Apply set
        && set.builtin() == Builtin.TO_SET
        && set.arguments().get(0) instanceof Term.Comprehension items) {
      return method.helper("Count", inner -> new SearchWriter(inner).count(items));
    } else if (builtin == Builtin.WARN) {
      List<Term> parts = term.arguments();
      return JavaExpression.value(
          "warnOf(() -> $L,$W$L)",
          value(parts.get(0)),
          parts.size() > 1 ? value(parts.get(1)) : JavaExpression.UNDEF.code());
    } else if (builtin.isOperator() || builtin == Builtin.EQUAL) {
      return OperatorWriter.write(builtin, writeAll(term.arguments()), site(term));
    }
    return OperatorWriter.typed(
        builtin,
        CodeBlock.of(
            "apply($L, $L$L)", layout.builtin(builtin), site(term), then(term.arguments())));
  }

  @Override
  public JavaExpression visit(Term.Indirect term) {
    return JavaExpression.value(
        "context.applyValue($L,$W$L,$W$L)",
        value(term.function()),
        array(term.arguments()),
        site(term));
  }

  @Override
  public JavaExpression visit(Term.Logic term) {
    Term.Connective connective = term.connective();
    JavaExpression left = write(term.left());
    JavaExpression right = write(term.right());
    if (left.isTruth() && right.isTruth()) {
      return OperatorWriter.connect(connective, left, right);
    } else if (left.isTruth()) {
      String format =
          connective.decidedBy()
              ? "$1L$W? $2L$W: logical($3L, $4L)"
              : "$1L$W? logical($3L, $4L)$W: $2L";
      return JavaExpression.value(
              format, left.operand(), connective.decidedAs(), right.boxed(), site(term))
          .compound();
    }
    return JavaExpression.value(
        "$L($L,$W() -> $L,$W$L)",
        connective.name().toLowerCase(Locale.ROOT),
        left.boxed(),
        right.boxed(),
        site(term));
  }

  @Override
  public JavaExpression visit(Term.Conditional term) {
    CodeBlock guard = test(term.guard()).operand();
    JavaExpression then = write(term.then());
    JavaExpression otherwise = write(term.otherwise());
    boolean numberOrUndef =
        then.fitsNumber() && otherwise.fitsNumber() && then.isUndef() != otherwise.isUndef();
    ValueKind kind = numberOrUndef ? ValueKind.NUMBER : then.kind().join(otherwise.kind());
    return JavaExpression.of(
            kind, "$L$W? $L$W: $L", guard, then.as(kind).operand(), otherwise.as(kind).code())
        .compound();
  }

  @Override
  public JavaExpression visit(Term.Quantified term) {
    Optional<Term> sought = Lookups.soughtBy(term, layout.byValue);
    if (sought.isPresent()) {
      Term domain = term.generators().get(0).term();
      return JavaExpression.truth(
          "hasMember($L,$W$L,$W$L)", value(domain), value(sought.get()), site(domain));
    }
    return method.helper(
        term.universal() ? "Forall" : "Exists", inner -> new SearchWriter(inner).quantifier(term));
  }

  @Override
  public JavaExpression visit(Term.Comprehension term) {
    return method.helper("Items", inner -> new SearchWriter(inner).items(term));
  }

  @Override
  public JavaExpression visit(Term.Pick term) {
    return method.helper("Pick", inner -> new SearchWriter(inner).pick(term));
  }

  @Override
  public JavaExpression visit(Term.Return term) {
    return method.helper(
        "Return",
        inner -> {
          String printed = inner.scratch("printedBefore");
          CodeBlock.Builder code = CodeBlock.builder();
          code.addStatement("int $L = context.printed()", printed)
              .addStatement("step.beginSequence()");
          new RuleWriter(inner, code, true).write(term.body());
          code.addStatement(
              "return step.abandonSequence($L, $L)",
              new TermWriter(inner).value(term.value()),
              printed);
          return new MethodDraft.Body(code.build(), ValueKind.VALUE);
        });
  }

  @Override
  public JavaExpression visit(Term.Failure term) {
    return JavaExpression.value("fail($L,$W$L)", JavaLiterals.string(term.message()), site(term));
  }
}
