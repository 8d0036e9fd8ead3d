package dev.entente.toolchain.internal.operation;

import dev.entente.compiler.diag.Code;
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
    Code code =
        switch (failure.kind()) {
          case ERROR -> Code.STEP_FAILED;
          case CLASH -> Code.CLASH;
          case LIMIT -> Code.LIMIT;
        };
    Position position =
        Position.ofSite(failure.site(), specification.files()).orElse(specification.start());
    return new Failure(
        List.of(
            code.at(position, failure.reason())
                .withHint(
                    "this happened "
                        + failure.circumstances()
                        + (code == Code.CLASH && position.file().isLibrary()
                            ? "; two calls of the library ran in parallel that must be made in"
                                + " sequence"
                            : ""))));
  }
}
