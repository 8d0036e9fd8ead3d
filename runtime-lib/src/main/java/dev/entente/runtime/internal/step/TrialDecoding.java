package dev.entente.runtime.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;

/**
 * Decodes bytes in one encoding without keeping the text, and counts what speaks for and against.
 */
final class TrialDecoding {
  /** How often something was met, and the place and the byte or character of the first time. */
  final class Places {
    long count;
    long line;
    int column;
    int first;

    private void add(int value) {
      if (count++ == 0) {
        line = lineNow;
        column = columnNow;
        first = value;
      }
    }
  }

  /** What may follow a word in Windows-1252: quotes, dashes, a no-break space and the like. */
  private static final String AFTER_WORDS = "’‘”“»«›‹…–—®™©°²³\u00A0";

  private static final String SIGNS = AFTER_WORDS + "„‚€£¥§·•";
  private static final List<String> ALPHABETS =
      List.of("äöüßéèà", "àâæçéèêëîïôœùûüÿ", "áéíñóúü¿¡", "åäöæø", "áàâãçéêíóôõú", "áðéíóúýþæö");
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int LONG_RUN = 4;
  private static final int LONGEST_RUN = 64;

  final Charset charset;
  final Places invalid = new Places();
  final Places beyondAscii = new Places();

  /** The characters beyond ASCII that are not there by chance. Only counted for UTF-8. */
  final Places deliberate = new Places();

  /** How many characters lie in runs such as "Ìîñêâà", which no Western language has. */
  long garbled;

  private final StringBuilder run = new StringBuilder();
  private long lineNow = 1;
  private int columnNow = 1;
  private char previous;

  TrialDecoding(EncodingChoice.Bytes source, Charset charset) throws IOException {
    this.charset = charset;
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(16_384);
    CharBuffer text = CharBuffer.allocate(16_384);
    try (InputStream in = source.open()) {
      boolean ended = false;
      while (!ended) {
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        CoderResult result;
        do {
          result = decoder.decode(bytes, text, ended);
          for (int i = 0; i < text.position(); i++) {
            take(text.get(i));
          }
          text.clear();
          if (result.isError()) {
            invalid.add(bytes.get(bytes.position()) & 0xFF);
            bytes.position(bytes.position() + result.length());
            columnNow++;
            // In Windows-1252 such a byte is most likely a letter.
            previous = 'x';
          }
        } while (!result.isUnderflow());
        bytes.compact();
      }
    }
    endRun();
  }

  private void take(char next) {
    if (next < 0x80 || run.length() == LONGEST_RUN) {
      endRun();
    }
    if (next >= 0x80) {
      beyondAscii.add(next);
      if (charset.equals(WESTERN)) {
        run.append(Character.toLowerCase(next));
      } else if (charset.equals(UTF_8) && !isByChance(next)) {
        deliberate.add(next);
      }
    }
    if (next == '\r' || next == '\n') {
      lineNow += next == '\n' && previous == '\r' ? 0 : 1;
      columnNow = 1;
    } else if (!Character.isLowSurrogate(next) && next != '\uFEFF') {
      columnNow++;
    }
    previous = next;
  }

  /** The last two bytes of „Fuß“ in Windows-1252 are valid UTF-8 too, for a letter of N'Ko. */
  private boolean isByChance(char next) {
    if (previous >= 0x80
        || !Character.isLetter(previous)
        || next < 0x250
        || (next >= 0x300 && next < 0x370)
        || (next >= 0x1E00 && next < 0x1F00)
        || Character.isSurrogate(next)) {
      return false;
    }
    String western = new String(String.valueOf(next).getBytes(UTF_8), WESTERN);
    return western.chars().skip(1).allMatch(sign -> AFTER_WORDS.indexOf(sign) >= 0);
  }

  private void endRun() {
    if (run.length() >= LONG_RUN && ALPHABETS.stream().noneMatch(this::spellsRun)) {
      garbled += run.length();
    }
    run.setLength(0);
  }

  private boolean spellsRun(String alphabet) {
    return run.chars().allMatch(one -> alphabet.indexOf(one) >= 0 || SIGNS.indexOf(one) >= 0);
  }
}
