package dev.entente.cli;

import dev.entente.runtime.Limits;
import dev.entente.toolchain.Toolchain;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** A command that reads specifications. */
abstract class SpecificationCommand extends Subcommand {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "Changes a limit: file-size, nesting, include-depth, recursion, loop, range or work.")
  private Map<String, Long> changedLimits = new LinkedHashMap<>();

  final Toolchain toolchain() {
    Limits limits = Limits.STANDARD;
    try {
      for (Map.Entry<String, Long> limit : changedLimits.entrySet()) {
        limits = limits.with(limit.getKey(), limit.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw misuse(String.valueOf(e.getMessage()));
    }
    return new Toolchain(limits, err()::println);
  }
}
