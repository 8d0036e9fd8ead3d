package dev.entente.compiler.interpret;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;

/**
 * One update. An assignment gives a location {@code value}. A partial update changes by {@code
 * delta} how often {@code value} is a member of the set or bag there.
 */
record Update(
    Location location,
    @Nullable Object value,
    boolean partial,
    int delta,
    String site,
    CallChain calls) {
  static Update assignment(
      Location location, @Nullable Object value, String site, CallChain calls) {
    return new Update(location, value, false, 0, site, calls);
  }

  Fault clashWith(Update later) {
    return Fault.clash(location, change(), calls.sites(), later.change(), later.calls.sites());
  }

  private Fault.Change change() {
    return new Fault.Change(!partial ? 0 : delta < 0 ? -1 : 1, value, site);
  }
}
