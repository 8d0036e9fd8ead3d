package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The operators. Each takes the site to blame when it has no meaning for its operands. As in
 * CoreASM, {@code undef} in place of a fitting operand gives {@code undef}.
 */
public final class Operators {
  private static final Object TRUE = true;
  private static final Object FALSE = false;

  private Operators() {}

  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    return Values.equal(a, b);
  }

  public static @Nullable Object plus(@Nullable Object a, @Nullable Object b, String site) {
    if (a instanceof Double x && b instanceof Double y) {
      return Values.number(x + y);
    } else if (a instanceof String || b instanceof String) {
      return Values.text(a) + Values.text(b);
    } else if (a instanceof ValueList x && b instanceof ValueList y) {
      return x.concat(y);
    } else if (a instanceof ValueBag x && b instanceof ValueBag y) {
      return x.combine(y, Integer::sum);
    }
    return undefined("+", a, b, site, Double.class, ValueList.class, ValueBag.class);
  }

  public static @Nullable Object minus(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(x - y)
        : undefined("-", a, b, site, Double.class);
  }

  public static @Nullable Object times(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(x * y)
        : undefined("*", a, b, site, Double.class);
  }

  public static @Nullable Object divide(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(x / y)
        : undefined("/", a, b, site, Double.class);
  }

  public static @Nullable Object div(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(Math.floor(x / y))
        : undefined("div", a, b, site, Double.class);
  }

  public static @Nullable Object modulo(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(Unboxed.modulo(x, y))
        : undefined("%", a, b, site, Double.class);
  }

  public static @Nullable Object power(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Values.number(StrictMath.pow(x, y))
        : undefined("^", a, b, site, Double.class);
  }

  public static @Nullable Object negate(@Nullable Object a, String site) {
    return a instanceof Double x ? Values.number(-x) : undefined("-", a, site);
  }

  public static @Nullable Object less(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Boolean.valueOf(x < y)
        : undefined("<", a, b, site, Double.class);
  }

  public static @Nullable Object atMost(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Boolean.valueOf(x <= y)
        : undefined("<=", a, b, site, Double.class);
  }

  public static @Nullable Object greater(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Boolean.valueOf(x > y)
        : undefined(">", a, b, site, Double.class);
  }

  public static @Nullable Object atLeast(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Double x && b instanceof Double y
        ? Boolean.valueOf(x >= y)
        : undefined(">=", a, b, site, Double.class);
  }

  public static @Nullable Object not(@Nullable Object a, String site) {
    return a instanceof Boolean x ? Boolean.valueOf(!x) : undefined("not", a, site);
  }

  public static @Nullable Object xor(@Nullable Object a, @Nullable Object b, String site) {
    return a instanceof Boolean x && b instanceof Boolean y
        ? Boolean.valueOf(x ^ y)
        : undefined("xor", a, b, site, Boolean.class);
  }

  /** Checks an operand of {@code and}, {@code or} or {@code implies}. */
  public static @Nullable Object logical(@Nullable Object a, String site) {
    if (a == null || a instanceof Boolean) {
      return a;
    }
    throw Fault.error(site, "a logical operator needs true or false, not {}", a);
  }

  public static @Nullable Object and(
      @Nullable Object a, Supplier<@Nullable Object> b, String site) {
    return isKnown(a, true, site) ? logical(b.get(), site) : a;
  }

  public static @Nullable Object or(@Nullable Object a, Supplier<@Nullable Object> b, String site) {
    return isKnown(a, false, site) ? logical(b.get(), site) : a;
  }

  public static @Nullable Object implies(
      @Nullable Object a, Supplier<@Nullable Object> b, String site) {
    return isKnown(a, true, site) ? logical(b.get(), site) : not(a, site);
  }

  private static boolean isKnown(@Nullable Object a, boolean truth, String site) {
    return logical(a, site) != null && test(a, site) == truth;
  }

  /** The value of a guard, which must be true or false. */
  public static boolean test(@Nullable Object guard, String site) {
    // The two constants are nearly all that occurs, and the JIT compiler folds a test for them.
    if (guard == TRUE || guard == FALSE) {
      return guard == TRUE;
    } else if (guard instanceof Boolean truth) {
      return truth;
    }
    throw Fault.error(site, "the condition is {}, not true or false", guard);
  }

  /** The value of a comprehension's or a loop's guard, where {@code undef} counts as false. */
  public static boolean holds(@Nullable Object guard, String site) {
    return guard != null && test(guard, site);
  }

  public static @Nullable Object memberOf(@Nullable Object a, @Nullable Object b, String site) {
    if (b instanceof ValueSet set) {
      return set.contains(a);
    }
    Enumerable members = enumerable(b);
    return members != null ? Boolean.valueOf(members.contains(a)) : undefined("memberof", b, site);
  }

  public static @Nullable Object size(@Nullable Object a, String site) {
    if (a instanceof Range range) {
      return range.count();
    } else if (a instanceof String text) {
      return Values.number(text.codePointCount(0, text.length()));
    }
    Enumerable members = enumerable(a);
    return members != null ? Values.number(members.size()) : undefined("|...|", a, site);
  }

  public static @Nullable Object union(@Nullable Object a, @Nullable Object b, String site) {
    if (a instanceof ValueBag x && b instanceof ValueBag y) {
      return x.combine(y, Math::max);
    }
    return a instanceof ValueSet x && b instanceof ValueSet y
        ? x.union(y)
        : undefined("union", a, b, site, ValueSet.class, ValueBag.class);
  }

  public static @Nullable Object intersect(@Nullable Object a, @Nullable Object b, String site) {
    if (a instanceof ValueBag x && b instanceof ValueBag y) {
      return x.combine(y, Math::min);
    }
    return a instanceof ValueSet x && b instanceof ValueSet y
        ? x.intersect(y)
        : undefined("intersect", a, b, site, ValueSet.class, ValueBag.class);
  }

  public static @Nullable Object diff(@Nullable Object a, @Nullable Object b, String site) {
    if (a instanceof ValueBag x && b instanceof ValueBag y) {
      return x.combine(y, (mine, theirs) -> mine - theirs);
    }
    return a instanceof ValueSet x && b instanceof ValueSet y
        ? x.diff(y)
        : undefined("diff", a, b, site, ValueSet.class, ValueBag.class);
  }

  public static @Nullable Object range(
      @Nullable Object start, @Nullable Object end, @Nullable Object step, String site) {
    if (!(start instanceof Double from && end instanceof Double to && step instanceof Double by)
        || from.isNaN()
        || to.isNaN()) {
      throw Fault.error(site, "a range needs numbers, not [{} .. {} step {}]", start, end, step);
    }
    if (by <= 0 || by.isNaN()) {
      throw Fault.error(site, "the step of a range must be above 0, not {}", step);
    }
    return new Range(from, to, by);
  }

  /** The members of a collection, or the characters of a string; null for any other value. */
  public static @Nullable Enumerable enumerable(@Nullable Object value) {
    if (value instanceof String text) {
      return characters(text);
    }
    return value instanceof Enumerable members ? members : null;
  }

  private static ValueList characters(String text) {
    @Nullable Object[] characters = new Object[text.codePointCount(0, text.length())];
    for (int index = 0, at = 0; index < characters.length; index++) {
      int codePoint = text.codePointAt(at);
      characters[index] = Values.character(codePoint);
      at += Character.charCount(codePoint);
    }
    return ValueList.of(characters);
  }

  private static @Nullable Object undefined(String symbol, @Nullable Object a, String site) {
    if (a == null) {
      return null;
    }
    throw Fault.error(site, "'" + symbol + "' has no meaning for {}", a);
  }

  private static @Nullable Object undefined(
      String symbol, @Nullable Object a, @Nullable Object b, String site, Class<?>... kinds) {
    for (Class<?> kind : kinds) {
      if (a == null ? b == null || kind.isInstance(b) : b == null && kind.isInstance(a)) {
        return null;
      }
    }
    throw Fault.error(site, "'" + symbol + "' has no meaning for {} and {}", a, b);
  }
}
