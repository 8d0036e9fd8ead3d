package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MutatedSourcesTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
  private static final List<String> SOURCES = sources();

  private static List<String> sources() {
    try {
      List<String> sources = new ArrayList<>();
      for (Path file : Specs.files(Path.of("src/test/resources"))) {
        sources.add(Files.readString(file));
      }
      sources.addAll(
          Collections.nCopies(10, Files.readString(Path.of("../samples/dispensing/dsod.casm"))));
      return sources;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Property(seed = "1", tries = 4_000)
  void aMutatedOrTruncatedSourceGivesAModelOrAnError(@ForAll Random random) {
    List<String> tokens = new ArrayList<>(tokens(random));
    List<String> donors = tokens(random);
    for (int changes = 1 + random.nextInt(3); changes > 0 && !tokens.isEmpty(); changes--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(6)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.subList(at, tokens.size()).clear();
        case 2 -> tokens.add(at, " " + donors.get(random.nextInt(donors.size())) + " ");
        case 3 ->
            tokens.set(
                at, Character.toString(random.nextInt(random.nextBoolean() ? 128 : 0x11000)));
        case 4 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
        default -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
      }
    }
    String text = String.join("", tokens);
    FrontEnd.Result result =
        org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> Specs.compile(text), text);
    assertThat(result.specification() != null || result.hasErrors()).as(text).isTrue();
    assertThat(result.diagnostics()).allSatisfy(found -> assertThat(found.render()).contains("^"));
  }

  private static List<String> tokens(Random random) {
    return TOKEN
        .matcher(SOURCES.get(random.nextInt(SOURCES.size())))
        .results()
        .map(found -> found.group())
        .toList();
  }
}
