package dev.entente.runtime.internal.step;

/**
 * A call of a {@code @warns} rule.
 *
 * @param site the last call in the user's own files, as {@code file:line:column}; empty if there
 *     was none, as when the host calls a library rule
 */
public record Warning(String site, String text) {
  @Override
  public String toString() {
    return site.isEmpty() ? text : site + ": " + text;
  }
}
