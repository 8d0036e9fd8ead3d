package dev.entente.compiler.policy.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A Java pattern in the syntax that Java and XACML share. Every class of characters is spelt out,
 * since the two mean different things by {@code .}, {@code \d} and {@code \w}, and XACML has no
 * flags. The result is anchored, since XACML looks for a match anywhere and {@code matches} wants
 * the whole text.
 */
public final class PortablePattern {
  /** The pattern has a part that XACML lacks. The message names it. */
  public static final class Unportable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unportable(String part) {
      super(part, null, false, false);
    }
  }

  /** A part of the pattern, and for a number a text that it matches. */
  private record Part(String text, IntFunction<String> example) {}

  private static final int EXAMPLES = 6;
  private static final int MOST_REPEATS = 1_000;
  private static final Pattern FLAGS = Pattern.compile("\\?([isu]*)([:)])");
  private static final Pattern REPEAT = Pattern.compile("([*+?]|\\{(\\d{1,9})(,(\\d{0,9}))?})\\??");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "(?s)\\\\([dDwWsShHvVtnr]|[pP](\\{[^}]*}|\\w)|x\\p{XDigit}{2}|u(?![dD][89a-fA-F])\\p{XDigit}{4}|[^\\p{Alnum}])");

  private final String source;
  private final Part whole;
  private int next;
  private String flags = "";

  /**
   * Translates a well-formed pattern.
   *
   * @throws Unportable if that cannot be done exactly
   */
  public PortablePattern(String source) {
    this.source = source;
    this.whole = alternatives(true);
  }

  public String text() {
    return "^(" + whole.text() + ")$";
  }

  /** A few texts that the pattern matches. */
  public List<String> examples() {
    return IntStream.range(0, EXAMPLES).mapToObj(whole.example()).distinct().toList();
  }

  private Part alternatives(boolean isWhole) {
    List<Part> options = new ArrayList<>(List.of(sequence(isWhole)));
    while (take('|')) {
      options.add(sequence(isWhole));
    }
    return new Part(
        options.stream().map(Part::text).collect(joining("|")),
        number -> options.get(number % options.size()).example().apply(number));
  }

  private Part sequence(boolean isWhole) {
    List<Part> parts = new ArrayList<>();
    while (!atEndOfSequence()) {
      Matcher change = FLAGS.matcher(source).region(next + 1, source.length());
      if (source.charAt(next) == '(' && change.lookingAt() && change.group(2).equals(")")) {
        flags += change.group(1);
        next = change.end();
      } else if (take('^')) {
        require(isWhole && parts.isEmpty(), "^ other than at the start");
      } else if (take('$')) {
        require(isWhole && atEndOfSequence(), "$ other than at the end");
      } else {
        parts.add(repeated(atom()));
      }
    }
    return new Part(
        parts.stream().map(Part::text).collect(joining()),
        number -> parts.stream().map(part -> part.example().apply(number)).collect(joining()));
  }

  private boolean atEndOfSequence() {
    return next == source.length() || "|)".indexOf(source.charAt(next)) >= 0;
  }

  private Part repeated(Part atom) {
    Matcher repeat = REPEAT.matcher(source).region(next, source.length());
    if (!repeat.lookingAt()) {
      return atom;
    }
    next = repeat.end();
    String count = repeat.group(1);
    int least =
        repeat.group(2) != null ? Integer.parseInt(repeat.group(2)) : count.equals("+") ? 1 : 0;
    String most = requireNonNullElse(repeat.group(4), requireNonNullElse(repeat.group(2), ""));
    require(
        Math.max(least, most.isEmpty() ? 0 : Integer.parseInt(most)) <= MOST_REPEATS,
        "more than " + MOST_REPEATS + " repetitions");
    boolean mayGrow = most.isEmpty() || Integer.parseInt(most) > least;
    return new Part(
        atom.text() + count,
        number -> {
          String once = atom.example().apply(number);
          return once.length() > MOST_REPEATS
              ? once
              : once.repeat(least + (mayGrow && number != 1 ? 1 : 0));
        });
  }

  private Part atom() {
    int start = next;
    if (take('(')) {
      return group();
    } else if (source.charAt(next) == '[') {
      skipClass();
    } else if (source.charAt(next) == '\\') {
      skipEscape();
    } else {
      require("*+?{".indexOf(source.charAt(next)) < 0, "a possessive or doubled quantifier");
      next = source.offsetByCodePoints(next, 1);
    }
    String atom = source.substring(start, next);
    CharacterSet set = CharacterSet.of(atom, flags);
    return new Part(
        set.portable()
            .orElseThrow(() -> new Unportable(atom + ", whose characters XML cannot name")),
        number -> set.example());
  }

  private Part group() {
    String outer = flags;
    Matcher change = FLAGS.matcher(source).region(next, source.length());
    if (change.lookingAt()) {
      flags += change.group(1);
      next = change.end();
    }
    require(
        source.charAt(next) != '?',
        "a group that starts with "
            + source.substring(next - 1, Math.min(source.length(), next + 2)));
    Part inner = alternatives(false);
    take(')');
    flags = outer;
    return new Part("(" + inner.text() + ")", inner.example());
  }

  private void skipClass() {
    take('[');
    take('^');
    take(']');
    while (!take(']')) {
      if (source.charAt(next) == '[') {
        skipClass();
      } else if (source.charAt(next) == '\\') {
        skipEscape();
      } else {
        next++;
      }
    }
  }

  private void skipEscape() {
    Matcher escape = ESCAPE.matcher(source).region(next, source.length());
    require(escape.lookingAt(), source.substring(next, next + 2));
    next = escape.end();
  }

  private boolean take(char wanted) {
    boolean found = next < source.length() && source.charAt(next) == wanted;
    next += found ? 1 : 0;
    return found;
  }

  private static void require(boolean portable, String part) {
    if (!portable) {
      throw new Unportable(part);
    }
  }
}
