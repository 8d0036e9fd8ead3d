package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.analysis.crosscheck.Disagreement;
import dev.entente.analysis.verify.Incomparable;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.xacml.document.UnwritableText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The operations. Each throws a {@link Failure} if it does not succeed, and passes warnings on as
 * it goes.
 */
public final class Toolchain {
  /**
   * Deep rules and recursions need far more stack than a thread usually has. It is only reserved.
   */
  private static final long STACK_BYTES = 1L << 30;

  private final Limits limits;
  private final Consumer<String> warnings;

  public Toolchain(Limits limits, Consumer<String> warnings) {
    this.limits = limits;
    this.warnings = warnings;
  }

  public static String version() {
    try (InputStream in = requireNonNull(Toolchain.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Limits limits() {
    return limits;
  }

  void warn(String warning) {
    warnings.accept(warning);
  }

  /**
   * Everything that the checker finds in some files. A module is checked as part of those that
   * include it. If none does and it uses names that it lacks, its type errors are only warnings.
   */
  public List<Diagnostic> check(List<Path> files) {
    return guarded(
        () -> {
          List<FrontEnd.Result> results = files.stream().map(this::frontEnd).toList();
          Set<Path> included = new HashSet<>();
          results.stream()
              .map(FrontEnd.Result::specification)
              .filter(Objects::nonNull)
              .forEach(
                  model ->
                      model.files().stream()
                          .skip(1)
                          .forEach(
                              file ->
                                  included.add(Path.of(file.path()).toAbsolutePath().normalize())));
          Map<String, Diagnostic> found = new LinkedHashMap<>();
          for (int i = 0; i < files.size(); i++) {
            if (!included.contains(files.get(i).toAbsolutePath().normalize())) {
              results
                  .get(i)
                  .onItsOwn()
                  .forEach(diagnostic -> found.putIfAbsent(diagnostic.headline(), diagnostic));
            }
          }
          return List.copyOf(found.values());
        });
  }

  /** The model of a specification that has no errors. */
  public Specification load(Path file) {
    return guarded(
        () -> {
          FrontEnd.Result result = frontEnd(file);
          Specification specification = result.checked();
          result.diagnostics().forEach(warning -> warnings.accept(warning.render()));
          return specification;
        });
  }

  /** The model of a specification, whose type errors are passed on as warnings. */
  public Specification loadLeniently(Path file) {
    return guarded(
        () -> {
          FrontEnd.Result result = frontEnd(file);
          // A mistaken annotation changes which rule decides, so it is never let pass with a
          // policy.
          boolean decides =
              result.specification() != null && result.specification().decision().isPresent();
          boolean misannotated =
              result.diagnostics().stream().anyMatch(found -> found.code() == Code.BAD_ANNOTATION);
          Specification specification =
              decides && misannotated ? result.checked() : result.runnable();
          result.diagnostics().forEach(found -> warnings.accept(found.asWarning().render()));
          return specification;
        });
  }

  private FrontEnd.Result frontEnd(Path file) {
    try {
      return FrontEnd.compile(file, limits);
    } catch (IOException e) {
      throw Failure.of("read", file, e);
    }
  }

  /** Runs a specification, and returns how many steps that took. */
  public long run(Specification specification, Run run) {
    return guarded(specification, () -> run.perform(specification, limits));
  }

  /** Compiles a specification to Java, XACML and RBAC configurations, and checks them. */
  public Build.Products build(Specification specification, Build build) {
    return guarded(specification, () -> build.perform(specification, limits, warnings));
  }

  /** Compares the engines and the PDP over {@code runs} seeds, starting with {@code firstSeed}. */
  public Crosscheck.Report crosscheck(
      Specification specification, long firstSeed, int runs, long maxSteps) {
    return guarded(
        specification,
        () -> new Crosscheck(specification, limits, warnings).perform(firstSeed, runs, maxSteps));
  }

  static <T> T guarded(Specification specification, Supplier<T> operation) {
    return guarded(
        () -> {
          try {
            return operation.get();
          } catch (StepFailure failure) {
            throw Failure.of(failure, specification);
          }
        });
  }

  /** Runs an operation on a deep stack, and turns what the user can cause into a failure. */
  private static <T> T guarded(Supplier<T> operation) {
    FutureTask<T> task = new FutureTask<>(operation::get);
    Thread thread = new Thread(null, task, "entente", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure(Status.BOUND, "interrupted");
    } catch (ExecutionException e) {
      throw explained(requireNonNull(e.getCause()));
    }
  }

  private static RuntimeException explained(Throwable cause) {
    if (cause instanceof Rejection rejection) {
      return new Failure(rejection.diagnostics());
    } else if (cause instanceof Disagreement
        || cause instanceof Incomparable
        || cause instanceof UnwritableText) {
      return new Failure(Status.WRONG, String.valueOf(cause.getMessage()));
    } else if (cause instanceof OutOfMemoryError) {
      return new Failure(
          Status.BOUND,
          "this needs more memory than Java has (raise it with -Xmx, for instance in JAVA_OPTS)");
    } else if (cause instanceof StackOverflowError) {
      return new Failure(Status.BOUND, "this nests more deeply than Java's stack allows");
    }
    return cause instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(cause);
  }
}
