package dev.entente.compiler;

import dev.entente.compiler.bind.Binder;
import dev.entente.compiler.check.Checker;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pipeline from source to typed model. */
public final class FrontEnd {
  /**
   * What the front end made of a specification.
   *
   * @param specification null after a fatal mistake
   */
  public record Result(@Nullable Specification specification, List<Diagnostic> diagnostics) {
    public boolean hasErrors() {
      return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** The findings, allowing for the names that a module may get from whoever includes it. */
    public List<Diagnostic> onItsOwn() {
      Set<Code> lacking = Set.of(Code.UNKNOWN_NAME, Code.UNKNOWN_RULE, Code.UNKNOWN_TYPE);
      boolean incomplete =
          specification != null
              && specification.init() == null
              && diagnostics.stream().anyMatch(found -> lacking.contains(found.code()));
      return incomplete ? diagnostics.stream().map(Diagnostic::asWarning).toList() : diagnostics;
    }

    /** The model, unless it has any error. */
    public Specification checked() {
      if (hasErrors()) {
        throw new Rejection(diagnostics);
      }
      return runnable();
    }

    /** The model, even if it has type errors. */
    public Specification runnable() {
      if (specification == null) {
        throw new Rejection(diagnostics);
      }
      if (specification.init() == null) {
        throw new Rejection(
            Code.BAD_INIT
                .at(specification.start(), "the file names no init rule")
                .withHint(
                    "a module cannot run by itself; name the specification that includes it"));
      }
      return specification;
    }
  }

  private FrontEnd() {}

  /**
   * Compiles the specification in {@code file}.
   *
   * @throws IOException if that file itself cannot be read
   */
  public static Result compile(Path file, Limits limits) throws IOException {
    return compile(file, limits, SourceOptions.STANDARD);
  }

  /** As {@link #compile(Path, Limits)}, with an encoding and an include path. */
  public static Result compile(Path file, Limits limits, SourceOptions options) throws IOException {
    Diagnostics diagnostics = new Diagnostics();
    return analyze(Loader.load(file, limits, options, diagnostics), diagnostics);
  }

  /** Compiles {@code text} as if it were saved in {@code file}. */
  public static Result compile(Path file, String text, Limits limits) {
    Diagnostics diagnostics = new Diagnostics();
    return analyze(Loader.load(file, text, limits, diagnostics), diagnostics);
  }

  private static Result analyze(Program program, Diagnostics diagnostics) {
    Specification typed = null;
    if (!diagnostics.anyFatal()) {
      Specification bound = Binder.bind(program, diagnostics);
      typed = diagnostics.anyFatal() ? null : Checker.check(bound, diagnostics);
    }
    return new Result(diagnostics.anyFatal() ? null : typed, diagnostics.sorted());
  }
}
