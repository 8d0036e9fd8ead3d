package dev.entente.toolchain;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.generate.FolderZip;
import dev.entente.toolchain.internal.generate.GeneratedTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The generated part of a project: {@code java/}, and {@code resources/} with a folder for each
 * other output of each specification, such as {@code xacml/NAME}.
 *
 * @param classes where the project's build puts classes and copies resources to
 */
public record Generation(Path folder, Path classes) {
  public Path javaRoot() {
    return folder.resolve(GeneratedTree.JAVA);
  }

  public Path resourceRoot() {
    return folder.resolve(GeneratedTree.RESOURCES);
  }

  private GeneratedTree tree() {
    return new GeneratedTree(folder, classes);
  }

  /**
   * Builds every specification. If no source, include, setting or output has changed, it only
   * repeats the last build's warnings.
   */
  public void update(Toolchain toolchain, SourceFolder sources, Build build, Consumer<String> log) {
    String settings = build + " " + toolchain.isStrict();
    toolchain.asOne(tools -> prepare(tools, sources, build, settings, log)).run();
  }

  /** Returns what is left to do once it is known that there was no error. */
  private Runnable prepare(
      Toolchain toolchain,
      SourceFolder sources,
      Build build,
      String settings,
      Consumer<String> log) {
    List<Specification> specifications = sources.load(toolchain);
    if (specifications.isEmpty()) {
      toolchain.warn("there is no specification in " + sources.path());
    }
    List<String> input = new ArrayList<>(List.of(Fingerprint.ofTool(), settings));
    specifications.forEach(specification -> input.add(Fingerprint.of(specification)));
    String stamp = Fingerprint.of(input);
    if (tree().isCurrent(stamp)) {
      tree().warnings().forEach(toolchain::warn);
      return () -> log.accept("Nothing to generate: the input is unchanged.");
    }
    List<String> warnings = new ArrayList<>();
    Toolchain noting =
        toolchain.warningTo(((Consumer<String>) toolchain::warn).andThen(warnings::add));
    Map<String, String> files = new TreeMap<>();
    for (Specification specification : specifications) {
      Build.Products products = noting.build(specification, build);
      String name = new JavaBackEnd(specification, build.packageName()).simpleName();
      GeneratedTree.placed(name, products.files())
          .forEach(
              (path, text) -> {
                if (files.put(path, text) != null) {
                  throw new Failure(
                      Status.WRONG,
                      "two specifications generate "
                          + path
                          + "; give one another name after 'CoreASM'");
                }
              });
      products.summary().forEach(line -> log.accept(name + " " + line));
    }
    return () -> tree().replaceWith(files, warnings, stamp);
  }

  /** Removes all that was generated, also from the classes. */
  public void remove() {
    tree().remove();
  }

  /** Fails if something that both have generated cannot be in one jar. */
  public void requireApartFrom(Generation other) {
    tree().requireApartFrom(other.tree());
  }

  /** As {@link #zipBundles(List, Path)}, for this generation alone. */
  public boolean zipBundles(Path zip) {
    return zipBundles(List.of(this), zip);
  }

  /**
   * Packs the bundles, each in a folder of its name, into the same bytes every time; false if there
   * are none.
   */
  public static boolean zipBundles(List<Generation> generations, Path zip) {
    return FolderZip.write(
        generations.stream().map(one -> one.resourceRoot().resolve("xacml")).toList(), zip);
  }
}
