package dev.entente.cli;

import dev.entente.toolchain.LibraryCopy;
import dev.entente.toolchain.OutputFolder;
import dev.entente.toolchain.Status;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "library",
    description =
        "Copies the .casm library into a folder. Specifications in that folder then include the"
            + " copy.",
    footer = {
      "%nExamples:",
      "  entente library my-model",
      "  entente library target/coreasm --for-coreasm samples/stroke/ibac.casm"
    })
final class LibraryCommand extends SpecificationCommand {
  @Parameters(paramLabel = "FOLDER", description = "Where the files go.")
  private Path folder = Path.of("");

  @Option(
      names = "--for-coreasm",
      paramLabel = "SPEC",
      description =
          "Copies this specification with all that it includes, and renames the action read to"
              + " read_, since CoreASM has a function of that name.")
  private @Nullable Path specification;

  @Override
  public Integer call() {
    Map<String, String> files =
        specification == null
            ? LibraryCopy.library()
            : LibraryCopy.forCoreAsm(toolchain().loadLeniently(specification));
    new OutputFolder(folder).add(files);
    print("Wrote " + files.size() + " files to " + folder);
    return Status.DONE.code();
  }
}
