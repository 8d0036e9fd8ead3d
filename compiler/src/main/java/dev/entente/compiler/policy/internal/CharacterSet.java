package dev.entente.compiler.policy.internal;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The characters that one position of a pattern accepts. */
record CharacterSet(BitSet members) {
  private static final int END = Character.MAX_CODE_POINT + 1;

  /** A pattern in plain ASCII treats all characters from here on alike. */
  private static final int PAST_SPACES = 0x3002;

  private static final Map<String, CharacterSet> KNOWN = new ConcurrentHashMap<>();

  /** Asks Java about each character, so that classes and flags mean just what they mean there. */
  static CharacterSet of(String atom, String flags) {
    return KNOWN.computeIfAbsent(
        "(?" + flags + ":" + atom + ")",
        pattern -> {
          boolean plain =
              !flags.contains("u")
                  && pattern.chars().allMatch(c -> c < 128)
                  && !pattern.matches("(?s).*\\\\[pPxu].*");
          Matcher matcher = Pattern.compile(pattern).matcher("");
          BitSet members = new BitSet();
          for (int c = 0; c < (plain ? PAST_SPACES : END); c++) {
            members.set(c, matcher.reset(Character.toString(c)).matches());
          }
          if (plain && members.get(PAST_SPACES - 1)) {
            members.set(PAST_SPACES, END);
          }
          return new CharacterSet(members);
        });
  }

  /** One member, a readable one if there is any. */
  String example() {
    return Character.toString(
        IntStream.of('a', 'A', '0', ' ', 0)
            .map(members::nextSetBit)
            .filter(c -> c >= 0)
            .findFirst()
            .orElseThrow());
  }

  /** The set in the syntax that all engines share; empty if XML cannot hold its bounds. */
  Optional<String> portable() {
    BitSet others = (BitSet) members.clone();
    others.flip(0, END);
    int first = members.nextSetBit(0);
    if (others.isEmpty()) {
      return Optional.of("[\\s\\S]");
    } else if (members.cardinality() == 1 && Character.isLetterOrDigit(first)) {
      return Optional.of(Character.toString(first));
    }
    return members.isEmpty()
        ? Optional.empty()
        : ranges(members)
            .map(text -> "[" + text + "]")
            .or(() -> ranges(others).map(text -> "[^" + text + "]"));
  }

  private static Optional<String> ranges(BitSet set) {
    StringBuilder text = new StringBuilder();
    for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
      int to = set.nextClearBit(from) - 1;
      if (!isXml(from) || !isXml(to)) {
        return Optional.empty();
      }
      text.append(escaped(from)).append(to > from ? "-" + escaped(to) : "");
    }
    return Optional.of(text.toString());
  }

  private static boolean isXml(int c) {
    return c == '\t'
        || c == '\n'
        || c == '\r'
        || (c >= ' ' && c < 0xD800)
        || (c >= 0xE000 && c != 0xFFFE && c != 0xFFFF);
  }

  private static String escaped(int c) {
    int control = "\t\n\r".indexOf(c);
    return control >= 0
        ? "\\" + "tnr".charAt(control)
        : ("\\[]-^".indexOf(c) >= 0 ? "\\" : "") + Character.toString(c);
  }
}
