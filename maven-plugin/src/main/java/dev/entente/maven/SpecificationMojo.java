package dev.entente.maven;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Report;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.jspecify.annotations.Nullable;

/** A goal that works on every specification in a folder. */
abstract class SpecificationMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project = new MavenProject();

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private @Nullable MavenSession session;

  @Inject private @Nullable ProjectDependenciesResolver resolver;

  /**
   * The folder with the specifications. Files without a CoreASM heading are only included by
   * others.
   */
  @Parameter(property = "entente.sourceDirectory", defaultValue = "${project.basedir}/src/main/asm")
  private File sourceDirectory = new File("");

  /** The encoding of files that are not Unicode, such as windows-1251 or GBK. */
  @Parameter(property = "entente.encoding")
  private @Nullable String encoding;

  /** Folders and jars in which includes are looked for, before the project's dependencies. */
  @Parameter(property = "entente.includePath")
  private List<File> includePath = new ArrayList<>();

  /** Fixes every choice; for several runs, the first seed. */
  @Parameter(property = "entente.seed", defaultValue = "0")
  long seed;

  /** Limits to change, each as an element named like the limit. */
  @Parameter private Map<String, String> limits = new TreeMap<>();

  /** The folder for test results and counterexamples. */
  @Parameter(
      property = "entente.reportsDirectory",
      defaultValue = "${project.build.directory}/entente-reports")
  private File reportsDirectory = new File("");

  /** Whether type errors are warnings, except in what the decision rule reaches. */
  @Parameter(property = "entente.lenient", defaultValue = "false")
  private boolean lenient;

  /** Skips the goal. */
  @Parameter(property = "entente.skip", defaultValue = "false")
  private boolean skip;

  abstract void execute(Toolchain toolchain, SourceFolder sources);

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipping.");
      return;
    }
    // AuthzForce warns of each malformed request, and the checks make many on purpose.
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.ow2.authzforce", "error");
    try {
      execute(
          new Toolchain(limits(), warning -> getLog().warn(warning))
              .withEncoding(charset())
              .withIncludePath(includePath(false)),
          sourcesIn(sourceDirectory));
    } catch (Failure failure) {
      throw new MojoFailureException("\n" + failure.getMessage());
    }
  }

  final SourceFolder sourcesIn(File folder) {
    return new SourceFolder(folder.toPath(), lenient);
  }

  /** A file in the folder of reports. */
  final Path report(String name) {
    return reportsDirectory.toPath().resolve(name);
  }

  /** Logs the report on each specification, and then fails if any has. */
  final void checkAll(List<Specification> specifications, Function<Specification, Report> check) {
    List<String> failed = new ArrayList<>();
    for (Specification specification : specifications) {
      getLog().info(specification.name() + ":");
      Report report = check.apply(specification);
      if (report.status() == Status.DONE) {
        report.lines().forEach(line -> getLog().info(line));
      } else {
        report.lines().forEach(line -> getLog().error(line));
        failed.add(specification.files().get(0).path());
      }
    }
    if (!failed.isEmpty()) {
      throw new Failure(Status.WRONG, "this did not pass; see above: " + String.join(", ", failed));
    }
  }

  /** The folders that the pom names, and then the dependencies that the code or its tests see. */
  final List<Path> includePath(boolean forTests) {
    List<Path> path = new ArrayList<>();
    for (File place : includePath) {
      if (!place.exists()) {
        throw new Failure(
            Status.USAGE, "includePath names " + place + ", but there is no such folder or jar");
      }
      path.add(place.toPath());
    }
    Dependencies dependencies =
        new Dependencies(requireNonNull(resolver), requireNonNull(session), project);
    path.addAll(
        dependencies.files(
            forTests,
            name ->
                getLog()
                    .info("Includes are not looked for in " + name + ", which is not available.")));
    return path;
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new Failure(Status.USAGE, "there is no encoding " + encoding);
    }
  }

  private Limits limits() {
    Limits changed = Limits.STANDARD;
    for (Map.Entry<String, String> limit : limits.entrySet()) {
      try {
        changed = changed.with(limit.getKey(), Long.parseLong(limit.getValue()));
      } catch (IllegalArgumentException e) {
        throw new Failure(
            Status.USAGE, "cannot set the limit " + limit.getKey() + ": " + e.getMessage());
      }
    }
    return changed;
  }
}
