package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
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
 * Each case is a specification beside its exact output ({@code .out}), or a mark that it must fail
 * ({@code .fails}).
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
                      boolean fails = Files.exists(Specs.sibling(files.get(i), ".fails"));
                      String expected =
                          fails ? "FAILS\n" : Files.readString(Specs.sibling(files.get(i), ".out"));
                      assertThat(Specs.output(Engine.reference(models.get(i)), 0, 50))
                          .as("interpreter of " + files.get(i))
                          .isEqualTo(expected);
                      assertThat(Specs.output(compiled.get(i), 0, 50))
                          .as("compiled machine of " + files.get(i))
                          .isEqualTo(expected);
                    }));
  }
}
