package dev.entente.store.internal;

import org.jspecify.annotations.Nullable;

/** Who makes a call, and the key under which it happens at most once, if any. */
public record Origin(@Nullable String caller, @Nullable Key key) {
  static final Origin UNKNOWN = new Origin(null, null);

  /**
   * A client's key for a request.
   *
   * @param request a hash of what was asked, which a repetition must match
   */
  public record Key(String name, String request) {}
}
