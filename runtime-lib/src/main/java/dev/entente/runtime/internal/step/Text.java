package dev.entente.runtime.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads text in the encodings that editors and spreadsheets save, and never misreads it in silence.
 * A byte-order mark is dropped, and line ends become {@code \n}.
 */
public final class Text {
  /** Why the encoding of a text is not certain, with the first place where that matters. */
  public record Doubt(long line, int column, String message, String hint) {
    /** The doubt as a warning about {@code file}. */
    public String warning(Path file) {
      return "%s:%s:%s: warning[guessed-encoding]: %s\n  hint: %s"
          .formatted(file, line, column, message, hint);
    }
  }

  /** The bytes are text in no encoding that may be assumed. */
  public static final class Undecodable extends IOException {
    private static final long serialVersionUID = 1L;

    public final long line;
    public final int column;
    public final String reason;
    public final String hint;

    Undecodable(long line, int column, String reason, String hint) {
      super("line " + line + ": " + reason + "; " + hint);
      this.line = line;
      this.column = column;
      this.reason = reason;
      this.hint = hint;
    }
  }

  private Text() {}

  /** Decodes Unicode, for files that only programs write, and refuses anything else. */
  public static String decode(byte[] bytes) throws Undecodable {
    try {
      return decode(bytes, UTF_8, doubt -> {});
    } catch (Undecodable e) {
      throw new Undecodable(e.line, e.column, e.reason, "save the file as UTF-8");
    }
  }

  /**
   * Decodes Unicode, else the declared code page, else Windows-1252 as a guess.
   *
   * @param declared what the user says that files are in which are not Unicode, or null
   * @param doubts is told once if the encoding is a guess
   */
  public static String decode(byte[] bytes, @Nullable Charset declared, Consumer<Doubt> doubts)
      throws Undecodable {
    try {
      Charset charset = EncodingChoice.of(() -> new ByteArrayInputStream(bytes), declared, doubts);
      return plain(new String(bytes, charset));
    } catch (Undecodable e) {
      throw e;
    } catch (IOException notInMemory) {
      throw new UncheckedIOException(notInMemory);
    }
  }

  /** The text as far as it can be made out, to show around an error. Never fails. */
  public static String approximate(byte[] bytes) {
    Charset wide = EncodingChoice.marked(bytes);
    return plain(new String(bytes, wide == null ? UTF_8 : wide));
  }

  /**
   * As {@link #decode(byte[], Charset, Consumer)}, in constant memory. The whole file is looked at
   * first, so a bad byte in its last line is refused before its first line is used.
   */
  public static BufferedReader open(Path file, @Nullable Charset declared, Consumer<Doubt> doubts)
      throws IOException {
    if (Files.isRegularFile(file)) {
      Charset charset = EncodingChoice.of(() -> Files.newInputStream(file), declared, doubts);
      return reader(Files.newInputStream(file), charset);
    }
    // A pipe can be read only once.
    Path copy = Files.createTempFile("entente", ".txt");
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      Charset charset = EncodingChoice.of(() -> Files.newInputStream(copy), declared, doubts);
      return reader(Files.newInputStream(copy, StandardOpenOption.DELETE_ON_CLOSE), charset);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  private static BufferedReader reader(InputStream in, Charset charset) {
    return new BufferedReader(new PlainLines(new InputStreamReader(in, charset.newDecoder())));
  }

  private static String plain(String text) {
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Does to a stream what {@link #plain} does to a string. */
  private static final class PlainLines extends Reader {
    private final Reader in;
    private int previous = -1;

    PlainLines(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int end = offset;
      while (end == offset && length > 0) {
        int count = in.read(buffer, offset, length);
        if (count < 0) {
          return -1;
        }
        for (int i = offset; i < offset + count; i++) {
          char next = buffer[i];
          if (!(next == '\n' && previous == '\r') && !(next == '\uFEFF' && previous < 0)) {
            buffer[end++] = next == '\r' ? '\n' : next;
          }
          previous = next;
        }
      }
      return end - offset;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
