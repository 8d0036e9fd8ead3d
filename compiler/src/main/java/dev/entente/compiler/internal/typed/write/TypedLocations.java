package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.store.TypedSteps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes reads of stored functions, and the slots and words that updates need. */
final class TypedLocations {
  private final TypedMethod method;
  private final TypedTerms terms;

  TypedLocations(TypedMethod method, TypedTerms terms) {
    this.method = method;
    this.terms = terms;
  }

  /** The name of a function's field, column or table. */
  String name(String function) {
    if (method.plan.layout.of(function).isField()) {
      method.fields.add(function);
    }
    return method.type.state.name(function);
  }

  /** Reads a location; {@code isSet} says that a field has surely been assigned a value. */
  TypedExpression read(Term.Read read, boolean isSet) {
    FunctionStorage storage = method.plan.layout.of(read.function());
    String name = name(read.function());
    ValueForm form = storage.form();
    if (storage.home() == FunctionStorage.Home.CELLS) {
      boolean numeric = method.type.numericTables.contains(read.function());
      return TypedExpression.of(
          ValueForm.VALUE, numeric ? "box($L)" : "$L", access(read, numeric ? "number" : "get"));
    } else if (storage.isField()) {
      return form.equals(ValueForm.VALUE) || isSet
          ? fromWord(form, CodeBlock.of("$L", name))
          : fromWord(form, CodeBlock.of("known($L)", name)).withWord(CodeBlock.of("$L", name));
    }
    List<TypedExpression> keys = keys(read, storage);

    if (isFilled(keys, storage)) {
      return fromWord(form, CodeBlock.of("$L.at($L)", name, slot(name, keys, storage)));
    }
    CodeBlock anySlot =
        keys.size() == 1
            ? keys.get(0).code()
            : CodeBlock.of("$L.find($L,$W$L)", name, keys.get(0).code(), keys.get(1).code());
    return fromWord(form, CodeBlock.of("$L.get($L)", name, slot(name, keys, storage)))
        .withWord(CodeBlock.of("$L.peek($L)", name, anySlot));
  }

  private static TypedExpression fromWord(ValueForm form, CodeBlock word) {
    return form.equals(ValueForm.TRUTH)
        ? TypedExpression.infix(
            form, TypedExpression.of(form, "$L", word), "!=", TypedExpression.whole(0))
        : TypedExpression.of(form, "$L", word);
  }

  /** The slot of a column's location. */
  CodeBlock slot(Term.Read target) {
    FunctionStorage storage = method.plan.layout.of(target.function());
    return slot(name(target.function()), keys(target, storage), storage);
  }

  private static CodeBlock slot(
      String column, List<TypedExpression> keys, FunctionStorage storage) {
    if (keys.size() == 1) {
      return keys.get(0).code();
    }
    return isFilled(keys, storage)
        ? CodeBlock.of(
            "$L * $L + $L",
            keys.get(0).operand(),
            storage.filled().get(1).most() + 1,
            keys.get(1).operand())
        : CodeBlock.of("$L.slot($L,$W$L)", column, keys.get(0).code(), keys.get(1).code());
  }

  private static boolean isFilled(List<TypedExpression> keys, FunctionStorage storage) {
    return !storage.filled().isEmpty()
        && IntStream.range(0, keys.size())
            .allMatch(i -> storage.filled().get(i).holds(keys.get(i).form()));
  }

  private List<TypedExpression> keys(Term.Read read, FunctionStorage storage) {
    List<TypedExpression> keys = new ArrayList<>();
    for (TypedSteps.Key kind : storage.keys()) {
      TypedExpression key = terms.write(read.arguments().get(keys.size()));
      keys.add(
          kind == TypedSteps.Key.NUMBER
              ? key.asInt()
              : key.sort() == Sort.SYMBOL
                  ? key
                  : TypedExpression.of(ValueForm.SMALL, "idOf($L)", key.boxed()));
    }
    return keys;
  }

  /** The cell of a location that is neither field nor column. */
  CodeBlock cell(Term.Read target) {
    return access(target, "at");
  }

  private CodeBlock access(Term.Read read, String verb) {
    List<TypedExpression> keys = read.arguments().stream().map(terms::write).toList();
    boolean ints = keys.size() <= 2 && keys.stream().allMatch(key -> key.sort() == Sort.INT);
    return CodeBlock.of(
        "$L.$L($L)",
        name(read.function()),
        keys.size() > 2 ? verb + "All" : verb,
        keys.stream()
            .map(ints ? TypedExpression::code : TypedExpression::boxed)
            .collect(CodeBlock.joining(",$W")));
  }

  /** A value as the word that a field or a column holds. It may add a statement to {@code code}. */
  CodeBlock word(TypedExpression value, FunctionStorage storage, CodeBlock.Builder code) {
    ValueForm form = storage.form();
    String undef = TypedExpression.undefWord(form);
    if (form.equals(ValueForm.VALUE)) {
      return value.boxed();
    } else if (storage.mayBeCleared() && value.isUndef()) {
      return CodeBlock.of("$L", undef);
    } else if (!storage.mayBeCleared() || (value.word() == null && value.sort() != Sort.VALUE)) {
      CodeBlock held = value.as(form).code();
      return CodeBlock.of(form.equals(ValueForm.TRUTH) ? "bit($L)" : "$L", held);
    } else if (value.sort() == form.sort() && form.holds(value.form())) {
      return value.asWord();
    }
    String boxed = method.scratch(storage.function() + "Value");
    code.addStatement("Object $L = $L", boxed, value.boxed());
    FunctionStorage strict =
        new FunctionStorage(
            storage.function(), storage.home(), form, false, storage.keys(), storage.filled());
    return CodeBlock.of(
        "$L == null ? $L :$W$L",
        boxed,
        undef,
        word(TypedExpression.of(ValueForm.VALUE, "$L", boxed), strict, code));
  }
}
