package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.internal.files.IncludeNames;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.internal.files.StoredFile;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;

/** Finds and decodes the files of one specification. */
final class SourceReader {
  /** A file, and what is the same for all ways to name it. */
  record Found(SourceFile file, String identity) {}

  /** A table may be so many times as large as a specification. */
  private static final int TABLE_FACTOR = 10;

  private final Path root;
  private final long sizeLimit;
  private final SourceOptions options;
  private final Diagnostics diagnostics;
  private final Set<String> fromIncludePath = new HashSet<>();
  private final Set<String> decoded = new HashSet<>();

  SourceReader(Path root, Limits limits, SourceOptions options, Diagnostics diagnostics) {
    this.root = root;
    this.sizeLimit = limits.get(Limit.FILE_SIZE);
    this.options = options;
    this.diagnostics = diagnostics;
  }

  SourceFile root() throws IOException {
    return decode(options.read(root, sizeLimit), String.valueOf(root.getFileName()), true).file();
  }

  /**
   * Looks beside {@code from}, beside the specification, in the library, and on the include path.
   * So a dependency cannot replace a part of the library.
   *
   * @param isCode whether the file has comments, as a specification has and a table has not
   */
  Found find(String target, SourceFile from, boolean isCode) throws IOException {
    List<String> names = IncludeNames.of(target, from);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      boolean last = i == names.size() - 1;
      Path path = root.resolveSibling(name).normalize();
      if (options.exists(path)) {
        return decode(options.read(path, limit(isCode)), name, isCode);
      }
      Optional<String> text = last || from.isLibrary() ? Library.read(name) : Optional.empty();
      if (text.isPresent()) {
        return new Found(new SourceFile(name, name, true, text.get()), name);
      } else if (last || fromIncludePath.contains(from.name())) {
        Optional<StoredFile> shared = StoredFile.find(name, options, limit(isCode));
        if (shared.isPresent()) {
          fromIncludePath.add(name);
          return decode(shared.get(), name, isCode);
        }
      }
    }
    throw new NoSuchFileException(target);
  }

  private long limit(boolean isCode) {
    return isCode ? sizeLimit : Math.min(sizeLimit, Integer.MAX_VALUE) * TABLE_FACTOR;
  }

  /** A file that cannot be decoded is reported, and counts as empty. */
  private Found decode(StoredFile stored, String name, boolean isCode) {
    Function<String, SourceFile> holding =
        text -> new SourceFile(name, stored.path(), Library.names().contains(name), text);
    Consumer<Diagnostic> report = decoded.add(stored.identity()) ? diagnostics::report : d -> {};
    SourceFile file = holding.apply("");
    if (stored.bytes().length > limit(isCode)) {
      report.accept(
          Code.LIMIT
              .at(new Position(file, 1, 1), Limit.FILE_SIZE.refusal(sizeLimit))
              .withHint(isCode ? "" : "a table may have " + TABLE_FACTOR + " times as many"));
      return new Found(file, stored.identity());
    }
    List<Text.Doubt> doubts = new ArrayList<>();
    try {
      file = holding.apply(Text.decode(stored.bytes(), options.encoding(), doubts::add));
    } catch (Text.Undecodable e) {
      SourceFile shown = holding.apply(Text.approximate(stored.bytes()));
      if (isCode && onlyRemarksGoBeyondAscii(shown)) {
        file = shown;
        doubts.add(
            new Text.Doubt(e.line, e.column, e.reason + " (only comments are affected)", e.hint));
      } else {
        Position place = new Position(shown, (int) e.line, e.column);
        report.accept(Code.BAD_ENCODING.at(place, e.reason).withHint(e.hint));
      }
    }
    for (Text.Doubt doubt : doubts) {
      Position place = new Position(file, (int) doubt.line(), doubt.column());
      report.accept(Code.GUESSED_ENCODING.at(place, doubt.message()).withHint(doubt.hint()));
    }
    return new Found(file, stored.identity());
  }

  /** Whether the file means the same in every encoding. What follows a tag has a meaning. */
  private static boolean onlyRemarksGoBeyondAscii(SourceFile file) {
    for (Token token : new Tokens(file, new Diagnostics()).stream().getTokens()) {
      String text = token.getText();
      int start = token.getChannel() == Token.HIDDEN_CHANNEL ? text.indexOf('@') : 0;
      if (start >= 0 && text.chars().skip(start).anyMatch(one -> one >= 0x80)) {
        return false;
      }
    }
    return true;
  }
}
