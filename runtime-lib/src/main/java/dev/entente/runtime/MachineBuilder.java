package dev.entente.runtime;

import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/**
 * The settings that every generated machine's builder has.
 *
 * @param <B> the generated builder
 */
public abstract class MachineBuilder<B extends MachineBuilder<B>> {
  final Settings settings = new Settings();
  LiveOptions options = LiveOptions.STANDARD;

  protected MachineBuilder() {}

  protected abstract B self();

  /** Fixes every choice: one seed gives one run. The default is 0. */
  public final B seed(long seed) {
    settings.seed(seed);
    return self();
  }

  /** Receives each line that a successful step printed. By default lines are dropped. */
  public final B onPrint(Consumer<String> printer) {
    settings.printer(printer);
    return self();
  }

  /**
   * Receives each {@linkplain Outcome#warnings() warning} of a successful step or rule call. By
   * default those of steps are dropped.
   */
  public final B onWarning(Consumer<String> listener) {
    settings.warnings(warning -> listener.accept(warning.toString()));
    return self();
  }

  /** Answers {@code input(prompt)}, which by default fails the step. */
  public final B onInput(UnaryOperator<String> console) {
    settings.console(prompt -> Optional.ofNullable(console.apply(prompt)));
    return self();
  }

  /** Gives {@code now}, in milliseconds. The default is the system's clock. */
  public final B clock(LongSupplier clock) {
    settings.clock(clock);
    return self();
  }

  /** Lets the specification read and write files below {@code folder}. By default it may not. */
  public final B files(Path folder) {
    settings.files(FileAccess.below(List.of(folder)));
    return self();
  }

  /** Changes one of the stated limits. */
  public final B limit(Limit limit, long value) {
    settings.limits(settings.limits().with(limit, value));
    return self();
  }

  /**
   * Keeps {@code count} copies of the state, so that as many threads can {@code decide} at once and
   * none waits for a step. With 0, {@code decide} takes the machine's lock. By default there are up
   * to two, each made when it is first needed.
   */
  public final B readers(int count) {
    options = options.withReaders(count);
    return self();
  }

  /**
   * Declares the callbacks safe for several threads, so that {@code decide} may call them without
   * the machine's lock. By default a decision that needs one waits for the lock.
   */
  public final B concurrentCallbacks() {
    options = options.withConcurrentCallbacks();
    return self();
  }

  /**
   * Refuses a rule call that would make an {@code @invariant} false, and fails such a step of the
   * agents. Each step that changes the state then evaluates every invariant.
   */
  public final B enforceInvariants() {
    options = options.withEnforcedInvariants();
    return self();
  }
}
