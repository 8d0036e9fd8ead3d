package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceOptionsTest {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  @TempDir Path folder;

  private static String printing(String heading, String term) {
    return "CoreASM T\nuse Standard\n%s\ninit Go\nrule Go = { print %s  program(self) := undef }\n"
        .formatted(heading, term);
  }

  private Path save(String name, String text, Charset charset) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), text.getBytes(charset));
  }

  private static Terminal run(Object... arguments) {
    return Terminal.run(
        Stream.concat(Stream.of("run", "--engine", "reference"), Stream.of(arguments)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Müller €", "„Fuß“", "«\u00A0café\u00A0»", "äöüß", "————— é"})
  void windows1252IsReadAndSaidToBeAGuess(String text) throws IOException {
    Path file = save("t.casm", printing("", "\"" + text + "\""), WESTERN);
    assertThat(run(file).out()).isEqualTo(text + "\n");
    assertThat(run(file).err()).contains("t.casm:5:", "warning[guessed-encoding]", "Windows-1252");
    assertThat(run(file, "--encoding", "windows-1252")).isEqualTo(new Terminal(0, text + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Москва", "GBK, 北京医院", "Shift_JIS, 東京の病院", "ISO-8859-7, Αθήνα"})
  void anotherCodePageIsRefusedUntilItIsNamed(String encoding, String text) throws IOException {
    save("part.casm", "\nderived Site = \"" + text + "\"", Charset.forName(encoding));
    Path file =
        save("t.casm", "\uFEFF" + printing("include \"part.casm\"", "Site + \" Zürich €\""), UTF_8);
    run(file).assertFailed(1, "part.casm:2:", "[bad-encoding]", "--encoding");
    assertThat(run(file, "--encoding", encoding))
        .isEqualTo(new Terminal(0, text + " Zürich €\n", ""));
  }

  @Test
  void aFileInUtf8StaysSoBesideANamedCodePageOrGetsAWarning() throws IOException {
    Path file = save("t.casm", printing("", "\"Zürich\""), UTF_8);
    assertThat(run(file, "--encoding", "windows-1251")).isEqualTo(new Terminal(0, "Zürich\n", ""));
    assertThat(run(file, "--encoding", "GBK").err()).contains("looks like UTF-8");
  }

  private Path withStrayByte(String term) throws IOException {
    byte[] bytes = printing("// Zürich, perch?", term).getBytes(UTF_8);
    bytes[new String(bytes, WESTERN).indexOf('?')] = (byte) 0xE9;
    return Files.write(folder.resolve("t.casm"), bytes);
  }

  @Test
  void aStrayByteAmongUtf8IsAnErrorAtItsPlace() throws IOException {
    Path file = withStrayByte("\"Zürich\"");
    run(file).assertFailed(1, "t.casm:3:17: error[bad-encoding]", "0xE9", "mixes encodings");
    assertThat(run(file, "--encoding", "windows-1252").err()).contains("looks like UTF-8");
    run(file, "--encoding", "UTF-8").assertFailed(1, "t.casm:3:17", "is not UTF-8");
    run(file, "--encoding", "Klingon").assertFailed(2, "there is no encoding Klingon");
  }

  @Test
  void aMixtureThatOnlyCommentsHaveIsAWarning() throws IOException {
    Terminal result = run(withStrayByte("1"));
    assertThat(result.out()).isEqualTo("1\n");
    assertThat(result.err()).contains("t.casm:3:17: warning[guessed-encoding]");
  }

  @Test
  void aStreamIsDecodedAsAnArrayIs() throws IOException {
    String text = "Zoë 北京 😀\r\nnext\rlast\n".repeat(3_000);
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-32BE")) {
      Path file = save(name, "\uFEFF" + text, Charset.forName(name));
      StringWriter read = new StringWriter();
      try (Reader in = Text.open(file, null, doubt -> read.write("doubt"))) {
        in.transferTo(read);
      }
      assertThat(read.toString()).isEqualTo("Zoë 北京 😀\nnext\nlast\n".repeat(3_000));
    }
    Path late = save("late", text, UTF_8);
    Files.write(late, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Text.open(late, null, doubt -> {})).hasMessageContaining("line 9001");
  }

  @Test
  void twoTextsThatDifferOnlyInNormalizationGetAWarning() throws IOException {
    Path file = save("t.casm", printing("derived A = \"Zo\u00EB\"", "A = \"Zoe\u0308\""), UTF_8);
    assertThat(run(file).err())
        .contains("t.casm:5:", "warning[lookalike-names]", "t.casm:3", "Zoe<U+0308>", "Zo<U+00EB>");
    save("t.casm", printing("derived A = \"Zoe\u0308\"", "A = \"Zoe\u0308\""), UTF_8);
    assertThat(run(file)).isEqualTo(new Terminal(0, "true\n", ""));
  }

  @Test
  void includesAreFoundInFoldersAndJarsButCannotReplaceTheLibrary() throws IOException {
    save("shared/team/a.casm", "include \"b.casm\"\nderived A = B + 1", UTF_8);
    save("shared/testing/expect.casm", "not a module", UTF_8);
    Path jar = folder.resolve("team.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("team/b.casm"));
      out.write("derived B = 41".getBytes(UTF_8));
    }
    String includes = "include \"team/a.casm\" include \"testing/expect.casm\"";
    Path file = save("own/t.casm", printing(includes, "A"), UTF_8);
    run(file).assertFailed(1, "cannot include team/a.casm");
    assertThat(run(file, "-I", folder.resolve("shared"), "-I" + jar))
        .isEqualTo(new Terminal(0, "42\n", ""));
    run(file, "-I", folder.resolve("nowhere")).assertFailed(2, "no such folder or jar");
    save("own/team/a.casm", "derived A = 7", UTF_8);
    assertThat(run(file, "-I", folder.resolve("shared")).out()).isEqualTo("7\n");
  }
}
