package dev.entente.toolchain;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.analysis.space.Move;
import dev.entente.analysis.verify.Counterexample;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.run.TraceWriter;
import dev.entente.xacml.bundle.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which run to take: that of a seed, or given moves.
 *
 * @param moves null for the run of the seed
 * @param loop how many of the last moves would repeat for ever
 * @param expected the lines of a trace that the run must match, from step 0 on; or none
 */
public record Course(
    long seed, long maxSteps, @Nullable List<Move> moves, int loop, List<JsonNode> expected) {
  public static Course seeded(long seed, long maxSteps) {
    return new Course(seed, maxSteps, null, 0, List.of());
  }

  static Course of(Counterexample run) {
    return new Course(0, Long.MAX_VALUE, run.moves(), run.loop(), List.of());
  }

  /** The run that a trace has recorded, up to {@code maxSteps}. */
  public static Course recorded(Path file, long maxSteps) {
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
    return new Course(
        heading.path("seed").asLong(),
        Math.min(maxSteps, steps.size() - 1L),
        heading.has("seed") ? null : moves,
        heading.path("loop").asInt(),
        steps);
  }

  private static List<Integer> numbers(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(index -> array.get(index).asInt(-1)).toList();
  }
}
