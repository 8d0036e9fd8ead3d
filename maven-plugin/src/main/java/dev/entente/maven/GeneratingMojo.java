package dev.entente.maven;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Generation;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** A goal that compiles specifications to sources and resources. */
abstract class GeneratingMojo extends SpecificationMojo {
  /** The Java package of the machines. */
  @Parameter(property = "entente.packageName", defaultValue = JavaBackEnd.DEFAULT_PACKAGE)
  private String packageName = JavaBackEnd.DEFAULT_PACKAGE;

  /**
   * Whether requests carry the attributes (request), their current values are folded in (baked), or
   * requests also tell an item's owner, holders and kind (open).
   */
  @Parameter(property = "entente.facts", defaultValue = "request")
  private String facts = "";

  /** The run that a policy is compiled from must end within so many steps. */
  @Parameter(property = "entente.steps", defaultValue = "" + Build.DEFAULT_STEPS)
  private long steps;

  /** The Version of the policies, such as 2.1. Without it, one follows from their content. */
  @Parameter(property = "entente.policyVersion")
  private @Nullable String policyVersion;

  /** Which of java, xacml, rbac, rt and datalog to generate. Without it, all that apply. */
  @Parameter(property = "entente.outputs")
  private List<String> outputs = new ArrayList<>();

  /** Whether every warning is an error. */
  @Parameter(property = "entente.strict", defaultValue = "false")
  private boolean strict;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private @Nullable MojoExecution execution;

  /** Tells an IDE of new files. */
  @Inject private @Nullable BuildContext ide;

  /** Brings this execution's part of {@code out} up to date, and returns it. */
  final Generation generate(Toolchain toolchain, SourceFolder sources, Path out, Path classes) {
    Build build = build();
    Generation generation = executions().claim(out, classes);
    generation.update(toolchain.withStrict(strict), sources, build, line -> getLog().info(line));
    executions().finish(generation);
    if (ide != null) {
      ide.refresh(generation.folder().toFile());
    }
    return generation;
  }

  final Executions executions() {
    return new Executions(project, requireNonNull(execution));
  }

  static Resource resourcesOf(Generation generation) {
    Resource resources = new Resource();
    resources.setDirectory(generation.resourceRoot().toString());
    return resources;
  }

  private Build build() {
    if (!List.of("request", "baked", "open").contains(facts)) {
      throw new Failure(Status.USAGE, "facts is request, baked or open, not " + facts);
    } else if (steps < 1) {
      throw new Failure(Status.USAGE, "steps must be at least 1");
    }
    return new Build(
        steps,
        seed,
        facts.equals("baked"),
        packageName,
        null,
        facts.equals("open"),
        policyVersion,
        outputs.stream().map(String::strip).toList());
  }
}
