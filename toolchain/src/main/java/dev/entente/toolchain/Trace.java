package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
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
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run as JSON lines: a heading, then for each step who moved, what changed and what was
 * printed.
 */
final class Trace implements AutoCloseable {
  private final Path file;
  private final Machine machine;
  private final Writer out;
  private SortedMap<Location, Object> before = new TreeMap<>();

  Trace(Path file, Specification specification, Machine machine, long seed) {
    this.file = file;
    this.machine = machine;
    for (SourceFile source : specification.files()) {
      if (Path.of(source.path())
          .toAbsolutePath()
          .normalize()
          .equals(file.toAbsolutePath().normalize())) {
        throw new Failure(
            Status.USAGE,
            "the trace would overwrite " + file + ", which is part of the specification");
      }
    }
    try {
      out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    } catch (IOException e) {
      throw Failure.of("write", file, e);
    }
    write(
        Json.document("entente-trace", 1)
            .put("specification", specification.name())
            .put("sourceSha256", Fingerprint.of(specification))
            .put("seed", seed));
  }

  /**
   * Records the initial state and each step of {@code run}; {@code printed} gathers a step's lines.
   */
  void follow(List<String> printed, Consumer<Runnable> run) {
    recordStep(printed);
    try {
      run.accept(() -> recordStep(printed));
    } catch (StepFailure failure) {
      write(
          Json.of(new TreeMap<>(Map.of("step", failure.step(), "failure", failure.getMessage()))));
      throw failure;
    }
  }

  private void recordStep(List<String> printed) {
    SortedMap<Location, Object> after = machine.state();
    SortedSet<Location> locations = new TreeSet<>(before.keySet());
    locations.addAll(after.keySet());
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("step", machine.steps());
    line.put("agents", machine.moved().stream().map(this::show).toList());
    line.put(
        "changes",
        locations.stream()
            .filter(at -> !Objects.equals(before.get(at), after.get(at)))
            .map(at -> List.of(at.show(this::show), show(after.get(at))))
            .toList());
    line.put("printed", printed);
    write(Json.of(line));
    printed.clear();
    before = after;
  }

  private String show(@Nullable Object value) {
    return Values.quoteWhole(value, machine::nameOf);
  }

  private void write(JsonNode line) {
    try {
      out.write(line + "\n");
    } catch (IOException e) {
      throw Failure.of("write", file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw Failure.of("write", file, e);
    }
  }
}
