package dev.entente.store.internal;

import dev.entente.store.HistoryEntry;

/** A call was not made, because the journal has one with the same key. */
public final class RepeatedCall extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient HistoryEntry earlier;
  private final boolean sameRequest;

  RepeatedCall(HistoryEntry earlier, boolean sameRequest) {
    super("step " + earlier.step() + " has the same key", null, false, false);
    this.earlier = earlier;
    this.sameRequest = sameRequest;
  }

  public HistoryEntry earlier() {
    return earlier;
  }

  public boolean isSameRequest() {
    return sameRequest;
  }
}
