package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.internal.load.Loading;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import dev.entente.toolchain.internal.run.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The operations. Each throws a {@link Failure} if it does not succeed, and passes warnings on as
 * it goes.
 */
public final class Toolchain {
  private final Limits limits;
  private final Consumer<String> warnings;

  private final SourceOptions sources;
  private final boolean strict;

  public Toolchain(Limits limits, Consumer<String> warnings) {
    this(limits, warnings, SourceOptions.STANDARD, false);
  }

  private Toolchain(
      Limits limits, Consumer<String> warnings, SourceOptions sources, boolean strict) {
    this.limits = limits;
    this.warnings = warnings;
    this.sources = sources;
    this.strict = strict;
  }

  /** A toolchain that reads files that are not Unicode in this encoding; with null it guesses. */
  public Toolchain withEncoding(@Nullable Charset encoding) {
    return new Toolchain(
        limits, warnings, new SourceOptions(encoding, sources.includePath()), strict);
  }

  /** A toolchain that also looks for includes in these folders and jars. */
  public Toolchain withIncludePath(List<Path> includePath) {
    return new Toolchain(
        limits, warnings, new SourceOptions(sources.encoding(), includePath), strict);
  }

  /** A toolchain for which each warning of loading and building is an error, or is not. */
  public Toolchain withStrict(boolean isStrict) {
    return new Toolchain(limits, warnings, sources, isStrict);
  }

  /**
   * Does several operations as one. A strict toolchain then fails only at the end, and shows the
   * warnings of all: {@code asOne(tools -> tools.build(tools.load(file), build))}.
   */
  public <T> T asOne(Function<Toolchain, T> operations) {
    if (!strict) {
      return operations.apply(this);
    }
    Set<String> found = Collections.synchronizedSet(new LinkedHashSet<>());
    T result;
    try {
      result = operations.apply(new Toolchain(limits, found::add, sources, false));
    } catch (Failure failure) {
      throw found.isEmpty() ? failure : Failure.ofWarnings(found, failure);
    }
    if (!found.isEmpty()) {
      throw Failure.ofWarnings(
          found,
          new Failure(
              Status.WRONG, "the build is strict, so a warning is an error; nothing was written"));
    }
    return result;
  }

  /** The same, with its warnings going elsewhere. */
  Toolchain warningTo(Consumer<String> listener) {
    return new Toolchain(limits, listener, sources, strict);
  }

  boolean isStrict() {
    return strict;
  }

  @Nullable Charset encoding() {
    return sources.encoding();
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
    return loading().check(files);
  }

  /** The model of a specification that has no errors. */
  public Specification load(Path file) {
    return asOne(tools -> tools.loading().checked(file));
  }

  /** The model of a specification, whose type errors are passed on as warnings. */
  public Specification loadLeniently(Path file) {
    return asOne(tools -> tools.loading().lenient(file));
  }

  /** The same, but that an error in what the decision rule reaches stays one. */
  public Specification loadForLenientBuild(Path file) {
    return asOne(tools -> tools.loading().lenientOutsideDecisions(file));
  }

  private Loading loading() {
    return new Loading(circumstances(), sources);
  }

  /** Runs a specification, and returns how many steps that took. */
  public long run(Specification specification, Run run) {
    return Guard.run(specification, () -> Execution.perform(specification, run, circumstances()));
  }

  /** Compiles a specification to Java, XACML and RBAC configurations, and checks them. */
  public Build.Products build(Specification specification, Build build) {
    return build(specification, build, stage -> {});
  }

  /**
   * The same, which tells {@code progress} of each stage as it begins, such as "compiling the
   * policy".
   */
  public Build.Products build(Specification specification, Build build, Consumer<String> progress) {
    return asOne(
        tools ->
            Guard.run(
                specification,
                () -> build.perform(specification, tools.circumstances(), progress)));
  }

  /** Compares the engines and the PDP over {@code runs} seeds, starting with {@code firstSeed}. */
  public Crosscheck.Report crosscheck(
      Specification specification, long firstSeed, int runs, long maxSteps) {
    return Guard.run(
        specification,
        () -> new Crosscheck(specification, limits, warnings).perform(firstSeed, runs, maxSteps));
  }
}
