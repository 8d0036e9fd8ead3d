package dev.entente.toolchain.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.toolchain.Fingerprint;
import dev.entente.toolchain.internal.files.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Entente's Maven artifacts, under a version of their own such as {@code 0.2.0-3fa9c1d07b2e}. Maven
 * never fetches a version twice, so under the plain one an older build in the user's local
 * repository would be taken in their place.
 */
final class ArtifactCopy {
  private static final String PLUGIN_DESCRIPTOR = "META-INF/maven/plugin.xml";
  private static final int HASH_DIGITS = 12;

  /** The plain version, and a hash of the contents. */
  final String version;

  private final Path repository;
  private final String plain;
  private final List<Path> files;

  ArtifactCopy(Path repository, String plain) throws IOException {
    this.repository = repository;
    this.plain = plain;
    try (Stream<Path> all = Files.walk(repository)) {
      files =
          all.filter(file -> file.toString().matches("(?s).*\\.(jar|pom)"))
              .filter(file -> requireNonNull(file.getParent()).endsWith(plain))
              .sorted()
              .toList();
    }
    List<String> contents = new ArrayList<>();
    for (Path file : files) {
      contents.add(Sha256.of(Files.readAllBytes(file)));
    }
    version = plain + "-" + Fingerprint.of(contents).substring(0, HASH_DIGITS);
  }

  /** Writes the artifacts as a repository, and replaces no file. */
  void writeTo(Path folder) throws IOException {
    for (Path file : files) {
      Path artifact = repository.relativize(requireNonNull(file.getParent()));
      String name = String.valueOf(file.getFileName()).replace(plain, version);
      Path target = folder.resolve(artifact).resolveSibling(version).resolve(name);
      if (!Files.exists(target)) {
        Files.createDirectories(requireNonNull(target.getParent()));
        byte[] bytes = Files.readAllBytes(file);
        Files.write(
            target, name.endsWith(".pom") ? renamed(bytes) : withRenamedPlugin(file, bytes));
      }
    }
  }

  private byte[] renamed(byte[] xml) {
    String own = "(<artifactId>entente-[^<]*</artifactId>\\s*(?:<type>[^<]*</type>\\s*)?<version>)";
    return new String(xml, UTF_8)
        .replaceAll(
            own + Pattern.quote(plain) + "<", "$1" + Matcher.quoteReplacement(version) + "<")
        .getBytes(UTF_8);
  }

  /** Maven refuses a plugin whose descriptor has another version than its artifact. */
  private byte[] withRenamedPlugin(Path file, byte[] bytes) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      if (jar.getEntry(PLUGIN_DESCRIPTOR) == null) {
        return bytes;
      }
      ByteArrayOutputStream copy = new ByteArrayOutputStream();
      try (ZipOutputStream out = new ZipOutputStream(copy)) {
        for (ZipEntry entry : jar.stream().toList()) {
          byte[] content = jar.getInputStream(entry).readAllBytes();
          ZipEntry same = new ZipEntry(entry.getName());
          same.setTimeLocal(entry.getTimeLocal());
          out.putNextEntry(same);
          out.write(entry.getName().equals(PLUGIN_DESCRIPTOR) ? renamed(content) : content);
        }
      }
      return copy.toByteArray();
    }
  }
}
