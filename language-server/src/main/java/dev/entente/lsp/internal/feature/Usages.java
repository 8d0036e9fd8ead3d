package dev.entente.lsp.internal.feature;

import dev.entente.compiler.source.SourceFile;
import dev.entente.lsp.internal.index.Meaning;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.workspace.Analysis;
import dev.entente.lsp.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The mentions of one thing in every specification that has it. If two specifications each declare
 * a name that a module of both uses, the two count as one thing.
 */
final class Usages {
  /** A mention's file and offset. */
  record Place(Path file, int offset) {}

  final Map<Place, Mention> mentions = new LinkedHashMap<>();
  final Set<Analysis> analyses = new LinkedHashSet<>();

  Usages(Workspace workspace, Path file, Mention start) {
    Map<Path, List<Analysis>> containing = new HashMap<>();
    Map<Path, Analysis> byRoot = new HashMap<>();
    Map<SourceFile, Path> paths = new HashMap<>();
    Set<Meaning> seen = new HashSet<>();
    Deque<Place> waiting = new ArrayDeque<>(List.of(new Place(file, start.name().start())));
    while (!waiting.isEmpty()) {
      Place place = waiting.remove();
      for (Analysis found : containing.computeIfAbsent(place.file(), workspace::containing)) {
        Analysis analysis = byRoot.computeIfAbsent(found.root(), root -> found);
        Optional<Meaning> meaning =
            analysis
                .file(place.file())
                .flatMap(in -> analysis.index().at(in, place.offset()))
                .map(Mention::meaning)
                .filter(seen::add);
        for (Mention mention : meaning.map(Meaning::mentions).orElse(List.of())) {
          analyses.add(analysis);
          Place next =
              new Place(
                  paths.computeIfAbsent(mention.sourceFile(), workspace::path),
                  mention.name().start());
          if (mentions.putIfAbsent(next, mention) == null && !mention.sourceFile().isLibrary()) {
            waiting.add(next);
          }
        }
      }
    }
  }
}
