package dev.entente.cli;

import dev.entente.lsp.internal.server.CasmServer;
import dev.entente.lsp.internal.workspace.ReadOnlyCopies;
import dev.entente.lsp.internal.workspace.Workspace;
import dev.entente.toolchain.Toolchain;
import dev.entente.toolchain.internal.files.ScratchFolder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Runs the language server for an editor, on stdin and stdout.",
    footer = {
      "%nExample, as the command in an editor's settings:",
      "  entente lsp -I ../shared-models"
    })
final class LspCommand extends SpecificationCommand {
  @Option(names = "--stdio", hidden = true, description = "Some editors always pass this.")
  boolean stdio;

  @Override
  public Integer call() throws IOException {
    Path cache = CacheFolder.find();
    if (cache != null) {
      return serve(cache.resolve("sources"));
    }
    try (ScratchFolder scratch = new ScratchFolder(Map.of())) {
      return serve(scratch.path);
    }
  }

  private int serve(Path copies) {
    Workspace workspace = new Workspace(limits(), sources(), new ReadOnlyCopies(copies));
    // The protocol counts bytes, and anything else on stdout would break it.
    OutputStream protocol = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    return CasmServer.serve(System.in, protocol, workspace, Toolchain.version()) ? 0 : 1;
  }
}
