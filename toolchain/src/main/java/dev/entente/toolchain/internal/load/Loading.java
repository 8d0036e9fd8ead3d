package dev.entente.toolchain.internal.load;

import static java.util.stream.Collectors.toSet;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.internal.reach.DecisionReach;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.operation.Guard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Runs the front end, and decides which of its findings stop an operation. */
public record Loading(Circumstances circumstances, SourceOptions sources) {
  /** All findings, with each module checked as part of the files that include it. */
  public List<Diagnostic> check(List<Path> files) {
    List<FrontEnd.Result> results = Guard.run(() -> files.stream().map(this::frontEnd).toList());
    Set<Path> included =
        results.stream()
            .map(FrontEnd.Result::specification)
            .filter(Objects::nonNull)
            .flatMap(model -> model.files().stream().skip(1))
            .map(file -> Path.of(file.path()).toAbsolutePath().normalize())
            .collect(toSet());
    Map<String, Diagnostic> found = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      if (!included.contains(files.get(i).toAbsolutePath().normalize())) {
        results.get(i).onItsOwn().forEach(one -> found.putIfAbsent(one.headline(), one));
      }
    }
    return List.copyOf(found.values());
  }

  /** The model of a specification that has no errors. */
  public Specification checked(Path file) {
    return load(file, FrontEnd.Result::checked);
  }

  /** The model of a specification, whose type errors are passed on as warnings. */
  public Specification lenient(Path file) {
    return load(
        file,
        result -> {
          // A mistaken annotation changes which rule decides, so it never passes with a policy.
          boolean decides =
              result.specification() != null && result.specification().decision().isPresent();
          boolean misannotated =
              result.diagnostics().stream().anyMatch(found -> found.code() == Code.BAD_ANNOTATION);
          return decides && misannotated ? result.checked() : result.runnable();
        });
  }

  /**
   * The model of a specification whose type errors, which are passed on as warnings, cannot change
   * a decision.
   */
  public Specification lenientOutsideDecisions(Path file) {
    return load(
        file,
        result -> {
          Specification specification = result.runnable();
          List<Diagnostic> errors = DecisionReach.errorsIn(specification, result.diagnostics());
          if (!errors.isEmpty()) {
            throw new Rejection(errors);
          }
          return specification;
        });
  }

  private Specification load(Path file, Function<FrontEnd.Result, Specification> accept) {
    return Guard.run(
        () -> {
          FrontEnd.Result result = frontEnd(file);
          Specification specification = accept.apply(result);
          result.diagnostics().forEach(found -> circumstances.warn(found.asWarning().render()));
          return specification;
        });
  }

  private FrontEnd.Result frontEnd(Path file) {
    try {
      return FrontEnd.compile(file, circumstances.limits(), sources);
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
  }
}
