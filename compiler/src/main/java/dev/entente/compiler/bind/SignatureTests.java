package dev.entente.compiler.bind;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;

/**
 * Under {@code Signature.TypeChecking}, gives each stored function a derived one that tells whether
 * a list of arguments, followed by a value, lies within its signature. The engines ask it about
 * each step's final updates.
 */
final class SignatureTests {
  private SignatureTests() {}

  static Symbol.Derived of(Declaration.Stored function, Globals globals, NameBinder names) {
    Position position = function.name().position();
    List<Declaration.TypeMention> types = new ArrayList<>(function.domain());
    types.add(function.range());
    Variable update = new Variable("update", false, Type.Basic.ANY, position);
    Term parts = new Term.Use(update, position);
    Term fits =
        TermBinder.equal(
            TermBinder.apply(Builtin.SIZE, position, parts),
            number(types.size(), position),
            position);
    for (int i = 0; i < types.size(); i++) {
      String type = globals.meant(types.get(i).names().get(0), position);
      if (globals.isBackground(type) || globals.domains.containsKey(type)) {
        Term part = TermBinder.apply(Builtin.NTH, position, parts, number(i + 1, position));
        Term unset = TermBinder.equal(part, new Term.Literal(null, position), position);
        Term fit =
            new Term.Logic(
                Term.Connective.OR, unset, names.isMember(part, type, position), position);
        fits = new Term.Logic(Term.Connective.AND, fits, fit, position);
      }
    }
    return new Symbol.Derived(
        function.name().text() + Machine.FITS, List.of(update), fits, Doc.NONE, position);
  }

  private static Term number(int value, Position position) {
    return new Term.Literal(Values.number(value), position);
  }
}
