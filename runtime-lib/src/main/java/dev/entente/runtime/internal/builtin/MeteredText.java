package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Fault;

/**
 * A text that fails the step once it has been read too often. A pattern such as {@code (.*a){25}}
 * would otherwise backtrack for hours, and a request may choose the text.
 */
final class MeteredText implements CharSequence {
  private final String text;
  private final long limit;
  private final String site;
  private long reads;

  MeteredText(String text, long limit, String site) {
    this.text = text;
    this.limit = limit;
    this.site = site;
  }

  @Override
  public char charAt(int index) {
    if (++reads > limit) {
      throw Fault.limit(site, Limit.MATCH, limit);
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
