package dev.entente.server.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** A request. Its body is read only when it is asked for. */
public final class HttpCall {
  /** The most bytes that a body may have. */
  public static final int LARGEST_BODY = 1 << 20;

  private static final int LONGEST_LABEL = 255;

  private final Request request;
  private byte @Nullable [] body;

  HttpCall(Request request) {
    this.request = request;
  }

  public String method() {
    return request.getMethod();
  }

  /** Decoded, and without the query. */
  public String path() {
    return requireNonNullElse(request.getHttpURI().getDecodedPath(), "");
  }

  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  /**
   * A header that will be stored.
   *
   * @throws HttpError if it is empty or too long
   */
  public @Nullable String label(String name) {
    String value = header(name);
    if (value != null && (value.isEmpty() || value.length() > LONGEST_LABEL)) {
      throw HttpError.badRequest(name + " must have 1 to " + LONGEST_LABEL + " characters");
    }
    return value;
  }

  /** Who the client says that it is, for the history. */
  public @Nullable String caller() {
    String caller = label("Entente-Caller");
    if (caller == null) {
      return null;
    }
    try {
      // A header's bytes arrive as ISO 8859-1, but most clients send UTF-8.
      return UTF_8.newDecoder().decode(ISO_8859_1.encode(caller)).toString();
    } catch (CharacterCodingException notUtf8) {
      return caller;
    }
  }

  /** The host and port that the client asked for. */
  public String authority() {
    return requireNonNullElse(request.getHttpURI().getAuthority(), "localhost");
  }

  /** The first value of a parameter of the query. */
  public @Nullable String query(String name) {
    try {
      return Request.extractQueryParameters(request).getValue(name);
    } catch (RuntimeException e) {
      throw HttpError.badRequest("the query is not encoded as a URL must be");
    }
  }

  /** A parameter of the query that is a whole number, not below 0. */
  public long query(String name, long otherwise) {
    String text = query(name);
    if (text != null && !text.matches("[0-9]{1,18}")) {
      throw HttpError.badRequest(name + " must be a whole number, not below 0");
    }
    return text == null ? otherwise : Long.parseLong(text);
  }

  /**
   * The body.
   *
   * @throws HttpError if it is too large, or breaks off
   */
  public byte[] body() {
    if (body == null) {
      long declared = request.getLength();
      if (declared > LARGEST_BODY) {
        throw tooLarge();
      }
      byte[] read;
      try {
        InputStream in = Request.asInputStream(request);
        read = in.readNBytes(declared >= 0 ? (int) declared + 1 : LARGEST_BODY + 1);
      } catch (IOException e) {
        throw HttpError.badRequest("the body broke off");
      }
      if (read.length > LARGEST_BODY) {
        throw tooLarge();
      }
      body = read;
    }
    return body;
  }

  private static HttpError tooLarge() {
    return new HttpError(413, "a body has at most " + LARGEST_BODY + " bytes");
  }
}
