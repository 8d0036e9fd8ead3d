package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.Form;
import dev.entente.compiler.internal.typed.plan.Form.Sort;
import dev.entente.compiler.internal.typed.plan.Storage;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.store.TypedSteps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes reads of stored functions, and the slots and words that updates need. */
final class Locations {
  private final TypedMethod method;
  private final TypedTerms terms;

  Locations(TypedMethod method, TypedTerms terms) {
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
  Expression read(Term.Read read, boolean isSet) {
    Storage storage = method.plan.layout.of(read.function());
    String name = name(read.function());
    Form form = storage.form();
    if (storage.home() == Storage.Home.CELLS) {
      boolean numeric = method.type.numericTables.contains(read.function());
      return Expression.of(
          Form.VALUE, numeric ? "box($L)" : "$L", access(read, numeric ? "number" : "get"));
    } else if (storage.isField()) {
      return form.equals(Form.VALUE) || isSet
          ? fromWord(form, CodeBlock.of("$L", name))
          : fromWord(form, CodeBlock.of("known($L)", name)).withWord(CodeBlock.of("$L", name));
    }
    List<Expression> keys = keys(read, storage);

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

  private static Expression fromWord(Form form, CodeBlock word) {
    return form.equals(Form.TRUTH)
        ? Expression.infix(form, Expression.of(form, "$L", word), "!=", Expression.whole(0))
        : Expression.of(form, "$L", word);
  }

  /** The slot of a column's location. */
  CodeBlock slot(Term.Read target) {
    Storage storage = method.plan.layout.of(target.function());
    return slot(name(target.function()), keys(target, storage), storage);
  }

  private static CodeBlock slot(String column, List<Expression> keys, Storage storage) {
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

  private static boolean isFilled(List<Expression> keys, Storage storage) {
    return !storage.filled().isEmpty()
        && IntStream.range(0, keys.size())
            .allMatch(i -> storage.filled().get(i).holds(keys.get(i).form()));
  }

  private List<Expression> keys(Term.Read read, Storage storage) {
    List<Expression> keys = new ArrayList<>();
    for (TypedSteps.Key kind : storage.keys()) {
      Expression key = terms.write(read.arguments().get(keys.size()));
      keys.add(
          kind == TypedSteps.Key.NUMBER
              ? key.asInt()
              : key.sort() == Sort.SYMBOL
                  ? key
                  : Expression.of(Form.SMALL, "idOf($L)", key.boxed()));
    }
    return keys;
  }

  /** The cell of a location that is neither field nor column. */
  CodeBlock cell(Term.Read target) {
    return access(target, "at");
  }

  private CodeBlock access(Term.Read read, String verb) {
    List<Expression> keys = read.arguments().stream().map(terms::write).toList();
    boolean ints = keys.size() <= 2 && keys.stream().allMatch(key -> key.sort() == Sort.INT);
    return CodeBlock.of(
        "$L.$L($L)",
        name(read.function()),
        keys.size() > 2 ? verb + "All" : verb,
        keys.stream()
            .map(ints ? Expression::code : Expression::boxed)
            .collect(CodeBlock.joining(",$W")));
  }

  /** A value as the word that a field or a column holds. It may add a statement to {@code code}. */
  CodeBlock word(Expression value, Storage storage, CodeBlock.Builder code) {
    Form form = storage.form();
    String undef = Expression.undefWord(form);
    if (form.equals(Form.VALUE)) {
      return value.boxed();
    } else if (storage.mayBeCleared() && value.isUndef()) {
      return CodeBlock.of("$L", undef);
    } else if (!storage.mayBeCleared() || (value.word() == null && value.sort() != Sort.VALUE)) {
      CodeBlock held = value.as(form).code();
      return CodeBlock.of(form.equals(Form.TRUTH) ? "bit($L)" : "$L", held);
    } else if (value.sort() == form.sort() && form.holds(value.form())) {
      return value.asWord();
    }
    String boxed = method.scratch(storage.function() + "Value");
    code.addStatement("Object $L = $L", boxed, value.boxed());
    Storage strict =
        new Storage(
            storage.function(), storage.home(), form, false, storage.keys(), storage.filled());
    return CodeBlock.of(
        "$L == null ? $L :$W$L",
        boxed,
        undef,
        word(Expression.of(Form.VALUE, "$L", boxed), strict, code));
  }
}
