package dev.entente.toolchain.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.analysis.space.Move;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.xacml.bundle.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads what {@link TraceWriter} has written. */
public final class TraceReader {
  private TraceReader() {}

  public static Course read(Path file, long maxSteps) {
    List<JsonNode> lines;
    try {
      lines = Json.readLines(file, TraceWriter.FORMAT, TraceWriter.VERSION);
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
    JsonNode heading = lines.get(0);
    List<JsonNode> steps = lines.subList(1, lines.size());
    List<Move> moves = new ArrayList<>();
    for (int index = 0; index < steps.size(); index++) {
      JsonNode step = steps.get(index);
      boolean hasMove = step.path("movers").isArray() && step.path("choices").isArray();
      if (step.path("step").asInt(-1) != index || (index > 0 && !hasMove && !heading.has("seed"))) {
        throw new Failure(
            Status.USAGE,
            "cannot read %s: line %s should describe step %s".formatted(file, index + 2, index));
      } else if (hasMove) {
        moves.add(new Move(numbers(step.path("movers")), numbers(step.path("choices"))));
      }
    }
    if (steps.isEmpty()) {
      throw new Failure(Status.USAGE, "cannot read " + file + ": it has no steps");
    }
    Set<String> functions = new HashSet<>();
    heading.path("functions").forEach(name -> functions.add(name.asText()));
    return new Course(
        heading.path("seed").asLong(),
        Math.min(maxSteps, steps.size() - 1L),
        heading.has("seed") ? null : moves,
        heading.path("loop").asInt(),
        steps,
        functions);
  }

  private static List<Integer> numbers(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(index -> array.get(index).asInt(-1)).toList();
  }
}
