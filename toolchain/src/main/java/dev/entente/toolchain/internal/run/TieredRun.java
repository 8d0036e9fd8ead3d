package dev.entente.toolchain.internal.run;

import static java.util.Objects.requireNonNullElseGet;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.Run;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Starts a run in the interpreter, so that a short one never waits for javac. One that lasts is
 * compiled meanwhile, and moves to the compiled machine, which repeats the step under way.
 */
final class TieredRun {
  /** Breaks off the interpreter's step. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Overtaken() {
      super(null, null, false, false);
    }
  }

  private final Interpreter interpreter;
  private final Settings settings;
  private final Run run;
  private final Compiler compiler;

  /** The counters before the step under way, or null while the initial state is computed. */
  private @Nullable Counters before;

  /** What the user has answered in that step, who must not be asked again. */
  private final Map<String, Optional<String>> answers = new HashMap<>();

  /** How many lines that step has written at once, as {@code debuginfo} does. */
  private int written;

  /** Makes the compiled engine, in another thread. */
  interface Compiler {
    /** Whether {@link #await} would return at once. */
    boolean isDone();

    Engine await();
  }

  TieredRun(Specification specification, Settings settings, Run run, Compiler compiler) {
    this.settings = settings.copy().seed(run.course().seed());
    this.run = run;
    this.compiler = compiler;
    this.interpreter =
        new Interpreter(
            specification,
            this.settings
                .copy()
                .printer(
                    line -> {
                      written++;
                      run.printer().accept(line);
                    })
                .console(prompt -> answers.computeIfAbsent(prompt, run.console())));
    interpreter.observe(
        new Observer() {
          @Override
          public void visits(Term term) {
            if (compiler.isDone()) {
              throw new Overtaken();
            }
          }
        });
  }

  /** Runs to the end of the course, and returns the machine that took the last step. */
  Machine finish() {
    long maxSteps = run.course().maxSteps();
    try {
      interpreter.start();
      do {
        before = interpreter.counters();
        answers.clear();
        written = 0;
      } while (interpreter.steps() < maxSteps && interpreter.step());
      return interpreter;
    } catch (Overtaken overtaken) {
      return goOnCompiled(maxSteps);
    } catch (StepFailure failure) {
      // The engines count work differently, and may each report another of several clashes.
      if (failure.kind() == StepFailure.Kind.ERROR) {
        throw failure;
      }
      return goOnCompiled(maxSteps);
    }
  }

  private Machine goOnCompiled(long maxSteps) {
    Machine machine =
        compiler.await().create(settings.printer(this::printIfNew).console(this::askIfNew));
    if (before == null) {
      machine.start();
    } else {
      interpreter.resume(before);
      machine.restore(interpreter.image());
    }
    boolean moving = true;
    while (moving && machine.steps() < maxSteps) {
      moving = machine.step();
    }
    return machine;
  }

  private void printIfNew(String line) {
    if (written > 0) {
      written--;
    } else {
      run.printer().accept(line);
    }
  }

  private Optional<String> askIfNew(String prompt) {
    return requireNonNullElseGet(answers.remove(prompt), () -> run.console().apply(prompt));
  }
}
