package dev.entente.compiler.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Cell;
import dev.entente.runtime.internal.store.Place;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes terms as Java expressions. What needs statements becomes a helper method. */
final class TermWriter implements Term.Visitor<TermWriter.Java> {
  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int LONGEST_STRING = 20_000;

  /**
   * An expression.
   *
   * @param isBoolean whether its type is {@code boolean}; otherwise it is a value, maybe undef
   * @param isCompound whether it needs parentheses to be an operand
   */
  record Java(CodeBlock code, boolean isBoolean, boolean isCompound) {
    static Java value(String format, Object... arguments) {
      return new Java(CodeBlock.of(format, arguments), false, false);
    }

    static Java truth(String format, Object... arguments) {
      return new Java(CodeBlock.of(format, arguments), true, false);
    }

    Java compound() {
      return new Java(code, isBoolean, true);
    }

    CodeBlock operand() {
      return isCompound ? CodeBlock.of("($L)", code) : code;
    }
  }

  private final Method method;
  private final Layout layout;

  TermWriter(Method method) {
    this.method = method;
    this.layout = method.layout;
  }

  CodeBlock value(Term term) {
    return write(term).code();
  }

  private Java write(Term term) {
    if (method.isFull() && !term.children().isEmpty()) {
      return Java.value(
          "$L",
          method.helper(
              "Value", ClassName.OBJECT, inner -> returning(new TermWriter(inner).value(term))));
    }
    return method.counting(() -> term.accept(this));
  }

  static CodeBlock returning(CodeBlock value) {
    return CodeBlock.builder().addStatement("return $L", value).build();
  }

  static CodeBlock site(Node node) {
    return CodeBlock.of("$S", node.position().site());
  }

  /** A guard, which fails at the operand that is not true or false. */
  Java test(Term guard) {
    if (method.isFull() && !guard.children().isEmpty()) {
      return Java.truth(
          "$L",
          method.helper(
              "Holds",
              TypeName.BOOLEAN,
              inner -> returning(new TermWriter(inner).test(guard).code())));
    } else if (guard instanceof Term.Logic logic) {
      return method.counting(
          () -> connect(logic.connective(), test(logic.left()), test(logic.right())));
    } else if (guard instanceof Term.Apply apply && apply.builtin() == Builtin.NOT) {
      return method.counting(() -> Java.truth("!$L", test(apply.arguments().get(0)).operand()));
    }
    Java value = write(guard);
    return value.isBoolean() ? value : Java.truth("test($L, $L)", value.code(), site(guard));
  }

  /** A guard in which undef counts as false. */
  CodeBlock holds(Term guard) {
    Java value = write(guard);
    return value.isBoolean()
        ? value.code()
        : CodeBlock.of("holds($L, $L)", value.code(), site(guard));
  }

  private static Java connect(Term.Connective connective, Java left, Java right) {
    String format =
        switch (connective) {
          case AND -> "$L$W&& $L";
          case OR -> "$L$W|| $L";
          case IMPLIES -> "!$L$W|| $L";
        };
    return Java.truth(format, left.operand(), right.operand()).compound();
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
    return CodeBlock.of("$L.cell($L)", method.use(((Term.Use) target).variable()), site);
  }

