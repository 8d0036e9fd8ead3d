package dev.entente.analysis.space;

/** A rule asked for a value out of more than can be tried. The message names their source. */
public final class Unenumerable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unenumerable(String source) {
    super(source, null, false, false);
  }
}
