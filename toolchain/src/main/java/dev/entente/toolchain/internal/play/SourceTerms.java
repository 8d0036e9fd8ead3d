package dev.entente.toolchain.internal.play;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as terms that have those values in one state. An element that a run created is
 * found through a function that gives it, as in {@code PermissionID(CallByName("Chart"), read)}.
 */
final class SourceTerms {
  private static final int DEEPEST = 3;

  private final Map<Element, String> terms = new HashMap<>();

  /** Takes the functions that the saved file will declare to hold results. */
  SourceTerms(Specification specification, Machine machine, Map<Element, String> holders) {
    List<Map.Entry<Location, Object>> giving =
        machine.state().entrySet().stream()
            .filter(entry -> entry.getValue() instanceof Element element && element.label() == null)
            .filter(entry -> isFit(specification.function(entry.getKey().function())))
            .toList();
    // A lookup by name reads best, and stays true when other functions change.
    giving.stream()
        .filter(
            entry ->
                entry
                    .getKey()
                    .arguments()
                    .equals(ValueList.of(machine.nameOf((Element) entry.getValue()))))
        .forEach(
            entry -> terms.putIfAbsent((Element) entry.getValue(), entry.getKey().show(this::of)));
    holders.forEach(terms::putIfAbsent);
    for (int depth = 0; depth < DEEPEST; depth++) {
      giving.stream()
          .filter(
              entry ->
                  !terms.containsKey((Element) entry.getValue())
                      && canWrite(entry.getKey().arguments()))
          .toList()
          .forEach(
              entry ->
                  terms.putIfAbsent((Element) entry.getValue(), entry.getKey().show(this::of)));
    }
  }

  private static boolean isFit(Symbol.Stored function) {
    return Operation.isWritable(function)
        && function.kind() != Symbol.Kind.MONITORED
        && !function.name().equals(Machine.RESULT);
  }

  boolean canWrite(@Nullable Object value) {
    if (value instanceof Element element) {
      return element.label() != null || terms.containsKey(element);
    } else if (value instanceof ValueSet || value instanceof ValueList) {
      return Stream.of(((Enumerable) value).toArray()).allMatch(this::canWrite);
    }
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || (value instanceof Double number && !number.isNaN());
  }

  /** The term for a value that {@link #canWrite}. */
  String of(@Nullable Object value) {
    if (value instanceof Element element) {
      return element.equals(Element.INIT_AGENT)
          ? "self"
          : terms.getOrDefault(element, element.toString());
    } else if (value instanceof Enumerable members) {
      String inside = String.join(", ", Stream.of(members.toArray()).map(this::of).toList());
      return members instanceof ValueSet ? "{" + inside + "}" : "[" + inside + "]";
    } else if (value instanceof Double number) {
      return number.isInfinite()
          ? (number < 0 ? "-" : "") + "infinity"
          : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof String text ? quoted(text) : Values.text(value);
  }

  static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
