package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.operation.Guard;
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
import java.util.function.Consumer;

/**
 * The operations. Each throws a {@link Failure} if it does not succeed, and passes warnings on as
 * it goes.
 */
public final class Toolchain {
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

  Circumstances circumstances() {
    return new Circumstances(limits, warnings);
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
    return Guard.run(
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
    return Guard.run(
        () -> {
          FrontEnd.Result result = frontEnd(file);
          Specification specification = result.checked();
          result.diagnostics().forEach(warning -> warnings.accept(warning.render()));
          return specification;
        });
  }

  /** The model of a specification, whose type errors are passed on as warnings. */
  public Specification loadLeniently(Path file) {
    return Guard.run(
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
      throw Failures.of("read", file, e);
    }
  }

  /** Runs a specification, and returns how many steps that took. */
  public long run(Specification specification, Run run) {
    return Guard.run(specification, () -> run.perform(specification, limits));
  }

  /** Compiles a specification to Java, XACML and RBAC configurations, and checks them. */
  public Build.Products build(Specification specification, Build build) {
    return Guard.run(specification, () -> build.perform(specification, limits, warnings));
  }

  /** Compares the engines and the PDP over {@code runs} seeds, starting with {@code firstSeed}. */
  public Crosscheck.Report crosscheck(
      Specification specification, long firstSeed, int runs, long maxSteps) {
    return Guard.run(
        specification,
        () -> new Crosscheck(specification, limits, warnings).perform(firstSeed, runs, maxSteps));
  }
}
