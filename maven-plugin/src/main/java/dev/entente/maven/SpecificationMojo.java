package dev.entente.maven;

import dev.entente.runtime.Limits;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.io.File;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that works on every specification in a folder. */
abstract class SpecificationMojo extends AbstractMojo {
  /**
   * The folder with the specifications. Files without a CoreASM heading are only included by
   * others.
   */
  @Parameter(property = "entente.sourceDirectory", defaultValue = "${project.basedir}/src/main/asm")
  private File sourceDirectory = new File("");

  /** Fixes every choice; for several runs, the first seed. */
  @Parameter(property = "entente.seed", defaultValue = "0")
  long seed;

  /** Limits to change, each as an element named like the limit. */
  @Parameter private Map<String, String> limits = new TreeMap<>();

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
          new Toolchain(limits(), warning -> getLog().warn(warning)),
          new SourceFolder(sourceDirectory.toPath()));
    } catch (Failure failure) {
      throw new MojoFailureException("\n" + failure.getMessage());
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
