package dev.entente.lsp.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/**
 * The interpreter judges the index: with every own name replaced by a new one, a run stays the
 * same.
 */
class NameIndexTest {
  private static final Pattern SUFFIX = Pattern.compile("_r\\d+_");

  private static Stream<Path> specifications() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder :
        List.of(
            "compiler/src/test/resources/conformance",
            "compiler/src/test/resources/language",
            "samples/stroke",
            "samples/dispensing")) {
      try (Stream<Path> entries = Files.list(Path.of("..", folder).toRealPath())) {
        entries
            .filter(
                file ->
                    file.toString().endsWith(".casm")
                        && !Files.exists(Path.of(file.toString().replace(".casm", ".fails"))))
            .sorted()
            .forEach(files::add);
      }
    }
    return files.stream();
  }

  @Test
  void renamingEverythingAtOnceChangesNoRun() throws IOException {
    int compared = 0;
    SoftAssertions softly = new SoftAssertions();
    for (Path file : specifications().toList()) {
      FrontEnd.Result before = FrontEnd.compile(file, Limits.STANDARD);
      if (!before.hasErrors() && before.specification().init() != null) {
        Map<String, String> texts =
            renamed(NameIndex.of(file, Limits.STANDARD, SourceOptions.STANDARD));
        FrontEnd.Result after =
            FrontEnd.compile(file, Limits.STANDARD, SourceOptions.STANDARD.withUnsaved(texts));
        softly.assertThat(texts.get(file.toString())).containsPattern(SUFFIX);
        softly.assertThat(output(after)).as(texts.toString()).isEqualTo(output(before));
        compared++;
      }
    }
    softly.assertAll();
    assertThat(compared).isGreaterThan(60);
  }

  private static Map<String, String> renamed(NameIndex index) {
    Map<Meaning, Integer> numbers = new HashMap<>();
    Map<String, String> texts = new HashMap<>();
    for (OutlinedFile file : index.files()) {
      StringBuilder text = new StringBuilder(file.source().text());
      for (Mention mention : index.mentionsIn(file).descendingMap().values()) {
        Meaning meaning = mention.meaning();
        if (meaning.kind() != NameKind.BUILT_IN
            && !GlobalNames.KERNEL.contains(meaning.name())
            && !meaning.isShipped()) {
          text.insert(
              mention.name().end(),
              "_r" + numbers.computeIfAbsent(meaning, key -> numbers.size()) + "_");
        }
      }
      texts.put(file.source().file().path(), text.toString());
    }
    return texts;
  }

  private static List<String> output(FrontEnd.Result result) {
    List<String> lines = new ArrayList<>();
    result.diagnostics().stream()
        .filter(Diagnostic::isError)
        .forEach(error -> lines.add(error.headline()));
    if (lines.isEmpty()) {
      Interpreter machine =
          new Interpreter(
              result.checked(),
              new Settings().printer(line -> lines.add(SUFFIX.matcher(line).replaceAll(""))));
      try {
        machine.start();
        while (machine.steps() < 20 && machine.step()) {}
      } catch (StepFailure failure) {
        lines.add("failed in step " + machine.steps());
      }
    }
    return lines;
  }
}
