package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * CoreASM's own test specifications, which are read where they are and are not part of this
 * project.
 */
class CoreAsmCasesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("coreasm.cases", "../../shared/conformance/coreasm"));

  @TestFactory
  Stream<DynamicTest> bothEnginesMeetTheStatedExpectations() throws IOException {
    assumeTrue(
        Files.isDirectory(FOLDER), "skipped: CoreASM's test specifications are not in " + FOLDER);
    List<Path> files = Specs.files(FOLDER);
    List<Specification> models =
        files.stream().map(file -> Specs.compile(file).runnable()).toList();
    List<Engine> compiled = Specs.compiledEngines(models);
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                dynamicTest(
                    files.get(i).getFileName().toString(),
                    () -> check(models.get(i), compiled.get(i))));
  }

  private static void check(Specification model, Engine compiled) {
    String source = model.files().get(0).text();
    long least = number(source, "minsteps", 1);
    long steps = Math.max(least, number(source, "maxsteps", least));
    List<String> outputs = new ArrayList<>();
    for (long seed = 0; seed < 5; seed++) {
      outputs.add(Specs.output(Engine.reference(model), seed, steps));
      if (!source.contains("print now")) {
        assertThat(Specs.output(compiled, seed, steps)).isEqualTo(outputs.get(outputs.size() - 1));
      }
    }
    Predicate<String> meets =
        out ->
            !out.contains("FAILS")
                && strings(source, "require").stream().allMatch(out::contains)
                && strings(source, "refuse").stream().noneMatch(out::contains);
    assertThat(outputs).as("interpreter of " + model.files().get(0).path()).anyMatch(meets);
    assertThat(LongStream.range(0, 5).mapToObj(seed -> Specs.output(compiled, seed, steps)))
        .as("compiled")
        .anyMatch(meets);
  }

  private static long number(String source, String tag, long otherwise) {
    Matcher matcher = Pattern.compile("@" + tag + "\\s+(\\d+)").matcher(source);
    return matcher.find() ? Long.parseLong(matcher.group(1)) : otherwise;
  }

  private static List<String> strings(String source, String tag) {
    return Pattern.compile("@" + tag + "[ \\t]+(.*)")
        .matcher(source)
        .results()
        .map(found -> found.group(1).strip().replaceAll("^\"|\"$", "").replace("\\n", "\n"))
        .toList();
  }
}
