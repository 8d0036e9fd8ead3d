package dev.entente.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing that a release made public goes. */
class SurfaceTest {
  private static final Surface TODAY = new Surface(true);

  private static void assertKept(Path release, String part, Listing today) throws IOException {
    List<String> released = Files.readAllLines(release.resolve("surface").resolve(part));
    assertThat(released).isNotEmpty();
    assertThat(Listing.parse(released).breaksIn(today)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyJavaSignatureOutsideInternalPackagesStays(Path release) throws Exception {
    assertKept(release, "java.txt", TODAY.java());
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyGoalAndParameterOfThePluginStays(Path release) throws Exception {
    assumeTrue(
        Surface.class.getResource(Surface.PLUGIN_DESCRIPTOR) != null,
        "-Dquick leaves the plugin out");
    assertKept(release, "plugin.txt", TODAY.plugin());
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyCommandAndFlagStays(Path release) throws IOException {
    assertKept(release, "commands.txt", TODAY.commands());
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyDeclarationOfTheLibraryStays(Path release) throws IOException {
    assertKept(release, "library.txt", TODAY.library());
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyGeneratedMethodStays(Path release) throws Exception {
    assertKept(release, "generated.txt", TODAY.generated(release));
  }

  /** Without the tag, a new name would collide with the same name in a user's specification. */
  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void everyNewDeclarationOfTheLibraryIsMarkedSince(Path release) throws IOException {
    List<String> released = Files.readAllLines(release.resolve("surface/taken-names.txt"));
    assertThat(
            Surface.librarySymbols()
                .filter(symbol -> !symbol.doc().has(Tag.SINCE))
                .map(Symbol::name))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  @Test
  void aLostMemberAndANewAbstractMethodAreBreaksAndOtherAdditionsAreNot() {
    Listing released =
        Listing.parse(List.of("A", "  can be extended", "  demands f()", "  int f()", "  int g()"));
    Listing later =
        Listing.parse(List.of("A", "  can be extended", "  demands h()", "  int f()", "  int h()"));
    assertThat(released.breaksIn(later))
        .containsExactly("A has lost: int g()", "A now demands h()");
  }
}
