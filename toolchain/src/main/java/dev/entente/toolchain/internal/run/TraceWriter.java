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
 * printed. The heading has the seed; or else each step has its {@code Move}, and in words the
 * monitored values and choices that this stands for.
 */
public final class TraceWriter implements AutoCloseable {
  public static final String FORMAT = "entente-trace";
  public static final int VERSION = 1;

  private final Path file;
  private final Course course;
  private final Writer out;

  public TraceWriter(Path file, Specification specification, Course course) {
    this.file = file;
    this.course = course;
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
    heading.set(
        "functions",
        Json.of(
            specification.functions().keySet().stream().filter(this::records).sorted().toList()));
    write(
        course.moves() == null
            ? heading.put("seed", course.seed())
            : heading.put("loop", course.loop()));
  }

  /** A counterexample is for people to read, and has nothing that the language keeps for itself. */
  private boolean records(String function) {
    return course.moves() == null || !function.contains("#");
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

  void write(Step step, Machine machine) {
    List<Step.Change> changes =
        step.changes().stream().filter(change -> records(change.location().function())).toList();
    Step kept =
        new Step(step.number(), step.agents(), changes, step.printed(), List.of(), List.of());
    write(line(kept, machine), step, machine);
  }

  void write(StepFailure failure, Step soFar, Machine machine) {
    ObjectNode line = (ObjectNode) Json.of(Map.of("step", failure.step()));
    write(line.put("failure", failure.getMessage()), soFar, machine);
  }

  private void write(ObjectNode line, Step inputs, Machine machine) {
    Function<@Nullable Object, String> show = value -> Values.quoteWhole(value, machine::nameOf);
    if (course.moves() != null) {
      inputs
          .readings()
          .forEach(
              read ->
                  line.withArrayProperty("reads")
                      .addArray()
                      .add(read.location().show(show))
                      .add(show.apply(read.value())));
      inputs
          .choices()
          .forEach(
              choice ->
                  line.withArrayProperty("chooses")
                      .addArray()
                      .add(choice.variable())
                      .add(show.apply(choice.value())));
    }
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
