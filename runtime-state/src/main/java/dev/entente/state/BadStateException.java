package dev.entente.state;

import java.io.IOException;

/** A file is not a whole state of this specification. The machine is as it was. */
public final class BadStateException extends IOException {
  private static final long serialVersionUID = 1L;

  public BadStateException(String reason) {
    super(reason);
  }
}
