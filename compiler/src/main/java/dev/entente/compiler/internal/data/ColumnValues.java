package dev.entente.compiler.internal.data;

import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.internal.table.NumberColumn;
import dev.entente.compiler.internal.table.TableReader;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.step.DataTable;
import dev.entente.runtime.internal.value.Element;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column into values of its parameter's type. */
final class ColumnValues {
  private static final Pattern SEPARATOR = Pattern.compile("[,;|\\n]");
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
  private static final Pattern NO_QUANTITY =
      Pattern.compile("-?0\\d.*|\\+.*|.*(?:\\d{16}|[ eE]).*");
  private static final Set<String> TRUE =
      Set.of("true", "yes", "y", "1", "wahr", "ja", "vrai", "oui");
  private static final Set<String> FALSE =
      Set.of("false", "no", "n", "0", "falsch", "nein", "faux", "non");

  private final Specification specification;
  private final Type type;
  private final boolean commaIsDecimal;
  private final NumberColumn numbers;

  ColumnValues(Type wanted, List<String> cells, char delimiter, Specification specification) {
    this.specification = specification;
    this.commaIsDecimal = delimiter == ';';
    this.type = wanted == Type.Basic.ANY ? guess(cells) : wanted;
    this.numbers = new NumberColumn(type == Type.Basic.NUMBER ? cells : List.of(), delimiter);
  }

  /** Without a type, a column is numbers or truths only if all of it is. "007" is no number. */
  private static Type guess(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.stream().allMatch(ColumnValues::isQuantity)) {
      return Type.Basic.NUMBER;
    }
    return filled.stream()
            .allMatch(cell -> cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false"))
        ? Type.Basic.BOOLEAN
        : Type.Basic.ANY;
  }

  static boolean isQuantity(String cell) {
    return NumberColumn.isNumber(cell) && !NO_QUANTITY.matcher(cell).matches();
  }

  /** Whether the column is read as text only for lack of a type. */
  boolean isUntyped() {
    return type == Type.Basic.ANY;
  }

  /**
   * The value of a cell, as {@link DataTable} holds it.
   *
   * @throws IllegalArgumentException with the reason, if it has none of this type
   */
  @Nullable Object read(String cell) {
    return cell.isEmpty() ? null : read(cell, type);
  }

  private Object read(String cell, Type wanted) {
    if (wanted instanceof Type.Many many
        && many.form() != Type.Form.RANGE
        && many.form() != Type.Form.BAG
        && !(many.member() instanceof Type.Many)) {
      if (many.member() == Type.Basic.NUMBER
          && COMMA_IN_NUMBER.matcher(cell).find()
          && (commaIsDecimal || SEPARATOR.matcher(cell.replace(",", "")).find())) {
        throw new IllegalArgumentException(
            "has a comma that may be a decimal one or stand between members; write 1.5|2.5, or"
                + " 1|5");
      }
      List<Object> members =
          SEPARATOR
              .splitAsStream(cell)
              .map(TableReader::trimmed)
              .filter(part -> !part.isEmpty())
              .map(part -> read(part, many.member()))
              .toList();
      return new DataTable.Several(many.form() != Type.Form.LIST, members);
    } else if (wanted instanceof Type.Named named) {
      return new DataTable.Name(named.name(), named.isEnum() ? member(cell, named) : cell);
    } else if (wanted == Type.Basic.NUMBER) {
      return numbers.read(cell);
    } else if (wanted == Type.Basic.BOOLEAN) {
      String word = cell.toLowerCase(Locale.ROOT);
      if (!TRUE.contains(word) && !FALSE.contains(word)) {
        throw new IllegalArgumentException("is neither true nor false");
      }
      return TRUE.contains(word);
    } else if (wanted == Type.Basic.STRING) {
      return cell;
    } else if (wanted == Type.Basic.ANY || wanted == Type.Basic.NOTHING) {
      return new DataTable.Name("", cell);
    }
    throw new IllegalArgumentException("cannot be read as " + wanted.phrase());
  }

  /** The member of an enum that is written so, or else the only one that is so in another case. */
  private String member(String cell, Type.Named wanted) {
    String name = Normalizer.normalize(cell, Normalizer.Form.NFC);
    List<String> all =
        specification.domain(wanted.name()).members().stream().map(Element::toString).toList();
    List<String> alike =
        all.contains(name) ? List.of(name) : all.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new IllegalArgumentException(
          "is not a member of "
              + wanted.name()
              + Spelling.nearest(name, all).map(near -> "; " + Spelling.propose(near)).orElse(""));
    }
    return alike.get(0);
  }
}
