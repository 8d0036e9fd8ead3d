package dev.entente.runtime.internal.value;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The numbers from a start up to an end, in steps. Members are computed, never stored. */
public final class Range extends Enumerable {
  private final double start;
  private final double end;
  private final double step;

  public Range(double start, double end, double step) {
    this.start = start;
    this.end = end;
    this.step = step;
  }

  /** The number of members, which may be past what {@link #size} can tell. */
  public double count() {
    return start > end ? 0 : Math.floor((end - start) / step + 1);
  }

  /** Start, end and step, which identify a range. */
  public ValueList bounds() {
    return ValueList.of(start, end, step);
  }

  @Override
  public int size() {
    return (int) count();
  }

  @Override
  public Object get(int index) {
    return Values.number(start + index * step);
  }

  /** As in CoreASM, only whole numbers are members. */
  @Override
  public boolean contains(@Nullable Object value) {
    return value instanceof Double number
        && Values.isWhole(number)
        && number >= start
        && number <= end
        && Values.isWhole((number - start) / step);
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return start + ".." + end + (step == 1 ? "" : ":" + step);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range range && bounds().equals(range.bounds());
  }

  @Override
  public int hashCode() {
    return bounds().hashCode();
  }
}
