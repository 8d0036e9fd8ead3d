package dev.entente.runtime;

import java.util.Locale;

/** The stated limits. Each lies far above real use, and turns a runaway into a quick refusal. */
public enum Limit {
  FILE_SIZE(5_000_000, "bytes in one file"),
  NESTING(10_000, "levels of nested rules and terms"),
  INCLUDE_DEPTH(100, "files that include one another in a chain"),
  RECURSION(10_000, "nested calls"),
  LOOP(1_000_000, "rounds of while and iterate in one step"),
  RANGE(1_000_000, "members in a range or generated collection"),
  WORK(100_000_000, "members visited and recursive calls made in one step"),
  MATCH(10_000_000, "characters looked at by one call of matches");

  private final long standard;
  private final String counted;

  Limit(long standard, String counted) {
    this.standard = standard;
    this.counted = counted;
  }

  /** The limit's value unless it is raised. */
  public long standard() {
    return standard;
  }

  /** The name by which the command line and the Maven plugin know the limit. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The message for input that goes past the limit while it stands at {@code value}. */
  public String refusal(long value) {
    return "more than %s %s, which is the limit '%s' (raise it with --limit %s=N)"
        .formatted(value, counted, key(), key());
  }
}
