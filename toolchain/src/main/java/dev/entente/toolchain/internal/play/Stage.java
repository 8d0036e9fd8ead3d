package dev.entente.toolchain.internal.play;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.templates.Template;
import dev.entente.toolchain.internal.files.ScratchFolder;
import dev.entente.toolchain.internal.load.Loading;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a play starts from: a specification, or a model of the library with nothing in it.
 *
 * @param model the library's model, or null for a specification of the user's
 * @param file where a saved file goes unless it is given another name; never the specification's
 *     own
 */
public record Stage(
    Specification specification, @Nullable String model, Path file, Loading loading) {
  /** Files are saved beside the specification, so that its includes are found. */
  public static Stage of(Path file, Loading loading) {
    Specification specification = loading.checked(file);
    String stem =
        String.valueOf(file.getFileName())
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\p{N}_-]", "_");
    return new Stage(specification, null, file.resolveSibling(stem + "-played.casm"), loading);
  }

  public static Stage blank(String model, Path folder, Loading loading) {
    String text = blankText(model, "NewModel") + "\nrule SetUp = program(self) := undef\n";
    try (ScratchFolder scratch = new ScratchFolder(Map.of("model.casm", text))) {
      return new Stage(
          loading.checked(scratch.path.resolve("model.casm")),
          model,
          folder.resolve("model.casm"),
          loading);
    } catch (IOException e) {
      throw Failures.of("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  /** Where files are saved. */
  public Path folder() {
    return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  Limits limits() {
    return loading.circumstances().limits();
  }

  /** Loads another specification with the same limits, encoding and include path. */
  Specification load(Path other, Consumer<String> warnings) {
    return new Loading(new Circumstances(limits(), warnings), loading.sources()).checked(other);
  }

  /** The text of a model with nothing in it, but for its init rule {@code SetUp}. */
  static String blankText(String model, String name) {
    return Template.BLANK_MODEL.render(Map.of("model", model, "name", name));
  }
}
