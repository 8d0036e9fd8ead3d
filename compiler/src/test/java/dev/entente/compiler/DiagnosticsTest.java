package dev.entente.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.parse.Library;
import dev.entente.runtime.internal.builtin.Builtin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case is a specification beside all that the checker says about it ({@code .errors}). */
class DiagnosticsTest {
  private static final Path FOLDER = Path.of("src/test/resources/diagnostics");

  static List<Path> cases() throws IOException {
    return Specs.files(FOLDER);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCheckerSaysExactlyWhatIsRecorded(Path file) throws IOException {
    String said =
        Specs.compile(file).diagnostics().stream()
            .map(found -> found.render() + "\n")
            .collect(joining());
    Golden.assertMatches(Specs.sibling(file, ".errors"), said.replace(FOLDER + File.separator, ""));
  }

  @Test
  void theManualListsEveryCodeAndNoOther() throws IOException {
    List<String> listed =
        Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
            .matcher(Files.readString(Path.of("../docs/diagnostics.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(Stream.of(Code.values()).map(Code::id).toList());
  }

  @Test
  void theManualNamesEveryBuiltInFunction() throws IOException {
    String manual = Files.readString(Path.of("../docs/language.md"));
    assertThat(
            Stream.of(Builtin.values())
                .filter(builtin -> !builtin.plugin().isEmpty())
                .map(Builtin::label))
        .allMatch(name -> manual.contains("`" + name + "`") || manual.contains("`" + name + "("));
  }

  @Test
  void theIndexListsEveryFileOfTheLibrary() throws IOException {
    Path folder = Path.of("../library");
    assertThat(Library.names())
        .containsExactlyInAnyOrderElementsOf(
            Specs.files(folder).stream()
                .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                .toList());
  }
}
