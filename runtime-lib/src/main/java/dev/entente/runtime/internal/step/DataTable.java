package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@code @data} file, as the compiler has read them. A cell is undef, a number, a
 * Boolean, a string, a {@link Name} or {@link Several}.
 *
 * @param columns as the header writes them, in the order of the rule's parameters
 */
public record DataTable(String file, List<String> columns, List<Row> rows) {
  /** A row, its line in the file, and its number in a spreadsheet. */
  public record Row(long line, long number, List<@Nullable Object> cells) {}

  /**
   * An element, which is looked up when its row's turn has come.
   *
   * @param domain its enum or universe; if empty, a text that names no element stays text
   */
  public record Name(String domain, String text) {}

  /** A set or a list of cells. */
  public record Several(boolean isSet, List<Object> members) {}

  /** The table as one text, in which each item is a letter, a count, a colon and its content. */
  public String encode() {
    StringBuilder text = new StringBuilder();
    write(file, text);
    write(new Several(false, List.copyOf(columns)), text);
    for (Row row : rows) {
      text.append(row.line()).append(':').append(row.number()).append(':');
      row.cells().forEach(cell -> write(cell, text));
    }
    return text.toString();
  }

  private static void write(@Nullable Object cell, StringBuilder text) {
    if (cell instanceof Several several) {
      text.append(several.isSet() ? 'S' : 'L').append(several.members().size()).append(':');
      several.members().forEach(member -> write(member, text));
    } else if (cell instanceof Name name) {
      write(name.domain(), text.append("e0:"));
      write(name.text(), text);
    } else {
      String content = cell == null ? "" : Values.text(cell);
      char kind =
          cell == null ? 'u' : cell instanceof Double ? 'n' : cell instanceof Boolean ? 'b' : 's';
      text.append(kind).append(content.length()).append(':').append(content);
    }
  }

  /** The table that {@link #encode} made this text of. */
  static DataTable decode(String text) {
    Decoder in = new Decoder(text);
    String file = String.valueOf(in.cell());
    List<String> columns =
        ((Several) requireNonNull(in.cell())).members().stream().map(String::valueOf).toList();
    List<Row> rows = new ArrayList<>();
    while (in.at < text.length()) {
      Row row = new Row(in.count(), in.count(), new ArrayList<>(columns.size()));
      columns.forEach(column -> row.cells().add(in.cell()));
      rows.add(row);
    }
    return new DataTable(file, columns, rows);
  }

  private static final class Decoder {
    private final String text;
    private int at;

    Decoder(String text) {
      this.text = text;
    }

    int count() {
      int end = text.indexOf(':', at);
      int count = Integer.parseInt(text, at, end, 10);
      at = end + 1;
      return count;
    }

    @Nullable Object cell() {
      char kind = text.charAt(at++);
      int count = count();
      if (kind == 'S' || kind == 'L') {
        List<Object> members = new ArrayList<>();
        while (members.size() < count) {
          members.add(requireNonNull(cell()));
        }
        return new Several(kind == 'S', members);
      }
      String content = text.substring(at, at + count);
      at += count;
      return switch (kind) {
        case 'e' -> new Name(String.valueOf(cell()), String.valueOf(cell()));
        case 'n' -> Values.number(Double.parseDouble(content));
        case 'b' -> Boolean.valueOf(content);
        case 's' -> content;
        default -> null;
      };
    }
  }
}
