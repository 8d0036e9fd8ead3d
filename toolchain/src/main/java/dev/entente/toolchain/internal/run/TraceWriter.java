package dev.entente.toolchain.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.Fingerprint;
import dev.entente.toolchain.internal.files.OutputFile;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.xacml.bundle.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run as JSON lines: a heading, then for each step who moved, what changed and what was
 * printed. The heading has the seed; or else each step has its {@link Move}.
 */
public final class TraceWriter implements AutoCloseable {
  public static final String FORMAT = "entente-trace";
  public static final int VERSION = 1;

  private final Path file;
  private final Writer out;

  public TraceWriter(Path file, Specification specification, Course course) {
    this.file = file;
    OutputFile.requireNotSource(file, specification);
    try {
      Files.createDirectories(requireNonNullElse(file.toAbsolutePath().getParent(), file));
      out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    } catch (IOException e) {
      throw Failures.of("write", file, e);
    }
    ObjectNode heading =
        Json.document(FORMAT, VERSION)
            .put("specification", specification.name())
            .put("sourceSha256", Fingerprint.of(specification));
    write(
        course.moves() == null
            ? heading.put("seed", course.seed())
            : heading.put("loop", course.loop()));
  }

  /** What a trace says of a step, apart from its move. */
  public static ObjectNode line(Step step, Machine machine) {
    Function<@Nullable Object, String> show = value -> Values.quoteWhole(value, machine::nameOf);
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("step", step.number());
    line.put("agents", step.agents().stream().map(show).toList());
    line.put(
        "changes",
        step.changes().stream()
            .map(change -> List.of(change.location().show(show), show.apply(change.after())))
            .toList());
    line.put("printed", step.printed());
    return (ObjectNode) Json.of(line);
  }

  public static ObjectNode line(StepFailure failure) {
    return ((ObjectNode) Json.of(Map.of("step", failure.step())))
        .put("failure", failure.getMessage());
  }

  /** Writes the line of a step, with its move if the course has moves. */
  public void write(ObjectNode line, Course course) {
    int step = line.path("step").asInt();
    if (course.moves() != null && step > 0) {
      line.setAll((ObjectNode) Json.of(course.moves().get(step - 1)));
    } else if (course.moves() != null && line.has("failure")) {
      line.setAll((ObjectNode) Json.of(course.moves().get(0)));
    }
    write(line);
  }

  private void write(JsonNode line) {
    try {
      out.write(line + "\n");
    } catch (IOException e) {
      throw Failures.of("write", file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw Failures.of("write", file, e);
    }
  }
}
