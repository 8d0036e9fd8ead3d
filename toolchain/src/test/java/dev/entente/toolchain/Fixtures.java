package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.Limits;
import dev.entente.xacml.bundle.Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Builds and runs specifications for tests. */
final class Fixtures {
  static final Path SAMPLES = Path.of("../samples");

  final List<String> warnings = new ArrayList<>();
  final Toolchain toolchain = new Toolchain(Limits.STANDARD, warnings::add);
  private final Path folder;

  Fixtures(Path folder) {
    this.folder = folder;
  }

  /** A specification that includes a model, declares some things, and runs {@code setup} once. */
  static String specification(String model, String declarations, String setup) {
    return """
    CoreASM Test
    use Standard use Modularity use ForeachRule
    include "coalition/%s.casm"
    init Start
    derived N(name) = CallByName(name)
    %s
    rule Start = seqblock
    %s
    program(self) := undef
    endseqblock
    """
        .formatted(model, declarations, setup);
  }

  Specification load(String text) throws IOException {
    return toolchain.load(Files.writeString(folder.resolve("test.casm"), text));
  }

  /** Builds into a new folder, and returns that. */
  Path build(Specification specification, boolean baked) throws IOException {
    return build(specification, new Build(1_000, 0, baked, "p", null));
  }

  Path build(Specification specification, Build build) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    new OutputFolder(out).replaceWith(toolchain.build(specification, build).files(), "");
    return out;
  }

  /** Builds a file of {@code src/test/resources/faults}. */
  Path buildFault(String name) throws IOException {
    return build(toolchain.load(Path.of("src/test/resources/faults", name + ".casm")), false);
  }

  /** A specification without the library, whose decision rule takes four strings. */
  static String overStrings(String declarations, String decision) {
    return """
    CoreASM Test
    use Standard use Modularity use ForeachRule
    include "common/effects.casm"
    include "common/time.casm"
    init Start
    rule Start = program(self) := undef
    %s
    /** @decision */
    rule Decide(s /* : STRING */, c /* : STRING */, r /* : STRING */, a /* : STRING */) =
      %s
    """
        .formatted(declarations, decision);
  }

  /**
   * Holds both engines to each "WORDS -> Decision", where the words are those of {@link #decide}.
   */
  static void assertBothDecide(Path bundle, String... expectations) throws Exception {
    UnaryOperator<String> balana = Judges.balana(bundle);
    try (Decider decider = new Decider(bundle)) {
      for (String expectation : expectations) {
        String[] sides = expectation.split(" -> ", -1);
        assertThat(decide(decider, sides[0])).as(expectation).hasToString(sides[1]);
        assertThat(
                balana.apply(
                    Bundle.requestXml(decider.facts().complete(request(decider, sides[0])))))
            .as("Balana on " + expectation)
            .isEqualTo(sides[1]);
      }
    }
  }

  Decider decider(String text) throws IOException {
    return new Decider(build(load(text), false).resolve("xacml"));
  }

  /** What the interpreter prints. */
  List<String> run(Specification specification, long seed) {
    List<String> lines = new ArrayList<>();
    toolchain.run(
        specification,
        new Run(
            false,
            Course.seeded(seed, 10_000),
            lines::add,
            prompt -> Optional.empty(),
            List.of(),
            null,
            null,
            null));
    return lines;
  }

  /** The decision for four names and any number of {@code NAME=VALUE}, all between spaces. */
  static Decision decide(Decider decider, String words) {
    return decider.decide(request(decider, words)).decision();
  }

  static Request request(Decider decider, String words) {
    List<String> parts = List.of(words.split(" ", -1));
    return Request.of(parts.get(0), parts.get(1), parts.get(2), parts.get(3))
        .with(decider.attributes(parts.subList(4, parts.size())));
  }

  static List<Request> allRequests(Facts facts) {
    return LongStream.range(0, facts.requestCount()).mapToObj(facts::request).toList();
  }
}
