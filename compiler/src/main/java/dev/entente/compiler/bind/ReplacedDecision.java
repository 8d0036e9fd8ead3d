package dev.entente.compiler.bind;

import dev.entente.compiler.model.Tag;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets a user's decision rule take the name of the library's, and with it the types of its
 * parameters.
 */
final class ReplacedDecision {
  private ReplacedDecision() {}

  static Program removeFrom(Program program) {
    List<Declaration> declarations = new ArrayList<>(program.declarations());
    List<Declaration.NamedRule> decisions = new ArrayList<>();
    for (Declaration declaration : declarations) {
      if (declaration instanceof Declaration.NamedRule rule
          && Docs.has(rule.comment(), Tag.DECISION)) {
        decisions.add(rule);
      }
    }
    for (Declaration.NamedRule own : decisions) {
      for (Declaration.NamedRule shipped : decisions) {
        if (!isShipped(own)
            && isShipped(shipped)
            && own.name().text().equals(shipped.name().text())) {
          declarations.removeIf(declaration -> declaration == shipped);
          declarations.replaceAll(
              declaration -> declaration == own ? typedLike(own, shipped) : declaration);
        }
      }
    }
    return new Program(program.files(), program.plugins(), declarations, program.strayComments());
  }

  private static boolean isShipped(Declaration declaration) {
    return declaration.name().position().file().isLibrary();
  }

  private static Declaration typedLike(Declaration.NamedRule own, Declaration.NamedRule shipped) {
    List<Declaration.Parameter> parameters = new ArrayList<>(own.parameters());
    for (int i = 0; i < Math.min(parameters.size(), shipped.parameters().size()); i++) {
      if (parameters.get(i).type() == null) {
        parameters.set(
            i,
            new Declaration.Parameter(
                parameters.get(i).name(), shipped.parameters().get(i).type()));
      }
    }
    return new Declaration.NamedRule(own.name(), parameters, own.body(), own.comment());
  }
}
