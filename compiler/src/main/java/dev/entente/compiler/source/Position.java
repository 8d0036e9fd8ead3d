package dev.entente.compiler.source;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a file. Lines and columns count from 1, columns in code points. */
public final class Position {
  private final SourceFile file;
  private final int line;
  private final int column;
  private @Nullable String site;

  public Position(SourceFile file, int line, int column) {
    this.file = file;
    this.line = line;
    this.column = column;
  }

  /** The position whose {@link #site} is {@code site}, if it lies in one of {@code files}. */
  public static Optional<Position> ofSite(String site, List<SourceFile> files) {
    Matcher parts = Pattern.compile("(?s)(.*):(\\d+):(\\d+)").matcher(site);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int line = Integer.parseInt(parts.group(2));
    int column = Integer.parseInt(parts.group(3));
    return files.stream()
        .filter(file -> file.name().equals(parts.group(1)))
        .findFirst()
        .map(file -> new Position(file, line, column));
  }

  public SourceFile file() {
    return file;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  /** The position as the runtime knows it, which does not depend on where the files are. */
  public String site() {
    if (site == null) {
      site = fileAndLine() + ":" + column;
    }
    return site;
  }

  /** The site without its column, for descriptions that people read. */
  public String fileAndLine() {
    return file.name() + ":" + line;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position position && site().equals(position.site());
  }

  @Override
  public int hashCode() {
    return site().hashCode();
  }

  @Override
  public String toString() {
    return file.path() + ":" + line + ":" + column;
  }
}
