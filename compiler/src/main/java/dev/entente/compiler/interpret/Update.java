package dev.entente.compiler.interpret;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;

/**
 * One update. An assignment gives a location {@code value}. A partial update changes by {@code
 * delta} how often {@code value} is a member of the set or bag there.
 */
record Update(Location location, @Nullable Object value, boolean partial, int delta, String site) {
  static Update assignment(Location location, @Nullable Object value, String site) {
    return new Update(location, value, false, 0, site);
  }

  Fault clashWith(Update later) {
    return Fault.clash(location, change(), later.change());
  }

  private Fault.Change change() {
    return new Fault.Change(!partial ? 0 : delta < 0 ? -1 : 1, value, site);
  }
}
