package dev.entente.analysis.explore.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.templates.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** The explorer's HTML, with its scripts and styles inside. */
public final class PageText {
  private static final String CYTOSCAPE =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js";

  private PageText() {}

  /** A page that holds a run, and works offline. */
  public static String ofRun(String name, JsonNode run) {
    // Without a "<" the text can end neither its script element nor a comment.
    String data = run.toString().replace("<", "\\u003c");
    return Template.EXPLORER.render(
        Map.of(
            "name",
            name,
            "run",
            data,
            "live",
            false,
            "library",
            run.path("diagrams").isEmpty() ? "" : cytoscape()));
  }

  /** A page that holds nothing of the model, and asks its server for it. */
  public static String live() {
    return Template.EXPLORER.render(
        Map.of("name", "Entente", "run", "", "live", true, "library", cytoscape()));
  }

  private static String cytoscape() {
    try (InputStream in = requireNonNull(PageText.class.getResourceAsStream(CYTOSCAPE))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
