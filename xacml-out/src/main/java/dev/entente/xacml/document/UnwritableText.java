package dev.entente.xacml.document;

/** A name or value holds a character that a format cannot. */
public final class UnwritableText extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnwritableText(String text, String format) {
    super(
        "\""
            + text.replaceAll("\\p{Cntrl}", "?")
            + "\" holds a character that "
            + format
            + " cannot");
  }

  /** Takes the whole reason. */
  public UnwritableText(String reason) {
    super(reason);
  }
}
