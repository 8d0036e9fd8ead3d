package dev.entente.toolchain;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The generated part of a project: {@code java/}, and {@code resources/} with {@code xacml/NAME}
 * and {@code rbac/NAME} for each specification.
 *
 * @param classes where the project's build copies resources to
 */
public record Generation(Path folder, Path classes) {
  private static final String JAVA = "java";
  private static final String RESOURCES = "resources";

  public Path javaRoot() {
    return folder.resolve(JAVA);
  }

  public Path resourceRoot() {
    return folder.resolve(RESOURCES);
  }

  /** Builds every specification, unless no source, include, setting or output has changed. */
  public void update(Toolchain toolchain, SourceFolder sources, Build build, Consumer<String> log) {
    List<Specification> specifications = sources.load(toolchain);
    List<String> input = new ArrayList<>(List.of(Fingerprint.ofTool(), build.toString()));
    specifications.forEach(specification -> input.add(Fingerprint.of(specification)));
    String stamp = Fingerprint.of(input);
    OutputFolder output = new OutputFolder(folder);
    if (specifications.isEmpty()) {
      toolchain.warn("there is no specification in " + sources.path());
    }
    if (output.isCurrent(stamp)) {
      log.accept("Nothing to generate: the input is unchanged.");
      return;
    }
    Map<String, String> files = new TreeMap<>();
    for (Specification specification : specifications) {
      Build.Products products = toolchain.build(specification, build);
      String name = new JavaBackEnd(specification, build.packageName()).simpleName();
      files.putAll(Build.below(JAVA, products.java()));
      files.putAll(Build.below(RESOURCES + "/xacml/" + name, products.xacml()));
      files.putAll(Build.below(RESOURCES + "/rbac/" + name, products.rbac()));
      products
          .trust()
          .forEach(
              (path, text) ->
                  files.put(RESOURCES + "/" + path.replace("/", "/" + name + "/"), text));
      products.summary().forEach(line -> log.accept(name + " " + line));
    }
    for (String stale : output.replaceWith(files, stamp)) {
      // A stale policy that stayed among the classes would be packaged, and might be deployed.
      if (stale.startsWith(RESOURCES + "/")) {
        delete(classes.resolve(stale.substring(RESOURCES.length() + 1)));
      }
    }
  }

  /**
   * Packs the bundles, each in a folder of its name, into the same bytes every time; false if there
   * are none.
   */
  public boolean zipBundles(Path zip) {
    Path bundles = resourceRoot().resolve("xacml");
    if (!Files.isDirectory(bundles)) {
      delete(zip);
      return false;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Stream<Path> paths = Files.walk(bundles)) {
      try (ZipOutputStream out = new ZipOutputStream(bytes)) {
        for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
          ZipEntry entry =
              new ZipEntry(bundles.relativize(file).toString().replace(File.separatorChar, '/'));
          entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
          out.putNextEntry(entry);
          Files.copy(file, out);
        }
      }
      Files.createDirectories(requireNonNull(zip.toAbsolutePath().getParent()));
      Files.write(zip, bytes.toByteArray());
    } catch (IOException e) {
      throw Failures.of("write", zip, e);
    }
    return true;
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw Failures.of("delete", file, e);
    }
  }
}
