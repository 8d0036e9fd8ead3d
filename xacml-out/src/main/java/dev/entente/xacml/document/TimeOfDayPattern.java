package dev.entente.xacml.document;

import dev.entente.compiler.policy.internal.InstantForm;
import dev.entente.compiler.policy.internal.Instants;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A test of the time of day, as a pattern for the text of an instant. XACML has no function that
 * takes the time out of an instant, and Balana cannot cut a string. So the pattern has one
 * alternative for each zone, with the times that clocks show there when the test holds.
 */
final class TimeOfDayPattern {
  /** Every zone in use is a whole number of quarter hours from UTC. */
  static final String ANY_TIME = "^.*T[0-9:.]+(Z|[+\\-][0-9][0-9]:(00|15|30|45))$";

  private static final int DAY = (int) Instants.DAY;
  private static final int QUARTER = 15 * 60;
  private static final int FARTHEST_ZONE = 14 * 3600;

  private TimeOfDayPattern() {}

  /** The test's shift and bound are whole seconds. */
  static String of(InstantForm.TimeOfDay test) {
    int bound = (int) Math.max(-1, Math.min(DAY, test.seconds()));
    List<String> zones = new ArrayList<>();
    for (int offset = -FARTHEST_ZONE; offset <= FARTHEST_ZONE; offset += QUARTER) {
      int midnight = Math.floorMod(offset - (long) (test.shift() % DAY), DAY);
      List<String> times =
          switch (test.relation()) {
            case LESS -> between(midnight, 0, bound);
            case AT_LEAST -> between(midnight, bound, DAY);
            case EQUAL -> within(midnight, bound, "([.]0*)?");
            case AT_MOST -> both(between(midnight, 0, bound), within(midnight, bound, "([.]0*)?"));
            case GREATER ->
                both(
                    within(midnight, bound, "[.]0*[1-9][0-9]*"), between(midnight, bound + 1, DAY));
          };
      if (!times.isEmpty()) {
        zones.add("(" + String.join("|", times) + ")" + zone(offset));
      }
    }
    return zones.isEmpty() ? "^never$" : "^.*T(" + String.join("|", zones) + ")$";
  }

  private static String zone(int offset) {
    return offset == 0
        ? "(Z|[+\\-]00:00)"
        : (offset < 0 ? "[\\-]" : "[+]") + clock(Math.abs(offset)).substring(0, 5);
  }

  private static List<String> both(List<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /** The times within one second of the day that have a certain fraction. */
  private static List<String> within(int midnight, int second, String fraction) {
    return second < 0 || second >= DAY
        ? List.of()
        : List.of(clock((midnight + second) % DAY) + fraction);
  }

  /**
   * The times from so many seconds after midnight until before so many, on a clock that shows
   * {@code midnight} then.
   */
  private static List<String> between(int midnight, int from, int until) {
    List<String> starts = new ArrayList<>();
    int first = midnight + Math.max(0, from);
    int beyond = midnight + Math.min(DAY, until);
    addStarts(first, Math.min(beyond, DAY), starts);
    addStarts(Math.max(first, DAY) - DAY, beyond - DAY, starts);
    return starts.isEmpty() ? starts : List.of("(" + String.join("|", starts) + ")[0-9:.]*");
  }

  /**
   * Covers a span of one day with the fewest beginnings of times, such as {@code 0[6-9]} and {@code
   * 10:[0-2]}.
   */
  private static void addStarts(int from, int until, List<String> starts) {
    // For each digit of hh:mm:ss, the seconds that it counts and its place in the text.
    int[][] digits = {{36_000, 0}, {3_600, 1}, {600, 3}, {60, 4}, {10, 6}, {1, 7}};
    for (int next = from; next < until; ) {
      for (int[] digit : digits) {
        if (next % digit[0] == 0 && next + digit[0] <= until) {
          String start = clock(next);
          int last = next;
          while (last + 2 * digit[0] <= until
              && clock(last + digit[0]).regionMatches(0, start, 0, digit[1])) {
            last += digit[0];
          }
          starts.add(
              start.substring(0, digit[1])
                  + (last == next
                      ? start.charAt(digit[1])
                      : "[" + start.charAt(digit[1]) + "-" + clock(last).charAt(digit[1]) + "]"));
          next = last + digit[0];
          break;
        }
      }
    }
  }

  private static String clock(int seconds) {
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
