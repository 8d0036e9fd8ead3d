package dev.entente.runtime.internal.step;

import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.value.Location;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How a machine meets the world. A machine copies what it needs when it is created. */
public final class Settings {
  /** Supplies the values of monitored functions. */
  public interface Monitor {
    @Nullable Object read(Location location);
  }

  private static final LongSupplier SYSTEM_CLOCK = System::currentTimeMillis;

  private long seed;
  private @Nullable Choices choices;
  Consumer<String> printer = line -> {};
  Consumer<Warning> warner = warning -> {};
  Function<String, Optional<String>> console = prompt -> Optional.empty();
  LongSupplier clock = SYSTEM_CLOCK;
  FileAccess files = FileAccess.NONE;
  Limits limits = Limits.STANDARD;
  @Nullable Monitor monitor;

  public Settings seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Takes every choice from {@code choices} in place of the seed. */
  public Settings choices(Choices choices) {
    this.choices = choices;
    return this;
  }

  public Settings printer(Consumer<String> printer) {
    this.printer = printer;
    return this;
  }

  /** Hears the warnings of each step that succeeds, before its lines are printed. */
  public Settings warnings(Consumer<Warning> listener) {
    this.warner = listener;
    return this;
  }

  /** Answers {@code input(prompt)}; no answer gives undef. */
  public Settings console(Function<String, Optional<String>> console) {
    this.console = console;
    return this;
  }

  public Settings clock(LongSupplier clock) {
    this.clock = clock;
    return this;
  }

  public Settings files(FileAccess files) {
    this.files = files;
    return this;
  }

  public Settings limits(Limits limits) {
    this.limits = limits;
    return this;
  }

  public Limits limits() {
    return limits;
  }

  /** Without a monitor, a monitored function keeps its initial value. */
  public Settings monitor(@Nullable Monitor monitor) {
    this.monitor = monitor;
    return this;
  }

  public Settings copy() {
    Settings copy = new Settings().seed(seed).printer(printer).console(console).clock(clock);
    copy.choices = choices;
    return copy.warnings(warner).files(files).limits(limits).monitor(monitor);
  }

  /** A copy that throws {@code signal} where this would call back into the host. */
  @SuppressWarnings("ReferenceEquality")
  public Settings withoutCallbacks(RuntimeException signal) {
    return copy()
        .printer(
            line -> {
              throw signal;
            })
        .console(
            prompt -> {
              throw signal;
            })
        .clock(
            clock == SYSTEM_CLOCK
                ? clock
                : () -> {
                  throw signal;
                })
        .monitor(
            monitor == null
                ? null
                : at -> {
                  throw signal;
                });
  }

  Choices newChoices() {
    return choices != null ? choices : new SeededChoices(seed);
  }
}
