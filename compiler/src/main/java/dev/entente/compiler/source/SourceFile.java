package dev.entente.compiler.source;

import java.util.List;

/** The text of one file of a specification. */
public final class SourceFile {
  private final String name;
  private final String path;
  private final boolean library;
  private final String text;
  private final List<String> lines;

  /**
   * Creates a file.
   *
   * @param name relative to the specification's folder, so the same wherever that folder is
   * @param path as the user would open the file
   * @param library whether the file is one of the shipped library, or a copy of one
   */
  public SourceFile(String name, String path, boolean library, String text) {
    this.name = name;
    this.path = path;
    this.library = library;
    this.text = text;
    this.lines = text.lines().toList();
  }

  public String name() {
    return name;
  }

  public String path() {
    return path;
  }

  public boolean isLibrary() {
    return library;
  }

  public String text() {
    return text;
  }

  /** The text of a line, counted from 1; empty past the end. */
  public String line(int number) {
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }
}
