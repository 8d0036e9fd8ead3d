package dev.entente.lsp.internal.server;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an editor on an empty folder. */
abstract class EditorCase {
  /** The first line of a specification. */
  static final String HEAD = "CoreASM Ward use Standard use Modularity init Start\n";

  Editor editor;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    editor = new Editor(folder);
  }

  @AfterEach
  void end() throws Exception {
    editor.close();
  }

  /** Types a specification whose second line is the first of {@code rest}. */
  Editor ward(String rest) {
    return editor.type("ward.casm", HEAD + rest);
  }
}
