package dev.entente.analysis.explore;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.value.ValueList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts what a decision rule looked at into sentences. */
final class DecisionReasons {
  private static final int MOST = 12;
  private static final Pattern HOLE = Pattern.compile("\\{(\\d?)}");

  private final Specification specification;
  private final DisplayNames names;

  DecisionReasons(Specification specification, DisplayNames names) {
    this.specification = specification;
    this.names = names;
  }

  List<String> of(Step.Asked request) {
    List<String> all =
        request.grounds().stream()
            .filter(ground -> tells(ground, request))
            .map(this::sentence)
            .distinct()
            .toList();
    // The last that a rule looks at is what decides.
    return all.subList(Math.max(0, all.size() - MOST), all.size());
  }

  private Symbol symbol(Step.Ground ground) {
    Symbol derived = specification.deriveds().get(ground.location().function());
    return derived != null ? derived : specification.function(ground.location().function());
  }

  /**
   * Leaves out the finding of the request's own parts, and a library's values that have no words.
   */
  private boolean tells(Step.Ground ground, Step.Asked request) {
    Symbol symbol = symbol(ground);
    boolean inLibrary = symbol.position().file().isLibrary();
    return symbol.doc().has(Tag.SAYS)
        ? ground.value() != null || !inLibrary
        : !request.arguments().contains(ground.value())
            && (!inLibrary
                || ground.value() instanceof Boolean
                || ground.value() instanceof Double);
  }

  private String sentence(Step.Ground ground) {
    List<String> texts = symbol(ground).doc().quoted(Tag.SAYS);
    ValueList arguments = ground.location().arguments();
    boolean denied = Objects.equals(ground.value(), false);
    if (texts.isEmpty() || (denied && texts.size() == 1)) {
      return ground.location().show(names::name)
          + " is "
          + (ground.value() == null ? "not set" : names.words(ground.value()));
    }
    return HOLE.matcher(texts.get(denied ? 1 : 0))
        .replaceAll(
            hole -> {
              int position = hole.group(1).isEmpty() ? 0 : Integer.parseInt(hole.group(1));
              Object value =
                  position == 0
                      ? ground.value()
                      : position <= arguments.size() ? arguments.get(position - 1) : hole.group();
              return Matcher.quoteReplacement(names.words(value));
            });
  }
}
