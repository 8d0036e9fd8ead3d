package dev.entente.toolchain.internal.play;

import dev.entente.compiler.internal.table.NumberColumn;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a person types as a value. A word stands for itself, so {@code {a, 17, "17"}} is a set
 * of two strings and a number.
 */
final class TypedText {
  private static final int LONGEST = 1_000;
  private static final int DEEPEST = 8;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?|infinity");
  private static final Pattern WORD = Pattern.compile("\\s*(?:\"([^\"]*)\"\\s*|([^,{}\\[\\]\"]+))");

  private final String text;
  private int at;

  private TypedText(String text) {
    this.text = text;
  }

  static @Nullable Object read(String typed, Type type) {
    String text = typed.strip();
    if (text.length() > LONGEST
        || text.codePoints()
            .anyMatch(
                point ->
                    Character.isISOControl(point)
                        || Character.getType(point) == Character.SURROGATE)) {
      throw new Refusal("a value is one line of at most 1,000 characters");
    } else if (text.equals("undef")) {
      return null;
    } else if (type instanceof Type.Many many) {
      boolean isList = many.form() == Type.Form.LIST;
      String whole = text.matches("[{\\[].*") ? text : isList ? "[" + text + "]" : "{" + text + "}";
      return new TypedText(whole).whole(many.member());
    } else if (text.isEmpty()) {
      throw new Refusal("it is empty");
    }
    return type == Type.Basic.ANY && text.matches("[{\\[\"].*")
        ? new TypedText(text).whole(type)
        : single(text, type);
  }

  private static Object single(String word, Type type) {
    if (type == Type.Basic.STRING) {
      return word;
    } else if (type != Type.Basic.BOOLEAN && NUMBER.matcher(word).matches()) {
      return Values.number(
          word.equals("infinity") ? Double.POSITIVE_INFINITY : Double.parseDouble(word));
    } else if (type == Type.Basic.NUMBER && looksLikeDate(word)) {
      return instant(word);
    } else if (type != Type.Basic.NUMBER && word.matches("true|false")) {
      return Boolean.valueOf(word);
    } else if (type == Type.Basic.ANY || type == Type.Basic.NOTHING) {
      return word;
    }
    throw new Refusal(word + " is not " + type.phrase());
  }

  static boolean looksLikeDate(String word) {
    return word.matches("\\d{4}-\\d\\d-\\d\\d.*");
  }

  /** Takes an ISO date or time, also as the page shows it. A time without an offset is UTC. */
  private static double instant(String word) {
    String iso = word.replaceFirst("(:\\d\\d(?:\\.\\d+)?)(?: UTC)?$", "$1");
    try {
      return new NumberColumn(List.of(), ',').read(iso.matches(".{11}[\\d:.]+") ? iso + "Z" : iso);
    } catch (IllegalArgumentException noDate) {
      throw new Refusal(word + " is no date such as 2030-12-31 or 2030-12-31 18:00");
    }
  }

  private Object whole(Type member) {
    Object value = value(member, 0);
    if (at < text.length()) {
      throw unreadable();
    }
    return value;
  }

  private Object value(Type member, int depth) {
    char closing = takes('{') ? '}' : takes('[') ? ']' : ' ';
    if (closing == ' ') {
      Matcher word = WORD.matcher(text).region(at, text.length());
      if (!word.lookingAt()) {
        throw unreadable();
      }
      at = word.end();
      return word.group(1) != null ? word.group(1) : single(word.group(2).strip(), member);
    } else if (depth == DEEPEST) {
      throw new Refusal("a value nests at most " + DEEPEST + " deep");
    }
    List<Object> members = new ArrayList<>();
    while (!takes(closing)) {
      if (!members.isEmpty() && !takes(',')) {
        throw unreadable();
      }
      members.add(value(member instanceof Type.Many inner ? inner.member() : member, depth + 1));
    }
    return closing == '}' ? ValueSet.of(members.toArray()) : ValueList.of(members.toArray());
  }

  private boolean takes(char sign) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private Refusal unreadable() {
    return new Refusal(
        "cannot read "
            + text
            + "; write a set as {a, b}, and put text with a comma or a bracket in quotes");
  }
}
