package dev.entente.compiler.java;

/** One generated file. The class name is qualified. */
public record JavaSource(String className, String text) {
  /** Where the file belongs below a source root, with forward slashes. */
  public String path() {
    return className.replace('.', '/') + ".java";
  }
}
