package dev.entente.toolchain.internal.operation;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.internal.data.DataLoading;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;

/** Words the failures that several operations share. */
public final class Failures {
  private static final int MOST_UNPRINTED = 20;

  private Failures() {}

  /** A file could not be used; {@code verb} is what was tried, such as "read". */
  public static Failure of(String verb, Path path, IOException cause) {
    Object file =
        cause instanceof FileSystemException named && named.getFile() != null
            ? named.getFile()
            : path;
    return new Failure(Status.USAGE, "cannot " + verb + " " + file + ": " + Loader.reason(cause));
  }

  /** A failed step, with its line in the source. */
  public static Failure of(StepFailure failure, Specification specification) {
    boolean inData =
        failure.rules().size() == 1 && failure.rules().get(0).endsWith(DataLoading.WITH_DATA);
    Code code =
        switch (failure.kind()) {
          case ERROR -> inData ? Code.BAD_DATA : Code.STEP_FAILED;
          case CLASH -> Code.CLASH;
          case LIMIT -> Code.LIMIT;
        };
    Position position =
        Position.ofSite(failure.site(), specification.files()).orElse(specification.start());
    StringBuilder hint =
        new StringBuilder(
            "this happened " + failure.circumstances().replace(DataLoading.WITH_DATA, ""));
    if (code == Code.CLASH && position.file().isLibrary()) {
      hint.append("; two calls of the library ran in parallel that must be made in sequence");
    }
    List<String> lost = failure.unprinted();
    int skipped = Math.max(0, lost.size() - MOST_UNPRINTED);
    if (skipped > 0) {
      hint.append("\n  the step would have printed ")
          .append(skipped)
          .append(" line(s) before these:");
    }
    lost.stream()
        .skip(skipped)
        .forEach(line -> hint.append("\n  the step would have printed: ").append(line));
    return new Failure(List.of(code.at(position, failure.reason()).withHint(hint.toString())));
  }
}
