package dev.entente.cli;

import dev.entente.runtime.Limits;
import dev.entente.toolchain.Toolchain;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads specifications. */
abstract class SpecificationCommand extends Subcommand {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "Changes a limit: file-size, nesting, include-depth, recursion, loop, range or work.")
  private Map<String, Long> changedLimits = new LinkedHashMap<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode, such as windows-1251 or GBK.")
  private @Nullable String encoding;

  @Option(
      names = {"-I", "--include-path"},
      paramLabel = "PATH",
      description = "A folder or jar in which includes are looked for too. May be repeated.")
  private List<Path> includePath = new ArrayList<>();

  /** The encoding that the user has named, or null. */
  final @Nullable Charset encoding() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw misuse(
          "there is no encoding "
              + encoding
              + "; names are like UTF-8, windows-1251, GBK and Shift_JIS");
    }
  }

  final Toolchain toolchain() {
    for (Path place : includePath) {
      if (!Files.exists(place)) {
        throw misuse("-I names " + place + ", but there is no such folder or jar");
      }
    }
    Limits limits = Limits.STANDARD;
    try {
      for (Map.Entry<String, Long> limit : changedLimits.entrySet()) {
        limits = limits.with(limit.getKey(), limit.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw misuse(String.valueOf(e.getMessage()));
    }
    return new Toolchain(limits, err()::println)
        .withEncoding(encoding())
        .withIncludePath(includePath);
  }
}
