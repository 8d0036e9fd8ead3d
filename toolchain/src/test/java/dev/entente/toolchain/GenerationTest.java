package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerationTest {
  private static final Build BUILD = new Build(100, 0, false, "p", null);

  @TempDir Path project;
  private final List<String> log = new ArrayList<>();
  private Path sources;
  private Generation generation;

  @BeforeEach
  void setUp() throws IOException {
    sources = Files.createDirectories(project.resolve("asm"));
    generation = new Generation(project.resolve("generated"), project.resolve("classes"));
    Files.writeString(
        sources.resolve("ward.casm"),
        Fixtures.specification("basic", "include \"part.casm\"", "Part"));
    Files.writeString(sources.resolve("part.casm"), "rule Part = CreateInfo(self, \"Chart\")");
  }

  private boolean generates(Build build) {
    log.clear();
    generation.update(
        new Toolchain(Limits.STANDARD, log::add), new SourceFolder(sources), build, log::add);
    return !log.contains("Nothing to generate: the input is unchanged.");
  }

  @Test
  void onlyAChangeOfSourceIncludeSettingOrOutputGeneratesAgain() throws IOException {
    assertThat(generates(BUILD)).isTrue();
    assertThat(generates(BUILD)).isFalse();
    Files.writeString(sources.resolve("part.casm"), "rule Part = skip");
    assertThat(generates(BUILD)).isTrue();
    Files.delete(generation.javaRoot().resolve("p/Test.java"));
    assertThat(generates(BUILD)).isTrue();
    assertThat(generates(BUILD)).isFalse();
    assertThat(generates(new Build(100, 1, false, "p", null))).isTrue();
  }

  @Test
  void whatARenamedSpecificationLeftGoesAlsoFromTheClassesAndTheZip() throws IOException {
    generates(BUILD);
    Path copied =
        Files.writeString(
            Files.createDirectories(project.resolve("classes/xacml/Test")).resolve("pdp.xml"), "");
    Path compiled = Files.createDirectories(project.resolve("classes/p"));
    for (String name : List.of("Test", "Test$Agent", "TestRules", "Tester")) {
      Files.writeString(compiled.resolve(name + ".class"), "");
    }
    Files.writeString(
        sources.resolve("ward.casm"),
        Files.readString(sources.resolve("ward.casm")).replace("CoreASM Test", "CoreASM Other"));
    generates(BUILD);
    assertThat(generation.javaRoot().resolve("p").toFile().list())
        .containsExactlyInAnyOrder("Other.java", "OtherRules.java", "OtherXacmlRequest.java");
    assertThat(copied.getParent()).doesNotExist();
    assertThat(compiled.toFile().list()).containsExactly("Tester.class");
    assertThat(generation.zipBundles(project.resolve("x.zip"))).isTrue();
    try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(project.resolve("x.zip").toFile())) {
      assertThat(zip.stream().map(entry -> entry.getName()))
          .contains("Other/pdp.xml")
          .allMatch(name -> name.startsWith("Other/"));
    }
  }

  @Test
  void aMistakeFailsWithFileAndLineAndKeepsTheOutput() throws IOException {
    generates(BUILD);
    Files.writeString(sources.resolve("part.casm"), "\nrule Part = CreateInfo(self)");
    assertThatThrownBy(() -> generates(BUILD))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("part.casm:2:13: error[wrong-arity]");
    assertThat(generation.javaRoot().resolve("p/Test.java")).exists();
  }

  @Test
  void warningsAreRepeatedWhenNothingIsGeneratedAndFailAStrictBuild() throws IOException {
    Files.writeString(
        sources.resolve("part.casm"),
        "option Colour red\nrule Part = CreateInfo(undef, \"Chart\")");
    for (boolean first : List.of(true, false)) {
      assertThat(generates(BUILD)).isEqualTo(first);
      assertThat(String.join("\n", log))
          .containsOnlyOnce("warning[unknown-option]")
          .containsOnlyOnce("warning[refused-setup]");
    }
    log.clear();
    Toolchain strict = new Toolchain(Limits.STANDARD, log::add).withStrict(true);
    Generation fresh = new Generation(project.resolve("fresh"), project.resolve("classes"));
    for (Generation target : List.of(generation, fresh)) {
      assertThatThrownBy(() -> target.update(strict, new SourceFolder(sources), BUILD, line -> {}))
          .hasMessageContainingAll("error[unknown-option]", "error[refused-setup]")
          .hasMessageNotContaining("warning[")
          .isInstanceOfSatisfying(
              Failure.class, failure -> assertThat(failure.status()).isEqualTo(Status.WRONG));
    }
    assertThat(log).isEmpty();
    assertThat(fresh.folder()).doesNotExist();
  }

  @Test
  void twoGenerationsMayShareABundleOnlyIfItIsTheSame() {
    Toolchain toolchain = new Toolchain(Limits.STANDARD, log::add);
    Generation other = new Generation(project.resolve("other"), project.resolve("classes"));
    generates(BUILD);
    other.update(toolchain, new SourceFolder(sources), BUILD, log::add);
    assertThatThrownBy(() -> other.requireApartFrom(generation)).hasMessageContaining("Test.java");
    other.update(
        toolchain, new SourceFolder(sources), new Build(100, 0, false, "q", null), log::add);
    other.requireApartFrom(generation);
    other.update(
        toolchain, new SourceFolder(sources), new Build(100, 0, true, "q", null), log::add);
    assertThatThrownBy(() -> other.requireApartFrom(generation)).hasMessageContaining("xacml");
    other.remove();
    assertThat(other.folder()).doesNotExist();
  }

  @Test
  void aFileThatNothingCompilesIsPointedOut() throws IOException {
    Files.writeString(sources.resolve("typo.casm"), "CoreAsm Typo");
    generates(BUILD);
    assertThat(log).anyMatch(line -> line.contains("typo.casm:1:1: warning"));
  }

  @Test
  void aSpecificationMayNotBeNamedLikeTheRulesClassOfAnother() throws IOException {
    Files.writeString(
        sources.resolve("other.casm"),
        "CoreASM TestRules use Standard init Start rule Start = skip");
    assertThatThrownBy(() -> generates(BUILD)).hasMessageContaining("the same Java class");
  }

  @Test
  void aSpecificationMayNotBeNamedLikeTheRequestClassOfAnother() throws IOException {
    Files.writeString(
        sources.resolve("other.casm"),
        "CoreASM TestXacmlRequest use Standard init Start rule Start = skip");
    assertThatThrownBy(() -> generates(BUILD))
        .hasMessageContaining("two specifications generate java/p/TestXacmlRequest.java");
  }
}
