package dev.entente.compiler.internal.typed.write;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * The methods of rules and derived functions: a few of each, for the forms of the arguments that it
 * is called with.
 */
final class MethodVariants {
  /** Past so many methods for one definition, whole numbers lose their bounds. */
  private static final int MOST_EXACT = 3;

  private record Variant(String name, List<ValueForm> parameters, ValueForm result) {
    boolean takes(List<ValueForm> arguments) {
      return IntStream.range(0, arguments.size())
          .allMatch(
              i ->
                  parameters.get(i).sort() == arguments.get(i).sort()
                      && parameters.get(i).holds(arguments.get(i)));
    }
  }

  private final TypedClass type;
  private final TypedPlan plan;
  private final Map<String, List<Variant>> written = new HashMap<>();

  MethodVariants(TypedClass type, TypedPlan plan) {
    this.type = type;
    this.plan = plan;
  }

  TypedExpression call(Symbol.Definition callee, List<TypedExpression> arguments) {
    List<Variant> known = written.computeIfAbsent(callee.name(), name -> new ArrayList<>());
    boolean recursive = plan.calls.isRecursive(callee.name());
    List<ValueForm> forms =
        IntStream.range(0, arguments.size())
            .mapToObj(
                i ->
                    parameter(
                        callee.parameters().get(i),
                        arguments.get(i),
                        recursive,
                        known.size() >= MOST_EXACT))
            .toList();
    Optional<Variant> fitting = known.stream().filter(variant -> variant.takes(forms)).findFirst();
    Variant variant = fitting.isPresent() ? fitting.get() : write(callee, forms, recursive, known);
    return TypedExpression.of(
        variant.result(),
        "$L($L)",
        variant.name(),
        IntStream.range(0, arguments.size())
            .mapToObj(i -> arguments.get(i).as(variant.parameters().get(i)).code())
            .collect(CodeBlock.joining(",$W")));
  }

  private ValueForm parameter(
      Variable parameter, TypedExpression argument, boolean recursive, boolean coarse) {
    ValueForm form = argument.form();
    if (plan.layout.mayBeUndef(parameter) && argument.word() != null) {
      return ValueForm.VALUE;
    } else if (form.isWhole() && recursive) {
      return plan.layout.expected(Type.Basic.NUMBER, parameter);
    }
    return form.isWhole() && coarse
        ? (ValueForm.SMALL.holds(form) ? ValueForm.SMALL : ValueForm.LARGE)
        : form;
  }

  private Variant write(
      Symbol.Definition callee, List<ValueForm> forms, boolean recursive, List<Variant> known) {
    if (forms.size() > TypedMethod.MOST_PARAMETERS) {
      throw new Untypable("too many parameters");
    }
    String name =
        type.methodName(
            callee.name()
                + (known.isEmpty()
                    ? ""
                    : "For"
                        + forms.stream().map(MethodVariants::describe).collect(joining("And"))));
    ValueForm result =
        recursive && callee instanceof Symbol.Derived && !plan.layout.mayGiveUndef(callee.name())
            ? plan.layout.expected(
                plan.specification.types().resultOf(callee.name()), callee.name())
            : ValueForm.VALUE;
    int index = known.size();
    known.add(new Variant(name, forms, result));
    TypedMethod method = new TypedMethod(type, callee.name());
    MethodSpec.Builder spec = MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE);
    IntStream.range(0, forms.size())
        .forEach(i -> spec.addParameter(method.declare(callee.parameters().get(i), forms.get(i))));
    CodeBlock.Builder code = CodeBlock.builder().add(recursive ? "enter();\n" : "");
    Node body = plan.expansion.bodyOf(callee.name());
    if (body instanceof Rule rule) {
      new TypedRules(method, code, EnclosingBlocks.NONE, new HashSet<>()).write(rule);
      code.add(recursive ? "leave();\n" : "");
    } else {
      TypedExpression value = new TypedTerms(method, Set.of()).write((Term) body);
      if (recursive) {
        String local = method.scratch("value");
        code.addStatement(
                "$T $L = $L", TypedExpression.typeOf(result), local, value.as(result).code())
            .addStatement("leave()")
            .addStatement("return $L", local);
      } else {
        value =
            value.word() != null && plan.layout.mayGiveUndef(callee.name())
                ? value.as(ValueForm.VALUE)
                : value;
        code.addStatement("return $L", value.code());
        known.set(index, new Variant(name, forms, value.form()));
      }
      spec.returns(TypedExpression.typeOf(known.get(index).result()));
    }
    type.add(spec.addCode(code.build()).build());
    return known.get(index);
  }

  private static String describe(ValueForm form) {
    return form.sort() == Sort.INT && form.least() >= 0
        ? "UpTo" + form.most()
        : JavaNames.capitalized(form.sort().name().toLowerCase(Locale.ROOT));
  }
}
