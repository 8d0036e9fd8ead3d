package dev.entente.compiler.bind;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.runtime.internal.step.Scheduling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code option} lines that have an effect. */
final class Options {
  private static final String POLICY = "SchedulingPolicies.policy";
  private static final String CHANNELS = "DebugInfo.activeChannels";
  private static final String TYPE_CHECKING = "Signature.TypeChecking";
  private static final String NO_UNDEFINED = "Signature.NoUndefinedId";
  private static final List<String> KNOWN = List.of(POLICY, CHANNELS, TYPE_CHECKING, NO_UNDEFINED);

  private final Map<String, String> values = new HashMap<>();

  void set(Declaration.Option option, Diagnostics diagnostics) {
    String name = option.name().text().replace("Plugin.", ".");
    Position position = option.name().position();
    List<String> allowed =
        switch (name) {
          case POLICY -> List.of("default", "allfirst", "onebyone", "onebyoneunfair");
          case TYPE_CHECKING, NO_UNDEFINED -> List.of("off", "warning", "on", "strict");
          default -> List.of(option.value());
        };
    if (!allowed.contains(option.value())) {
      diagnostics.report(
          Code.BAD_OPTION
              .at(position, name, option.value())
              .withHint("it is one of " + String.join(", ", allowed)));
    } else if (!KNOWN.contains(name) && !name.matches("(engine|scheduler)\\..*")) {
      diagnostics.report(
          Code.UNKNOWN_OPTION.at(position, name).withHint(Spelling.hint(name, KNOWN, "")));
    }
    values.put(name, option.value());
  }

  Scheduling scheduling() {
    return switch (values.getOrDefault(POLICY, "")) {
      case "allfirst" -> Scheduling.ALL_FIRST;
      case "onebyone" -> Scheduling.ONE_BY_ONE;
      case "onebyoneunfair" -> Scheduling.ONE_BY_ONE_UNFAIR;
      default -> Scheduling.DEFAULT;
    };
  }

  boolean isActive(String channel) {
    List<String> active = List.of(values.getOrDefault(CHANNELS, "").split("[,\\s]+", -1));
    return active.contains("ALL") || active.contains(channel);
  }

  /** Whether a final update outside a function's signature fails the step. */
  boolean enforcesSignatures() {
    return isStrict(TYPE_CHECKING);
  }

  /** Whether using an undeclared function fails the step. */
  boolean forbidsUndeclared() {
    return isStrict(NO_UNDEFINED);
  }

  private boolean isStrict(String option) {
    return List.of("on", "strict").contains(values.getOrDefault(option, ""));
  }
}
