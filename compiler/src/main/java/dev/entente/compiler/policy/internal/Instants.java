package dev.entente.compiler.policy.internal;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.runtime.internal.value.Values;
import java.math.BigDecimal;
import java.time.Instant;

/** Instants, which the model counts in seconds since 1970 UTC. */
public final class Instants {
  /**
   * A request's instant lies from the start of the year 2 to the end of 9998, so that its year has
   * four digits in any zone.
   */
  public static final double EARLIEST = -62_104_060_800.0;

  public static final double LATEST = 253_370_764_799.0;
  public static final double DAY = 86_400;

  private Instants() {}

  public static boolean isWritable(double seconds) {
    return seconds >= EARLIEST && seconds <= LATEST;
  }

  public static Instant of(double seconds) {
    double whole = Math.floor(seconds);
    BigDecimal fraction = BigDecimal.valueOf(seconds).subtract(BigDecimal.valueOf(whole));
    return Instant.ofEpochSecond((long) whole, fraction.movePointRight(9).longValue());
  }

  public static double seconds(Instant instant) {
    return (double) instant.getEpochSecond() + instant.getNano() / 1e9;
  }

  /** A value of an attribute as people write it: an instant as ISO text. */
  public static String text(Attribute attribute, Object value) {
    return attribute.wire() == Doc.Wire.DATE_TIME
            && value instanceof Double seconds
            && isWritable(seconds)
        ? of(seconds).toString()
        : Values.text(value);
  }
}
