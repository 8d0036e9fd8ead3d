package dev.entente.server.internal.authzen;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the monitored attribute functions their values from the request that the calling thread is
 * deciding. A machine asks only about monitored functions, so no request can override its state.
 */
public final class RequestAttributes {
  private static final ThreadLocal<@Nullable AccessRequest> CURRENT = new ThreadLocal<>();

  private final Map<String, AttributeSource> sources = new HashMap<>();

  public RequestAttributes(Specification specification) {
    for (Symbol.Stored function : specification.functions().values()) {
      Doc.Attribute mark = function.doc().attribute();
      if (mark != null && function.kind() == Symbol.Kind.MONITORED) {
        sources.put(function.name(), new AttributeSource(function, mark));
      }
    }
  }

  <T> T during(AccessRequest request, Supplier<T> decision) {
    CURRENT.set(request);
    try {
      return decision.get();
    } finally {
      CURRENT.set(null);
    }
  }

  /**
   * The value of a monitored location. Where no request speaks of it, it keeps its initial value.
   */
  public @Nullable Object read(Location location, StateView view) {
    AttributeSource source = sources.get(location.function());
    AccessRequest request = CURRENT.get();
    Object value =
        source != null && request != null && source.covers(location.arguments(), request, view)
            ? source.read(location.arguments(), request, view)
            : view.machine().read(location);
    if (source != null && source.isClock() && (value == null || request == null)) {
      return Values.number((double) System.currentTimeMillis() / 1e3);
    }
    return value;
  }
}
