package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.internal.InstantForm;
import dev.entente.compiler.policy.internal.PortablePattern;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The tests of texts and of instants that XACML has only some of. */
final class TextAndTime {
  private TextAndTime() {}

  /** The built-in {@code matches}, of which at least one operand depends on the request. */
  static Symbolic matches(Residue value, Residue pattern, Directory directory, Position position) {
    Comparisons.refuseOpaque(value);
    if (!(pattern instanceof Residue.Known known)) {
      throw Inexpressible.at(
          position, "a pattern that the request gives", "match with patterns that the state holds");
    } else if (!(known.value() instanceof String source)
        || !(value instanceof Residue.Text text)
        || text.type() instanceof Type.Named) {
      return Symbolic.known(false);
    } else {
      requirePortable(source, position);
      // An element is no string, and matches nothing.
      Condition isElement =
          Conditions.is(
              text.attribute(),
              ValueSet.copyOf(
                  directory.known(text.type()).keySet().stream()
                      .filter(name -> name.matches(source))
                      .toList()));
      return Symbolic.truth(
          Conditions.and(
              new Condition.Matches(text.attribute(), source), Conditions.not(isElement)));
    }
  }

  private static void requirePortable(String source, Position position) {
    try {
      Pattern.compile(source);
      new PortablePattern(source).text();
    } catch (PatternSyntaxException malformed) {
      throw Inexpressible.at(
          position,
          "the pattern is malformed: " + malformed.getDescription(),
          "write it as java.util.regex.Pattern reads it");
    } catch (PortablePattern.Unportable part) {
      throw Inexpressible.at(
          position,
          "a pattern with " + part.getMessage(),
          "XACML has classes, groups, alternatives and counts, but no look-around, back-references"
              + " or word boundaries");
    }
  }

  /** The same value, if XACML can make each comparison of instants that it depends on. */
  static Symbolic checked(Symbolic value, Position position) {
    value.cases().forEach(one -> check(one.guard(), position));
    return value;
  }

  static void check(Condition condition, Position position) {
    condition.forEachTest(
        test -> {
          if (test instanceof Condition.Compare compare
              && (InstantForm.readsInstant(compare.left())
                  || InstantForm.readsInstant(compare.right()))
              && InstantForm.test(compare).isEmpty()) {
            throw Inexpressible.at(
                position,
                "this calculation with a dateTime",
                "compare an instant with a known one or with another, add a known number of"
                    + " seconds, or use common/time.casm");
          }
        });
  }
}
