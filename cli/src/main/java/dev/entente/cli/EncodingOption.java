package dev.entente.cli;

import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --encoding}. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode, such as windows-1251 or GBK.")
  private @Nullable String encoding;

  /** The encoding that the user has named, or null. */
  @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new Failure(
          Status.USAGE,
          "there is no encoding "
              + encoding
              + "; names are like UTF-8, windows-1251, GBK and Shift_JIS");
    }
  }
}
