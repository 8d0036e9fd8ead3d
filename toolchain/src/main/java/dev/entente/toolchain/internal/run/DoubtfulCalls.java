package dev.entente.toolchain.internal.run;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Warning;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Passes on the warnings of rules marked {@code @warns}: once for each place and text, and not
 * without end. One instance serves one operation, however many machines that uses.
 */
public final class DoubtfulCalls implements Consumer<Warning> {
  private static final int MOST = 50;

  /** So that a call in a loop does not crowd out the others. */
  private static final int MOST_AT_ONE_PLACE = 5;

  private final Specification specification;
  private final Consumer<String> warnings;
  private final Map<String, Set<String>> shown = new HashMap<>();
  private int count;
  private boolean cut;

  public DoubtfulCalls(Specification specification, Consumer<String> warnings) {
    this.specification = specification;
    this.warnings = warnings;
  }

  /** An engine whose machines warn here. */
  public Engine heardFrom(Engine engine) {
    return settings -> engine.create(settings.copy().warnings(this));
  }

  @Override
  public synchronized void accept(Warning warning) {
    Set<String> texts = shown.computeIfAbsent(warning.site(), site -> new HashSet<>());
    if (texts.contains(warning.text())) {
      return;
    } else if (count < MOST && texts.size() < MOST_AT_ONE_PLACE) {
      count++;
      texts.add(warning.text());
      warn(warning.site(), warning.text());
    } else if (!cut) {
      cut = true;
      warn(
          warning.site(),
          "there are more warnings, of which at most %s are shown for one call and %s in all"
              .formatted(MOST_AT_ONE_PLACE, MOST));
    }
  }

  private void warn(String site, String text) {
    Position place = Position.ofSite(site, specification.files()).orElse(specification.start());
    warnings.accept(Code.DOUBTFUL_CALL.at(place, text.replaceAll("\\p{Cc}", "?")).render());
  }
}
