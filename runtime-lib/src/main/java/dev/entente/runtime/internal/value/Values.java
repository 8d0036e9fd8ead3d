package dev.entente.runtime.internal.value;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What holds for all values: their order, their hash and their text. */
public final class Values {
  private static final List<Class<?>> KINDS =
      List.of(
          ValueList.class,
          ValueSet.class,
          ValueBag.class,
          ValueMap.class,
          Range.class,
          Double.class,
          String.class,
          Boolean.class,
          Element.class,
          RuleValue.class,
          FunctionValue.class);

  private static final int LONGEST_QUOTE = 200;
  private static final Double[] SMALL =
      IntStream.range(0, 1024).asDoubleStream().boxed().toArray(Double[]::new);

  private static final String[] CHARACTERS =
      IntStream.range(0, 256).mapToObj(Character::toString).toArray(String[]::new);

  private Values() {}

  /** Boxes a number. The language has one zero, so that equal numbers are equal values. */
  public static Double number(double value) {
    int whole = (int) value;
    return whole == value && whole >= 0 && whole < SMALL.length
        ? SMALL[whole]
        : Double.valueOf(value + 0.0);
  }

  /** The string of one code point. */
  public static String character(int codePoint) {
    return codePoint < CHARACTERS.length ? CHARACTERS[codePoint] : Character.toString(codePoint);
  }

  /** Equality of values, quick for those that are compared most. */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a == b) {
      return true;
    } else if (a instanceof Element x) {
      return b instanceof Element y && x.id() == y.id();
    } else if (a instanceof String text) {
      return text.equals(b);
    }
    return a != null && a.equals(b);
  }

  public static boolean isWhole(double number) {
    return number == Math.rint(number) && !Double.isInfinite(number);
  }

  /** A total order: by kind, then numbers ascending, strings by code point, elements by age. */
  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Element x && b instanceof Element y) {
      return Long.compare(x.id(), y.id());
    } else if (a instanceof Double x && b instanceof Double y) {
      return x.compareTo(y);
    } else if (a instanceof String x && b instanceof String y) {
      return compareCodePoints(x, y);
    } else if (a == null || b == null || a.getClass() != b.getClass()) {
      return Integer.compare(rank(a), rank(b));
    } else if (a instanceof Range x && b instanceof Range y) {
      return compareMembers(x.bounds(), y.bounds());
    } else if (a instanceof Enumerable x && b instanceof Enumerable y) {
      return compareMembers(x, y);
    } else if (a instanceof FunctionValue x && b instanceof FunctionValue y) {
      return x.name().compareTo(y.name());
    }
    return a.toString().compareTo(b.toString());
  }

  private static int rank(@Nullable Object value) {
    for (int rank = 0; rank < KINDS.size(); rank++) {
      if (KINDS.get(rank).isInstance(value)) {
        return rank;
      }
    }
    return -1;
  }

  private static int compareCodePoints(String a, String b) {
    int common = Math.min(a.length(), b.length());
    for (int i = 0; i < common; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  private static int compareMembers(Enumerable a, Enumerable b) {
    Iterator<@Nullable Object> others = b.iterator();
    for (Object member : a) {
      int order = others.hasNext() ? compare(member, others.next()) : 1;
      if (order != 0) {
        return order;
      }
    }
    return others.hasNext() ? -1 : 0;
  }

  /** Folds a value into a hash. Whole doubles differ only in their high bits, hence the mixing. */
  public static int hash(int seed, @Nullable Object value) {
    int hash = Objects.hashCode(value);
    hash = (seed * 31 + (hash ^ (hash >>> 16))) * 0x9E3779B9;
    return hash ^ (hash >>> 15);
  }

  static int hashMembers(Enumerable members) {
    int hash = 1;
    for (Object member : members) {
      hash = hash(hash, member);
    }
    return hash;
  }

  /** Visits each element in a value, at any depth. */
  public static void forEachElement(@Nullable Object value, Consumer<Element> action) {
    if (value instanceof Element element) {
      action.accept(element);
    } else if (value instanceof Enumerable members && !(value instanceof Range)) {
      members.forEach(member -> forEachElement(member, action));
    }
  }

  /** The value as {@code print} writes it. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number && number == (double) number.longValue()) {
      return Long.toString(number.longValue());
    }
    return value == null ? "undef" : value.toString();
  }

  /** The value for a message: strings in quotes, elements by {@code names}, long text cut. */
  public static String quote(@Nullable Object value, Function<Element, String> names) {
    String text = quoteWhole(value, names);
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
  }

  /** As {@link #quote}, but never cut. */
  public static String quoteWhole(@Nullable Object value, Function<Element, String> names) {
    if (value instanceof String string) {
      return '"' + string + '"';
    } else if (value instanceof Element element) {
      return names.apply(element);
    } else if (value instanceof FunctionValue function) {
      return "@" + function.name();
    } else if (value instanceof Enumerable members) {
      return members.show(member -> quoteWhole(member, names));
    }
    return text(value);
  }
}
