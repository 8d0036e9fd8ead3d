package dev.entente.server.internal.http;

/** Ends a request with a status, and a message for the client. */
public final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public HttpError(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static HttpError badRequest(String message) {
    return new HttpError(400, message);
  }

  public int status() {
    return status;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  public HttpAnswer answer() {
    HttpAnswer answer = HttpAnswer.json(status, JsonBody.object().put("error", reason()));
    return status == 503 ? answer.with("Retry-After", "1") : answer;
  }
}
