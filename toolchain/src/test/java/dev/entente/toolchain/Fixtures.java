package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    use Standard use Modularity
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
    Path out = Files.createTempDirectory(folder, "out");
    new OutputFolder(out)
        .replaceWith(
            toolchain.build(specification, new Build(1_000, 0, baked, "p", null)).files(), "");
    return out;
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
    List<String> parts = List.of(words.split(" ", -1));
    Request ids = Request.of(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
    return decider.decide(ids.with(decider.attributes(parts.subList(4, parts.size())))).decision();
  }

  static List<Request> allRequests(Facts facts) {
    return LongStream.range(0, facts.requestCount()).mapToObj(facts::request).toList();
  }
}
