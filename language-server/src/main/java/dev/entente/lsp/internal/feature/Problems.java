package dev.entente.lsp.internal.feature;

import dev.entente.compiler.source.SourceFile;
import dev.entente.lsp.internal.index.SourceText;
import dev.entente.lsp.internal.workspace.Analysis;
import dev.entente.lsp.internal.workspace.ReadOnlyCopies;
import dev.entente.lsp.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/**
 * The diagnostics of the open documents and all that they are checked with, and their quick fixes.
 */
public final class Problems {
  private Problems() {}

  /** The problems by URI. Each open document has an entry. */
  public static Map<String, Set<Problem>> of(Workspace workspace) {
    Map<String, Set<Problem>> problems = new LinkedHashMap<>();
    Map<Path, Analysis> analyses = new LinkedHashMap<>();
    for (Path open : workspace.editable()) {
      problems.put(workspace.uri(open), new LinkedHashSet<>());
      workspace.around(open).forEach(analysis -> analyses.put(analysis.root(), analysis));
    }
    Map<SourceFile, SourceText> texts = new HashMap<>();
    for (Analysis analysis : analyses.values()) {
      analysis
          .diagnostics()
          .forEach(
              found -> {
                SourceFile file = found.position().file();
                Problem problem = Problem.of(found, texts.computeIfAbsent(file, SourceText::new));
                boolean isForeign = ReadOnlyCopies.isNeededFor(file);
                problems
                    .computeIfAbsent(
                        isForeign ? workspace.uri(analysis.root()) : workspace.uri(file),
                        uri -> new LinkedHashSet<>())
                    .add(
                        isForeign
                            ? atTop(
                                problem.shown(),
                                found.position().fileAndLine(),
                                workspace.uri(file))
                            : problem);
              });
    }
    return problems;
  }

  /** What shows in the library or in a jar is caused by the specification that includes it. */
  private static Problem atTop(Diagnostic shown, String place, String uri) {
    shown.setRelatedInformation(
        List.of(
            new DiagnosticRelatedInformation(
                new Location(uri, shown.getRange()), "It shows here.")));
    shown.setMessage("in " + place + ": " + shown.getMessage());
    shown.setRange(new Range(new Position(0, 0), new Position(0, 0)));
    return new Problem(shown, "", null);
  }

  /** The fixes for the problems on the lines of {@code range}. */
  public static List<CodeAction> fixes(Workspace workspace, String uri, Range range) {
    List<CodeAction> actions = new ArrayList<>();
    for (Problem problem : of(workspace).getOrDefault(uri, Set.of())) {
      int line = problem.shown().getRange().getStart().getLine();
      TextEdit fix = problem.fix();
      if (fix != null && range.getStart().getLine() <= line && line <= range.getEnd().getLine()) {
        CodeAction action = new CodeAction(problem.fixTitle());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(problem.shown()));
        action.setEdit(new WorkspaceEdit(Map.of(uri, List.of(fix))));
        actions.add(action);
      }
    }
    return actions;
  }
}
