package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.internal.files.StoredFile;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;

/**
 * Reads a specification and all that it includes. Every file is split into tokens before any is
 * parsed, because a {@code use} anywhere decides which words are keywords everywhere.
 */
public final class Loader {
  private static final Pattern DATA_TAG = Pattern.compile("(?<![^\\s*])@data\\s+\"([^\"\\n]+)\"");

  private final Path root;
  private final SourceReader reader;
  private final Map<String, SourceFile> data = new LinkedHashMap<>();
  private final Limits limits;
  private final boolean tolerant;
  private final Diagnostics diagnostics;
  private final Plugins plugins = new Plugins();
  private final Map<String, Tokens> files = new LinkedHashMap<>();
  private final Map<String, String> including = new LinkedHashMap<>();
  private final Map<Position, Tokens> firstIncludedAt = new HashMap<>();

  private Loader(Path root, Limits limits, SourceOptions options, Diagnostics diagnostics) {
    this.reader = new SourceReader(root, limits, options, diagnostics);
    this.root = root;
    this.limits = limits;
    this.tolerant = options.tolerant();
    this.diagnostics = diagnostics;
  }

  /**
   * Loads the specification in {@code root}.
   *
   * @throws IOException if that file itself cannot be read
   */
  public static Program load(Path root, Limits limits, Diagnostics diagnostics) throws IOException {
    return load(root, limits, SourceOptions.STANDARD, diagnostics);
  }

  /** As {@link #load(Path, Limits, Diagnostics)}, with an encoding and an include path. */
  public static Program load(
      Path root, Limits limits, SourceOptions options, Diagnostics diagnostics) throws IOException {
    Loader loader = new Loader(root, limits, options, diagnostics);
    return loader.program(loader.reader.root());
  }

  /**
   * Loads a specification whose root file holds {@code text}, as if it were saved at {@code root}.
   */
  public static Program load(Path root, String text, Limits limits, Diagnostics diagnostics) {
    SourceFile file =
        new SourceFile(String.valueOf(root.getFileName()), root.toString(), false, text);
    return new Loader(root, limits, SourceOptions.STANDARD, diagnostics).program(file);
  }

  /** Whether a file starts as a specification does, and not as a module or a fragment. */
  public static boolean isSpecification(Path file) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes((int) Limit.FILE_SIZE.standard());
    }
    Token first =
        new Tokens(new SourceFile("", "", false, Text.approximate(start)), new Diagnostics())
            .visible()
            .get(0);
    return first.getText().equals("CoreASM");
  }

  private Program program(SourceFile file) {
    Tokens tokens = scan(file, StoredFile.identity(root));
    List<Declaration> declarations = new ArrayList<>();
    List<Declaration.Comment> strays = new ArrayList<>();
    if (tolerant || !diagnostics.anyFatal()) {
      parse(tokens, declarations, strays);
      files.values().forEach(this::readData);
      LookalikeNames.report(files.values(), data.values(), diagnostics);
    }
    List<SourceFile> sources =
        Stream.concat(files.values().stream().map(Tokens::file), data.values().stream()).toList();
    return new Program(sources, plugins, declarations, strays);
  }

  private void parse(
      Tokens tokens, List<Declaration> declarations, List<Declaration.Comment> strays) {
    new FileParser(tokens, plugins, limits, diagnostics)
        .parse(
            declarations::add,
            include -> {
              Tokens included = firstIncludedAt.get(include);
              if (included != null) {
                parse(included, declarations, strays);
              }
            });
    strays.addAll(tokens.strayComments());
  }

  private Tokens scan(SourceFile file, String identity) {
    Tokens tokens = new Tokens(file, diagnostics);
    files.put(identity, tokens);
    including.put(identity, file.name());
    Token previous = null;
    for (Token token : tokens.visible()) {
      String keyword = previous == null ? "" : previous.getText();
      if (keyword.equals("use") && token.getType() == CasmLexer.ID) {
        use(token.getText(), tokens.position(token));
      } else if (keyword.equals("include") && token.getType() == CasmLexer.STRING) {
        plugins.use("Modularity");
        String text = token.getText();
        include(
            text.substring(1, text.length() - 1).replace('\\', '/'), file, tokens.position(token));
      }
      previous = token;
    }
    including.remove(identity);
    return tokens;
  }

  private void use(String plugin, Position position) {
    if (!plugins.use(plugin)) {
      String all = "the supported plugins are " + String.join(", ", Plugins.supported());
      diagnostics.report(
          Code.UNKNOWN_PLUGIN
              .at(position, plugin)
              .withHint(Spelling.hint(plugin, Plugins.supported(), all)));
    }
  }

  /** Reads the tables that {@code @data} tags name, so that they count as files of the program. */
  private void readData(Tokens tokens) {
    if (!tokens.file().text().contains("@data")) {
      return;
    }
    Set<Position> strays = new HashSet<>();
    tokens.strayComments().forEach(stray -> strays.add(stray.position()));
    for (Token token : tokens.stream().getTokens()) {
      // A comment's position is that of its text, two columns on.
      Position text =
          new Position(tokens.file(), token.getLine(), token.getCharPositionInLine() + 3);
      if (token.getType() != CasmLexer.BLOCK_COMMENT || strays.contains(text)) {
        continue;
      }
      for (Matcher tag = DATA_TAG.matcher(token.getText()); tag.find(); ) {
        try {
          SourceFile table = reader.find(tag.group(1), tokens.file(), false).file();
          data.putIfAbsent(table.name(), table);
        } catch (IOException | InvalidPathException e) {
          diagnostics.report(
              Code.BAD_DATA.at(
                  tokens.position(token), "cannot read " + tag.group(1) + ": " + reason(e)));
        }
      }
    }
  }

  private void include(String target, SourceFile from, Position position) {
    try {
      SourceReader.Found found = reader.find(target, from, true);
      enter(found.file(), found.identity(), position);
    } catch (IOException | InvalidPathException e) {
      String library = "the library has " + String.join(", ", Library.names());
      diagnostics.report(
          Code.MISSING_INCLUDE
              .at(position, target, reason(e))
              .withHint(Spelling.hint(target, Library.names(), library)));
    }
  }

  private void enter(SourceFile file, String identity, Position position) {
    if (including.containsKey(identity)) {
      String chain = String.join(" -> ", including.values()) + " -> " + file.name();
      diagnostics.report(
          Code.INCLUDE_CYCLE
              .at(position, file.name(), chain)
              .withHint("remove one of these includes; each file is read once"));
    } else if (including.size() > limits.get(Limit.INCLUDE_DEPTH)) {
      diagnostics.report(
          Code.LIMIT.at(position, Limit.INCLUDE_DEPTH.refusal(limits.get(Limit.INCLUDE_DEPTH))));
    } else if (!files.containsKey(identity)) {
      firstIncludedAt.put(position, scan(file, identity));
    }
  }

  /** Why a file could not be used, in words. */
  public static String reason(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
