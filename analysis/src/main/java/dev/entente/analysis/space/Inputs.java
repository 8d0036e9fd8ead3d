package dev.entente.analysis.space;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Choices;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Settings;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The world as a search sees it: each monitored location takes any value of its type in each step.
 */
public final class Inputs {
  private Inputs() {}

  /**
   * Settings under which all that a run is told comes from {@code choices}, or is {@link
   * Unenumerable}.
   */
  public static Settings from(Choices choices, Specification specification, Limits limits) {
    return simulated(specification, choices::choose)
        .choices(choices)
        .limits(limits)
        .clock(
            () -> {
              throw new Unenumerable("the clock");
            });
  }

  /**
   * Settings under which a monitored location takes the value that {@code choice} picks, out of so
   * many.
   */
  public static Settings simulated(Specification specification, IntUnaryOperator choice) {
    return new Settings()
        .files(FileAccess.PRINTING)
        .console(
            prompt -> {
              throw new Unenumerable("input");
            })
        .monitor(
            location -> {
              List<?> options =
                  options(specification.function(location.function()).range(), specification);
              if (options.isEmpty()) {
                throw new Unenumerable("the monitored function " + location.function());
              }
              return options.get(options.size() == 1 ? 0 : choice.applyAsInt(options.size()));
            });
  }

  /** The values of a Boolean or an enum; for other types none. */
  public static List<?> options(Type type, Specification specification) {
    if (type instanceof Type.Named named && named.isEnum()) {
      return specification.domain(named.name()).members();
    }
    return type == Type.Basic.BOOLEAN ? List.of(false, true) : List.of();
  }
}
