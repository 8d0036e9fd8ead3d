package dev.entente.compiler.bind;

import dev.entente.compiler.model.Tag;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the library's declarations that others take the place of: its decision rule for a user's
 * of the same name, and what is marked {@code @replaceable}. A rule that replaces another inherits
 * the types of its parameters.
 */
final class ReplacedDeclarations {
  private ReplacedDeclarations() {}

  static Program apply(Program program) {
    List<Declaration> declarations = new ArrayList<>(program.declarations());
    for (Declaration shipped : program.declarations()) {
      if (isShipped(shipped)
          && (DocReader.has(shipped, Tag.REPLACEABLE) || DocReader.has(shipped, Tag.DECISION))) {
        declarations.stream()
            .filter(other -> replaces(other, shipped))
            .findFirst()
            .ifPresent(
                own -> {
                  declarations.removeIf(declaration -> declaration == shipped);
                  declarations.replaceAll(
                      declaration -> declaration == own ? typedLike(own, shipped) : declaration);
                });
      }
    }
    return new Program(program.files(), program.plugins(), declarations, program.strayComments());
  }

  private static boolean replaces(Declaration other, Declaration shipped) {
    if (other.getClass() != shipped.getClass()
        || !other.name().text().equals(shipped.name().text())) {
      return false;
    } else if (!DocReader.has(shipped, Tag.REPLACEABLE)) {
      return !isShipped(other) && DocReader.has(other, Tag.DECISION);
    }
    // A specification that is older than the declaration has its name by accident.
    return isShipped(other)
        ? !DocReader.has(other, Tag.REPLACEABLE)
        : !DocReader.has(shipped, Tag.SINCE);
  }

  static boolean isShipped(Declaration declaration) {
    return declaration.name().position().file().isLibrary();
  }

  private static Declaration typedLike(Declaration replacement, Declaration replaced) {
    if (!(replacement instanceof Declaration.NamedRule own
        && replaced instanceof Declaration.NamedRule shipped)) {
      return replacement;
    }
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
