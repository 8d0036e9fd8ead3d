package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Library;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SourceFilesTest {
  private static final String TEXT =
      Specs.once("use Modularity\ninclude \"teil ä/größe.casm\"", "\tprint \"Müller € \" + Größe");

  static Stream<Arguments> savedForms() {
    return Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")
        .flatMap(
            charset ->
                Stream.of("\n", "\r\n", "\r")
                    .flatMap(
                        end ->
                            Stream.of(false, true)
                                .filter(
                                    mark ->
                                        mark ? charset.startsWith("UTF") : !charset.contains("32"))
                                .map(mark -> Arguments.of(charset, end, mark))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void everySavedFormGivesTheSameRun(
      String charset, String lineEnd, boolean mark, @TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectories(temporary.resolve("my models/teil ä")).getParent();
    Function<String, byte[]> saved =
        text ->
            ((mark ? "\uFEFF" : "") + text.strip().replace("\n", lineEnd))
                .getBytes(Charset.forName(charset));
    Files.write(
        folder.resolve("teil ä/größe.casm"), saved.apply("// no heading\nderived Größe = 3"));
    Specification model =
        Specs.compile(Files.write(folder.resolve("main.casm"), saved.apply(TEXT))).checked();
    assertThat(Specs.output(Engine.reference(model), 0, 5)).isEqualTo("Müller € 3\n");
  }

  @Test
  void aFileBesideTheSpecificationWinsOverTheLibrary(@TempDir Path folder) throws IOException {
    Files.createDirectories(folder.resolve("coalition"));
    Files.writeString(
        folder.resolve("coalition/core.casm"),
        Library.read("coalition/core.casm").orElseThrow().replace("no such item", "nothing"));
    Path main =
        Files.writeString(
            folder.resolve("main.casm"),
            Specs.once("include \"coalition/basic.casm\"", "ShareInfo(self, self, undef)"));
    assertThat(Specs.output(Engine.reference(Specs.compile(main).checked()), 0, 5))
        .isEqualTo("refused: there is nothing\n");
  }

  @Test
  void aFileThatIsIncludedTwiceIsReadOnce(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("shared.casm"), "derived One = 1");
    Files.writeString(folder.resolve("other.casm"), "include \"./shared.casm\"");
    Path main =
        Files.writeString(
            folder.resolve("main.casm"),
            Specs.once("include \"shared.casm\" include \"other.casm\"", "print One"));
    assertThat(Specs.compile(main).diagnostics()).isEmpty();
  }

  @Test
  void filesAreReadAndWrittenOnlyBelowTheAllowedFolder(@TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("model"));
    Files.createSymbolicLink(folder.resolve("link"), temporary);
    Settings settings = new Settings().files(FileAccess.below(List.of(folder)));
    String writing =
        Specs.once(
            "rule Later = { lines := read(\"log.txt\") program(self) := undef }",
            "print 1 to \"log.txt\" print 2 into \"log.txt\"");
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(
                    writing.replace("program(self) := undef\nend", "program(self) := @Later\nend"))
                .checked())) {
      assertThat(Specs.run(engine, settings, 5).read(Location.of("lines")))
          .isEqualTo(ValueList.of("1", "2"));
      assertThatThrownBy(() -> Specs.run(engine, new Settings(), 5))
          .hasMessageContaining("no access to files");
    }
    for (String outside :
        List.of("../out.txt", "link/out.txt", "missing/../../out.txt", temporary + "/out.txt")) {
      Engine engine =
          Engine.reference(
              Specs.compile(Specs.once("", "print 1 to \"" + outside + "\"")).checked());
      assertThatThrownBy(() -> Specs.run(engine, settings, 5))
          .hasMessageContaining("outside the specification's folder");
    }
    assertThat(temporary.resolve("out.txt")).doesNotExist();
  }
}
