package dev.entente.compiler.java.internal;

import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.step.Machine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the rules and functions that a generated API has methods for. */
public final class ApiMembers {
  private ApiMembers() {}

  /** Whether the user's files say with {@code @api} what to export. */
  public static boolean areMarked(Specification specification) {
    return specification.tagged(Tag.API).stream().anyMatch(symbol -> !isShipped(symbol));
  }

  /** Whether the library has gained a symbol since the first release. */
  public static boolean isLater(Symbol symbol) {
    return symbol.doc().has(Tag.SINCE);
  }

  /** The exported symbols. The library's come first, so that a user's never takes their names. */
  public static List<Symbol> of(Specification specification) {
    Calls calls = new Calls(specification);
    boolean marked = areMarked(specification);
    List<Symbol> symbols = new ArrayList<>(specification.rules().values());
    symbols.addAll(specification.functions().values());
    symbols.addAll(specification.deriveds().values());
    return symbols.stream()
        .filter(symbol -> !marked || isShipped(symbol) || symbol.doc().has(Tag.API))
        .filter(
            symbol ->
                !symbol.doc().has(Tag.INTERNAL)
                    && !symbol.doc().has(Tag.MIGRATES)
                    && canBeCalled(symbol, calls))
        .sorted(Comparator.comparing(symbol -> !isShipped(symbol)))
        .toList();
  }

  public static boolean isShipped(Symbol symbol) {
    return symbol.position().file().isLibrary();
  }

  private static boolean canBeCalled(Symbol symbol, Calls calls) {
    if (symbol instanceof Symbol.NamedRule rule) {
      return !rule.name().contains("#") && rule.parameters().stream().noneMatch(calls::isAssigned);
    } else if (symbol instanceof Symbol.Stored function
        && (function.kind() == Symbol.Kind.UNIVERSE
            || function.kind() == Symbol.Kind.KERNEL
            || function.name().equals(Machine.RESULT))) {
      return false;
    }
    return !symbol.name().contains("#");
  }

  /** The name under which a function is read, with its default if it is {@code initialized by}. */
  public static String readAs(Symbol function, Specification specification) {
    String withDefault = function.name() + Specification.WITH_DEFAULT;
    return specification.deriveds().containsKey(withDefault) ? withDefault : function.name();
  }
}
