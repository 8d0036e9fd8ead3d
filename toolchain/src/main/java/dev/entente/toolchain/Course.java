package dev.entente.toolchain;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.analysis.space.Move;
import dev.entente.toolchain.internal.run.TraceReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which run to take: that of a seed, or given moves.
 *
 * @param moves null for the run of the seed
 * @param loop how many of the last moves would repeat for ever
 * @param expected the lines of a trace that the run must match, from step 0 on; or none
 * @param functions the functions that the trace knows, besides those that its lines mention
 */
public record Course(
    long seed,
    long maxSteps,
    @Nullable List<Move> moves,
    int loop,
    List<JsonNode> expected,
    Set<String> functions) {
  public Course(
      long seed, long maxSteps, @Nullable List<Move> moves, int loop, List<JsonNode> expected) {
    this(seed, maxSteps, moves, loop, expected, Set.of());
  }

  public static Course seeded(long seed, long maxSteps) {
    return new Course(seed, maxSteps, null, 0, List.of());
  }

  /** The run that a trace has recorded, up to {@code maxSteps}. */
  public static Course recorded(Path file, long maxSteps) {
    return TraceReader.read(file, maxSteps);
  }
}
