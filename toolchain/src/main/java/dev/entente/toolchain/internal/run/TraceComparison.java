package dev.entente.toolchain.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.toolchain.Course;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run to a trace. The specification, or the library that it includes, may have gained
 * functions since; what the trace never knew is not compared.
 */
final class TraceComparison {
  private final Specification specification;
  private final List<JsonNode> expected;
  private final Set<String> known;
  private final SortedSet<String> ignored = new TreeSet<>();

  TraceComparison(Specification specification, Course course) {
    this.specification = specification;
    expected = course.expected();
    // A trace of release 0.1.0 does not list its functions, and knows those that it mentions.
    known = new HashSet<>(course.functions());
    expected.forEach(line -> line.path("changes").forEach(change -> known.add(function(change))));
  }

  private static String function(JsonNode change) {
    String location = change.path(0).asText();
    int arguments = location.indexOf('(');
    return arguments < 0 ? location : location.substring(0, arguments);
  }

  /** How a step differs from the trace, if it does. */
  Optional<String> difference(long step, Supplier<JsonNode> actual) {
    if (step >= expected.size()) {
      return Optional.empty();
    }
    JsonNode wanted = expected.get((int) step);
    if (wanted.has("failure")) {
      return Optional.of("the step no longer fails");
    }
    JsonNode line = actual.get();
    if (!wanted.path("agents").equals(line.path("agents"))) {
      return Optional.of("it differs in \"agents\"");
    }
    return differenceInChanges(wanted.path("changes"), line.path("changes"))
        .or(
            () ->
                Optional.of("it differs in \"printed\"")
                    .filter(how -> !wanted.path("printed").equals(line.path("printed"))));
  }

  private Optional<String> differenceInChanges(JsonNode wanted, JsonNode actual) {
    List<JsonNode> compared = new ArrayList<>();
    for (JsonNode change : actual) {
      if (known.contains(function(change))) {
        compared.add(change);
      } else {
        ignored.add(function(change));
      }
    }
    for (int index = 0; index < Math.max(wanted.size(), compared.size()); index++) {
      JsonNode made = index < compared.size() ? compared.get(index) : null;
      if (!Objects.equals(wanted.get(index), made)) {
        return Optional.of(
            "it differs in \"changes\", where the trace has %s and the run %s"
                .formatted(words(wanted.get(index)), words(made)));
      }
    }
    return Optional.empty();
  }

  private static String words(@Nullable JsonNode change) {
    String text =
        change == null ? "no more" : change.path(0).asText() + " := " + change.path(1).asText();
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
  }

  /** A note on the user's own functions that have changed, and were not compared. */
  Optional<String> uncompared() {
    List<String> own =
        ignored.stream()
            .map(specification.functions()::get)
            .filter(
                function ->
                    function != null
                        && function.kind() != Symbol.Kind.KERNEL
                        && !function.position().file().isLibrary())
            .map(Symbol::name)
            .toList();
    return own.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "note: not compared, since the trace does not know them: " + String.join(", ", own));
  }
}
