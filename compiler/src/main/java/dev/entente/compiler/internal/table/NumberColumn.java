package dev.entente.compiler.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one column, with a decimal point or a decimal comma.
 *
 * <p>"1,5" and "1.234,5" can be read in only one way. "1,234" cannot; it follows the column's other
 * cells. If none of those decides, it is read only where its mark is the usual decimal one: a comma
 * in a file with semicolons, and a point in any other.
 */
public final class NumberColumn {
  private static final Pattern WITH_POINT = form("[,'’ \u00a0\u202f]", "\\.");
  private static final Pattern WITH_COMMA = form("[.'’ \u00a0\u202f]", ",");

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private final char usualMark;
  private boolean anyPoint;
  private boolean anyComma;
  private boolean anyDate;

  /** Looks at all cells of the column, in a file with the given delimiter. */
  public NumberColumn(List<String> cells, char delimiter) {
    usualMark = delimiter == ';' ? ',' : '.';
    for (String cell : cells) {
      boolean point = WITH_POINT.matcher(cell).matches();
      boolean comma = WITH_COMMA.matcher(cell).matches();
      anyPoint |= point && !comma;
      anyComma |= comma && !point;
      anyDate |= DATE.matcher(cell).lookingAt();
    }
  }

  private static Pattern form(String group, String mark) {
    return Pattern.compile(
        "[-+−]?(?=%2$s?\\d)(?:\\d*+|[1-9]\\d{0,2}(?:%1$s\\d{3})++)(?:%2$s\\d++)?(?:[eE][-+]?\\d{1,3})?"
            .formatted(group, mark));
  }

  /** Whether a cell is written as a number. */
  public static boolean isNumber(String cell) {
    return WITH_POINT.matcher(cell).matches() || WITH_COMMA.matcher(cell).matches();
  }

  /**
   * The cell's number. An ISO date, or date and time with a zone, gives the seconds since 1970 UTC.
   *
   * @throws IllegalArgumentException with the reason, if there is none
   */
  public double read(String cell) {
    boolean point = WITH_POINT.matcher(cell).matches();
    boolean comma = WITH_COMMA.matcher(cell).matches();
    if (!point && !comma) {
      return instant(cell);
    } else if (anyDate) {
      // A spreadsheet counts days where the model counts seconds.
      throw new IllegalArgumentException(
          "is a number in a column of dates; write it as one, such as 2030-12-31");
    } else if (point && comma && (cell.contains(".") || cell.contains(","))) {
      if (anyPoint == anyComma && (anyPoint || cell.indexOf(usualMark) < 0)) {
        throw new IllegalArgumentException(
            "may have a decimal mark or a thousands separator; write it without the separator, or"
                + " with another number of decimals");
      }
      point = anyPoint == anyComma ? usualMark == '.' : anyPoint;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == (point ? '.' : ',')) {
        plain.append('.');
      } else if (c == '−' || "0123456789-+eE".indexOf(c) >= 0) {
        plain.append(c == '−' ? '-' : c);
      }
    }
    double number = Double.parseDouble(plain.toString());
    if ((Math.abs(number) >= 0x1p53 && plain.toString().matches("[-+]?\\d+"))
        || Double.isInfinite(number)) {
      throw new IllegalArgumentException(
          "has too many digits for a number; make the parameter a STRING");
    }
    return number;
  }

  private static double instant(String cell) {
    try {
      OffsetDateTime time =
          cell.length() <= "2000-01-01".length()
              ? LocalDate.parse(cell).atStartOfDay().atOffset(ZoneOffset.UTC)
              : OffsetDateTime.parse(cell.replace(' ', 'T'));
      return (double) time.toEpochSecond() + time.getNano() / 1e9;
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          cell.matches("[-\\d]{10}[T ][\\d:.]+")
              ? "is a time without a zone; add one, such as Z or +01:00"
              : "is no number, and no date such as 2030-12-31 or 2030-12-31T18:00:00Z",
          e);
    }
  }
}
