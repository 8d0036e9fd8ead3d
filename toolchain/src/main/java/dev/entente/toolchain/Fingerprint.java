package dev.entente.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.templates.Template;
import dev.entente.xacml.bundle.Bundle;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** SHA-256 hashes, in hexadecimal. */
public final class Fingerprint {
  private Fingerprint() {}

  /** A hash of the names and texts of all files of a specification. */
  public static String of(Specification specification) {
    return of(
        specification.files().stream()
            .flatMap(file -> Stream.of(file.name(), file.text()))
            .toList());
  }

  public static String of(List<String> texts) {
    return of(
        texts.stream().map(text -> text.length() + ":" + text).collect(joining()).getBytes(UTF_8));
  }

  static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A hash that changes with the tool: with its version, and with each rebuild. */
  public static String ofTool() {
    List<String> parts =
        new ArrayList<>(List.of(Toolchain.version(), Runtime.version().toString()));
    for (Class<?> type :
        List.of(Machine.class, FrontEnd.class, Template.class, Bundle.class, Toolchain.class)) {
      try (Stream<Path> files =
          Files.walk(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        files
            .map(Path::toFile)
            .filter(File::isFile)
            .forEach(file -> parts.add(file.length() + " " + file.lastModified()));
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }
    return of(parts);
  }
}
