package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Each case is a specification beside its exact output ({@code .out}), or the error that it must
 * fail with before it prints anything ({@code .fails}).
 */
class RecordedCasesTest {
  @TestFactory
  Stream<DynamicTest> bothEnginesPrintWhatWasRecorded() throws IOException {
    List<Path> files = new ArrayList<>(Specs.files(Path.of("src/test/resources/conformance")));
    files.addAll(Specs.files(Path.of("src/test/resources/language")));
    List<Specification> models =
        files.stream().map(file -> Specs.compile(file).runnable()).toList();
    List<Engine> compiled = Specs.compiledEngines(models);
    assertThat(files).hasSizeGreaterThan(53);
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                dynamicTest(
                    files.get(i).getFileName().toString(),
                    () -> {
                      check(files.get(i), Engine.reference(models.get(i)));
                      check(files.get(i), compiled.get(i));
                    }));
  }

  private static void check(Path file, Engine engine) throws IOException {
    Path fails = Specs.sibling(file, ".fails");
    if (Files.exists(fails)) {
      List<String> printed = new ArrayList<>();
      String error = Files.readString(fails).strip();
      assertThat(error).as("the error in " + fails).isNotEmpty();
      assertThatThrownBy(() -> Specs.run(engine, new Settings().printer(printed::add), 50))
          .isInstanceOf(StepFailure.class)
          .hasMessageContaining(error);
      assertThat(printed).isEmpty();
    } else {
      assertThat(Specs.output(engine, 0, 50))
          .isEqualTo(Files.readString(Specs.sibling(file, ".out")));
    }
  }
}
