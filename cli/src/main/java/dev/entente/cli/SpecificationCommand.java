package dev.entente.cli;

import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reads specifications. */
abstract class SpecificationCommand extends Subcommand {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "Changes a limit: file-size, nesting, include-depth, recursion, loop, range or work.")
  private Map<String, Long> changedLimits = new LinkedHashMap<>();

  @Mixin private EncodingOption encoding = new EncodingOption();

  @Option(
      names = {"-I", "--include-path"},
      paramLabel = "PATH",
      description = "A folder or jar in which includes are looked for too. May be repeated.")
  private List<Path> includePath = new ArrayList<>();

  final Toolchain toolchain() {
    SourceOptions sources = sources();
    return new Toolchain(limits(), err()::println)
        .withEncoding(sources.encoding())
        .withIncludePath(sources.includePath());
  }

  final SourceOptions sources() {
    for (Path place : includePath) {
      if (!Files.exists(place)) {
        throw misuse("-I names " + place + ", but there is no such folder or jar");
      }
    }
    return new SourceOptions(encoding.charset(), includePath);
  }

  final Limits limits() {
    Limits limits = Limits.STANDARD;
    try {
      for (Map.Entry<String, Long> limit : changedLimits.entrySet()) {
        limits = limits.with(limit.getKey(), limit.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw misuse(String.valueOf(e.getMessage()));
    }
    return limits;
  }
}
