package dev.entente.runtime.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which encoding some bytes are in. */
final class EncodingChoice {
  /** Bytes that can be read more than once. */
  interface Bytes {
    InputStream open() throws IOException;
  }

  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int HEAD = 4_096;
  private static final String ADVICE =
      "save the file as UTF-8, or name its encoding with --encoding (in Maven: <encoding>)";
  private static final String RETYPE = "save the file in one encoding, and retype what looks wrong";

  private EncodingChoice() {}

  /** An encoding in which all of the bytes are valid. */
  static Charset of(Bytes bytes, @Nullable Charset declared, Consumer<Text.Doubt> doubts)
      throws IOException {
    Charset marked;
    try (InputStream in = bytes.open()) {
      byte[] head = in.readNBytes(HEAD);
      if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
        throw new Text.Undecodable(
            1, 1, "this is a workbook or an archive, and no text", "save a sheet as CSV");
      }
      marked = marked(head);
    }
    if (declared != null && declared.name().matches("(?i)(x-)?UTF-(16|32).*")) {
      // Without a mark the zeros tell the order of the bytes, but not how many make a character.
      boolean same =
          marked != null && marked.name().contains("32") == declared.name().contains("32");
      marked = same || UTF_8.equals(marked) ? marked : declared;
    }
    if (marked != null) {
      return valid(new TrialDecoding(bytes, marked), RETYPE);
    }
    TrialDecoding unicode = new TrialDecoding(bytes, UTF_8);
    if (declared == null) {
      return unicode.invalid.count == 0 ? UTF_8 : guessed(bytes, unicode, doubts);
    }
    return declared.equals(UTF_8) ? valid(unicode, RETYPE) : told(bytes, declared, unicode, doubts);
  }

  /** The encoding that a byte-order mark names; without one UTF-16 if every other byte is zero. */
  static @Nullable Charset marked(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(head, 0xFF, 0xFE)) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(head, 0xFE, 0xFF) || mostlyZero(head, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return mostlyZero(head, 1) ? StandardCharsets.UTF_16LE : null;
  }

  private static Charset guessed(Bytes bytes, TrialDecoding unicode, Consumer<Text.Doubt> doubts)
      throws IOException {
    TrialDecoding.Places stray = unicode.invalid;
    if (unicode.deliberate.count * 2 >= stray.count) {
      throw mixed(unicode);
    }
    TrialDecoding western = new TrialDecoding(bytes, WESTERN);
    if (western.invalid.count > 0 || western.garbled * 2 > western.beyondAscii.count) {
      throw new Text.Undecodable(
          stray.line,
          stray.column,
          "this is neither UTF-8 nor does it read as Windows-1252",
          ADVICE);
    } else if (unicode.deliberate.count > 0) {
      throw mixed(unicode);
    }
    doubts.accept(
        new Text.Doubt(
            stray.line,
            stray.column,
            "the file is not UTF-8, so it is read as Windows-1252, in which this is '%s'"
                .formatted((char) western.beyondAscii.first),
            ADVICE));
    return WESTERN;
  }

  private static Text.Undecodable mixed(TrialDecoding unicode) {
    return new Text.Undecodable(
        unicode.invalid.line,
        unicode.invalid.column,
        "the byte 0x%02X is not UTF-8, though line %s is: the file mixes encodings, or is in another"
            .formatted(unicode.invalid.first, unicode.deliberate.line),
        "retype this character; or " + ADVICE);
  }

  /** A project may have files in UTF-8 beside those in its code page. */
  private static Charset told(
      Bytes bytes, Charset declared, TrialDecoding unicode, Consumer<Text.Doubt> doubts)
      throws IOException {
    TrialDecoding trial = new TrialDecoding(bytes, declared);
    TrialDecoding.Places signs = unicode.deliberate;
    boolean singleByte = declared.canEncode() && declared.newEncoder().maxBytesPerChar() == 1;
    // In a code page of two-byte characters a short text is often valid UTF-8 by chance.
    if (unicode.invalid.count == 0 && signs.count > 0 && (singleByte || trial.invalid.count > 0)) {
      return UTF_8;
    }
    valid(trial, "name the encoding that the file was saved in, or save it as UTF-8");
    boolean suspect =
        singleByte
            ? signs.count * 2 >= unicode.invalid.count
                || (signs.count > 0 && declared.equals(WESTERN))
            : unicode.invalid.count == 0;
    if (signs.count > 0 && suspect) {
      doubts.accept(
          new Text.Doubt(
              signs.line,
              signs.column,
              "this looks like UTF-8, but is read as " + declared.name(),
              "save the file as UTF-8 with a byte-order mark, and check this line"));
    }
    return declared;
  }

  private static Charset valid(TrialDecoding trial, String hint) throws Text.Undecodable {
    TrialDecoding.Places bad = trial.invalid;
    if (bad.count > 0) {
      throw new Text.Undecodable(
          bad.line,
          bad.column,
          "the byte 0x%02X is not %s".formatted(bad.first, trial.charset.name()),
          hint);
    }
    return trial.charset;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  private static boolean mostlyZero(byte[] bytes, int offset) {
    int zeros = 0;
    for (int i = offset; i < bytes.length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > bytes.length / 4;
  }
}
