package dev.entente.toolchain.internal.build;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One kind of thing that a build writes, into a folder of its name. */
public interface Output {
  /** In the order of the summary. */
  List<Output> ALL =
      List.of(
          new JavaOutput(),
          new XacmlOutput(),
          new RbacOutput(),
          new DatalogOutput(),
          new CredentialsOutput());

  /** Files by their paths below the output folder, and lines about them. */
  record Product(Map<String, String> files, List<String> summary) {
    Product(Map<String, String> files, String... summary) {
      this(files, List.of(summary));
    }
  }

  String name();

  /** Makes and checks the files; empty if the model has nothing of this kind. */
  Optional<Product> make(Compilation compilation);

  /** The same files, in a folder. */
  static Map<String, String> below(String folder, Map<String, String> files) {
    Map<String, String> moved = new TreeMap<>();
    files.forEach((path, text) -> moved.put(folder + "/" + path, text));
    return moved;
  }
}
