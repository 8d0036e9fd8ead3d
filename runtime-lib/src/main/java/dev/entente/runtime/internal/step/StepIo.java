package dev.entente.runtime.internal.step;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step's dealings with the world: what it was told, and what it will print if it succeeds. */
final class StepIo {
  private record Line(String text, @Nullable Path file, boolean append, String site) {}

  /** What a step has said, apart from the lines that go to files. Equal notes count once. */
  record Output(List<String> printed, List<Warning> warnings, Set<Obligation> obligations) {
    static final Output NONE = new Output(List.of(), List.of(), Set.of());
  }

  private final Consumer<String> printer;
  private final Function<String, Optional<String>> console;
  private final LongSupplier clock;
  private final FileAccess files;
  private final Settings.@Nullable Monitor monitor;
  private final long fileSize;

  private final Consumer<Warning> warner;

  /** Lines, warnings and obligations, in one list so that one mark withdraws them all. */
  private final ArrayList<Object> pending = new ArrayList<>();

  private int notes;
  private final Map<String, Optional<String>> answers = new HashMap<>();
  private final Map<Location, @Nullable Object> readings = new HashMap<>();
  private @Nullable Double time;

  StepIo(Settings settings) {
    printer = settings.printer;
    warner = settings.warner;
    console = settings.console;
    clock = settings.clock;
    files = settings.files;
    monitor = settings.monitor;
    fileSize = settings.limits.get(Limit.FILE_SIZE);
  }

  /** Forgets what the last step was told. */
  void advance() {
    answers.clear();
    readings.clear();
    time = null;
  }

  double now() {
    if (time == null) {
      time = (double) clock.getAsLong();
    }
    return time;
  }

  @Nullable String input(String prompt) {
    return answers.computeIfAbsent(prompt, console).orElse(null);
  }

  @Nullable Object monitored(Location location, @Nullable Object initial) {
    if (monitor == null) {
      return initial;
    }
    if (!readings.containsKey(location)) {
      readings.put(location, monitor.read(location));
    }
    return readings.get(location);
  }

  List<String> readFile(String name, String site) {
    return files.read(name, fileSize, site, doubt -> note(new Warning(site, doubt)));
  }

  void printNow(String text) {
    printer.accept(text);
  }

  void print(String text) {
    pending.add(new Line(text, null, false, ""));
  }

  void print(String text, String file, boolean append, String site) {
    pending.add(
        new Line(
            text, files == FileAccess.PRINTING ? null : files.resolve(file, site), append, site));
  }

  void note(Object warningOrObligation) {
    pending.add(warningOrObligation);
    notes++;
  }

  List<String> linesSince(int count) {
    return count == pending.size()
        ? List.of()
        : pending(Line.class, count).map(Line::text).toList();
  }

  int pendingLines() {
    return pending.size() - notes;
  }

  int pendingCount() {
    return pending.size();
  }

  void withdrawAfter(int count) {
    while (count < pending.size()) {
      notes -= pending.remove(pending.size() - 1) instanceof Line ? 0 : 1;
    }
  }

  /** Writes the pending lines that go to files. A step replaces a file once, then appends. */
  void writeFiles() {
    if (isPlain()) {
      return;
    }
    Set<Path> written = new HashSet<>();
    for (Line line : pending(Line.class).toList()) {
      if (line.file() != null) {
        boolean replace = written.add(line.file()) && !line.append();
        try {
          Files.writeString(
              line.file(),
              line.text() + "\n",
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              replace ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
        } catch (IOException e) {
          throw Fault.error(line.site(), "cannot write the file: {}", e.toString());
        }
      }
    }
  }

  /** Whether nothing is pending but lines for the console, as is usual. */
  private boolean isPlain() {
    for (int index = 0; index < pending.size(); index++) {
      if (!(pending.get(index) instanceof Line line) || line.file() != null) {
        return false;
      }
    }
    return true;
  }

  /** What the step has said so far. */
  Output output() {
    if (pending.isEmpty()) {
      return Output.NONE;
    } else if (isPlain()) {
      String[] lines = new String[pending.size()];
      Arrays.setAll(lines, index -> ((Line) pending.get(index)).text());
      return new Output(List.of(lines), List.of(), Set.of());
    }
    return new Output(
        pending(Line.class).filter(line -> line.file() == null).map(Line::text).toList(),
        pending(Warning.class).distinct().toList(),
        Collections.unmodifiableSet(new LinkedHashSet<>(pending(Obligation.class).toList())));
  }

  /** What the step has said, which is then no longer pending. */
  Output take() {
    Output output = output();
    withdrawAfter(0);
    return output;
  }

  /** Passes warnings and console lines to their listeners. */
  @SuppressWarnings("ReferenceEquality")
  void deliver(Output output) {
    if (output != Output.NONE) {
      output.warnings().forEach(warner);
      output.printed().forEach(printer);
    }
  }

  private <T> Stream<T> pending(Class<T> kind) {
    return pending(kind, 0);
  }

  <T> Stream<T> pending(Class<T> kind, int from) {
    return pending.subList(from, pending.size()).stream().filter(kind::isInstance).map(kind::cast);
  }
}
