package dev.entente.compiler;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles and runs specifications for tests. */
public final class Specs {
  private Specs() {}

  public static FrontEnd.Result compile(String text) {
    return FrontEnd.compile(Path.of("test.casm"), text, Limits.STANDARD);
  }

  public static FrontEnd.Result compile(Path file) {
    try {
      return FrontEnd.compile(file, Limits.STANDARD);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles {@code text} beside a copy of the library's {@code common/effects.casm}. */
  public static FrontEnd.Result withLibrary(Path folder, String effects, String text)
      throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("common")).resolve("effects.casm"), effects);
    return compile(Files.writeString(folder.resolve("test.casm"), text));
  }

  /** A specification that declares some things, runs {@code main} once in sequence, and ends. */
  public static String once(String declarations, String main) {
    return "CoreASM Test\nuse Standard\ninit Start\n%s\nrule Start = seqblock\n%s\nprogram(self) := undef\nendseqblock\n"
        .formatted(declarations, main);
  }

  /** The compiled engines of many specifications, from one run of javac. */
  public static List<Engine> compiledEngines(List<Specification> specifications) {
    List<JavaSource> rules =
        IntStream.range(0, specifications.size())
            .mapToObj(i -> new JavaBackEnd(specifications.get(i), "p" + i).rules())
            .toList();
    ClassLoader loader = ClassFiles.compile(rules).loader();
    return rules.stream().map(source -> Engine.of(loader, source.className())).toList();
  }

  /**
   * What a run prints in at most {@code steps} steps, followed by a line "FAILS" if a step fails.
   */
  public static String output(Engine engine, long seed, long steps) {
    StringBuilder out = new StringBuilder();
    try {
      run(engine, new Settings().seed(seed).printer(line -> out.append(line).append('\n')), steps);
    } catch (StepFailure failure) {
      out.append("FAILS\n");
    }
    return out.toString();
  }

  public static Machine run(Engine engine, Settings settings, long steps) {
    Machine machine = engine.create(settings);
    machine.start();
    while (machine.steps() < steps && machine.canStep()) {
      machine.step();
    }
    return machine;
  }

  public static List<Engine> bothEngines(Specification specification) {
    return List.of(Engine.reference(specification), Engine.compiled(specification));
  }

  /** The {@code .casm} files below a folder, in order. */
  public static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".casm")).sorted().toList();
    }
  }

  public static Path sibling(Path file, String extension) {
    return file.resolveSibling(file.getFileName().toString().replace(".casm", extension));
  }

  /** Runs on a stack as deep as the toolchain's. */
  public static <T> T deep(Callable<T> work) throws InterruptedException, ExecutionException {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "deep", 1L << 30).start();
    return task.get();
  }
}