  /** An argument that is passed by name. Only one that may be assigned needs its location. */
  CodeBlock place(Term argument, boolean assigned) {
    if (argument instanceof Term.Use use && !layout.byValue.holdsValue(use.variable())) {
      return CodeBlock.of("$L", method.use(use.variable()));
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
    String all = read.arguments().size() > 2 ? "All" : "";
    return CodeBlock.of(
        "$L.$L$L($L)", layout.table(read.function()), verb, all, varargs(read.arguments()));
  }

  private CodeBlock list(List<Term> terms) {
    return CodeBlock.join(terms.stream().map(this::value).toList(), ",$W");
  }

  /** The arguments of a method that takes any number of them. */
  private CodeBlock varargs(List<Term> terms) {
    return terms.size() > Method.WIDEST ? array(terms) : list(terms);
  }

  private CodeBlock array(List<Term> terms) {
    if (terms.size() <= Method.WIDEST) {
      return CodeBlock.of("new Object[] {$L}", list(terms));
    }
    List<CodeBlock> parts = new ArrayList<>();
    for (List<Term> run : Method.runs(terms)) {
      parts.add(
          method.helper(
              "Values",
              ArrayTypeName.of(Object.class),
              inner -> returning(new TermWriter(inner).array(run))));
    }
    return CodeBlock.of("concat($L)", CodeBlock.join(parts, ",$W"));
  }

  private CodeBlock then(List<Term> terms) {
    return terms.isEmpty() ? CodeBlock.of("") : CodeBlock.of(",$W$L", varargs(terms));
  }

  @Override
  public Java visit(Term.Literal term) {
    Object value = term.value();
    if (value instanceof String text) {
      return Java.value("$L", string(text));
    } else if (value instanceof Double number) {
      return Java.value(
          "$L",
          number.isInfinite()
              ? (number > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY")
              : number);
    } else if (value instanceof Boolean truth) {
      return Java.truth("$L", truth);
    }
    return Java.value("$L", value == null ? "UNDEF" : layout.constant(value));
  }

  static CodeBlock string(String text) {
    if (text.length() <= LONGEST_STRING) {
      return CodeBlock.of("$S", text);
    }
    List<CodeBlock> pieces = new ArrayList<>();
    for (int from = 0; from < text.length(); from += LONGEST_STRING) {
      pieces.add(
          CodeBlock.of("$S", text.substring(from, Math.min(text.length(), from + LONGEST_STRING))));
    }
    return CodeBlock.of("String.join(\"\",$W$L)", CodeBlock.join(pieces, ",$W"));
  }

  @Override
  public Java visit(Term.Use term) {
    return Java.value(
        layout.byValue.holdsValue(term.variable()) ? "$L" : "$L.get()",
        method.use(term.variable()));
  }

  @Override
  public Java visit(Term.Self term) {
    return Java.value("self()");
  }

  @Override
  public Java visit(Term.Read term) {
    return isMonitored(term)
        ? Java.value("monitored($L$L)", layout.table(term.function()), then(term.arguments()))
        : Java.value("$L", access(term, "get"));
  }

  @Override
  public Java visit(Term.Derive term) {
    return Java.value("$L($L)", layout.method(term.function()).reference(), list(term.arguments()));
  }

  @Override
  public Java visit(Term.Apply term) {
    Builtin builtin = term.builtin();
    if (builtin == Builtin.EQUAL) {
      return Java.truth("equal($L)", list(term.arguments()));
    } else if (builtin == Builtin.NOT) {
      Java operand = write(term.arguments().get(0));
      return operand.isBoolean()
          ? Java.truth("!$L", operand.operand())
          : Java.value("not($L, $L)", operand.code(), site(term));
    } else if (builtin.isOperator()) {
      return Java.value("$L($L,$W$L)", operatorMethod(builtin), list(term.arguments()), site(term));
    }
    return Java.value(
        "apply($T.$L, $L$L)", Builtin.class, builtin.name(), site(term), then(term.arguments()));
  }

  private static String operatorMethod(Builtin operator) {
    return Pattern.compile("_(.)")
        .matcher(operator.name().toLowerCase(Locale.ROOT))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  @Override
  public Java visit(Term.Indirect term) {
    return Java.value(
        "applyValue($L,$W$L,$W$L)", value(term.function()), array(term.arguments()), site(term));
  }

  @Override
  public Java visit(Term.Logic term) {
    Java left = write(term.left());
    Java right = write(term.right());
    if (left.isBoolean() && right.isBoolean()) {
      return connect(term.connective(), left, right);
    }
    String name = term.connective().name().toLowerCase(Locale.ROOT);
    return Java.value("$L($L,$W() -> $L,$W$L)", name, left.code(), right.code(), site(term));
  }

  @Override
  public Java visit(Term.Conditional term) {
    CodeBlock guard = test(term.guard()).operand();
    Java then = write(term.then());
    Java otherwise = write(term.otherwise());
    return new Java(
        CodeBlock.of("$L$W? $L$W: $L", guard, then.operand(), otherwise.code()),
        then.isBoolean() && otherwise.isBoolean(),
        true);
  }

  @Override
  public Java visit(Term.Quantified term) {
    boolean universal = term.universal();
    CodeBlock call =
        method.helper(
            universal ? "Forall" : "Exists",
            TypeName.BOOLEAN,
            inner -> {
              CodeBlock.Builder code = CodeBlock.builder();
              LoopWriter loops = new LoopWriter(inner, code);
              loops.each(
                  term.generators(),
                  () -> {
                    Java condition = new TermWriter(inner).test(term.condition());
                    code.beginControlFlow(
                        universal ? "if (!$L)" : "if ($L)",
                        universal ? condition.operand() : condition.code());
                    code.addStatement("return $L", !universal).endControlFlow();
                  });
              return code.addStatement("return $L", universal).build();
            });
    return Java.truth("$L", call);
  }

  @Override
  public Java visit(Term.Comprehension term) {
    CodeBlock call =
        method.helper(
            "Items",
            ClassName.OBJECT,
            inner -> {
              String items = inner.scratch("items");
              TermWriter terms = new TermWriter(inner);
              CodeBlock.Builder code = CodeBlock.builder();
              code.addStatement("$T<Object> $L = new $T<>()", List.class, items, ArrayList.class);
              new LoopWriter(inner, code)
                  .each(
                      term.generators(),
                      () -> {
                        code.beginControlFlow("if ($L)", terms.holds(term.guard()));
                        code.addStatement("$L.add($L)", items, terms.value(term.item()))
                            .endControlFlow();
                      });
              return code.addStatement("return $T.copyOf($L)", ValueList.class, items).build();
            });
    return Java.value("$L", call);
  }

  @Override
  public Java visit(Term.Pick term) {
    CodeBlock call =
        method.helper(
            "Pick",
            ClassName.OBJECT,
            inner -> {
              CodeBlock.Builder code = CodeBlock.builder();
              new LoopWriter(inner, code).beginChoice(List.of(term.generator()), term.guard());
              code.addStatement("return $L", inner.use(term.generator().variable()))
                  .endControlFlow();
              return code.addStatement("return UNDEF").build();
            });
    return Java.value("$L", call);
  }

  @Override
  public Java visit(Term.Return term) {
    CodeBlock call =
        method.helper(
            "Return",
            ClassName.OBJECT,
            inner -> {
              String printed = inner.scratch("printedBefore");
              CodeBlock.Builder code = CodeBlock.builder();
              code.addStatement("int $L = printed()", printed).addStatement("beginSequence()");
              new RuleWriter(inner, code, true).write(term.body());
              return code.addStatement(
                      "return abandonSequence($L, $L)",
                      new TermWriter(inner).value(term.value()),
                      printed)
                  .build();
            });
    return Java.value("$L", call);
  }

  @Override
  public Java visit(Term.Failure term) {
    return Java.value("fail($L,$W$L)", string(term.message()), site(term));
  }
}
