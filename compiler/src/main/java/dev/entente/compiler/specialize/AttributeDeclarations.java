package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the state says of single attributes, through the functions marked {@code @declares}. */
final class AttributeDeclarations {
  private final List<Symbol> declaring;
  private final Map<String, Map<ValueList, Object>> tables;

  AttributeDeclarations(Specification specification, Map<String, Map<ValueList, Object>> tables) {
    this.declaring = specification.tagged(Tag.DECLARES);
    this.tables = tables;
  }

  /** The function's annotation, with what is declared for its last arguments. */
  Doc.Attribute of(AttributeFunctions.Marked function, List<@Nullable Object> arguments) {
    Doc.Attribute mark = function.mark();
    for (Symbol.Stored declaration : declaring(function)) {
      int first = Math.max(0, arguments.size() - declaration.domain().size());
      if (table(declaration).get(ValueList.copyOf(arguments.subList(first, arguments.size())))
          instanceof String text) {
        List<String> words = List.of(text.strip().split("\\s+", -1));
        Doc.Wire wire =
            Stream.of(Doc.Wire.INTEGER, Doc.Wire.DATE_TIME)
                .filter(one -> words.contains(one.word()))
                .findFirst()
                .orElse(mark.wire());
        mark =
            new Doc.Attribute(
                mark.category(), mark.id(), mark.required() || words.contains("required"), wire);
      }
    }
    return mark;
  }

  /** The arguments for which something is declared, with undef for those before them. */
  List<List<@Nullable Object>> declaredArguments(AttributeFunctions.Marked function) {
    List<List<@Nullable Object>> all = new ArrayList<>();
    for (Symbol.Stored declaration : declaring(function)) {
      for (ValueList key : table(declaration).keySet()) {
        all.add(
            Arrays.asList(
                (key.size() < function.parameters().size() ? key.with(null, true) : key)
                    .toArray()));
      }
    }
    return all;
  }

  private List<Symbol.Stored> declaring(AttributeFunctions.Marked function) {
    return declaring.stream()
        .filter(symbol -> symbol.doc().quoted(Tag.DECLARES).contains(function.symbol().name()))
        .map(Symbol.Stored.class::cast)
        .toList();
  }

  private Map<ValueList, Object> table(Symbol function) {
    return tables.getOrDefault(function.name(), Map.of());
  }
}
