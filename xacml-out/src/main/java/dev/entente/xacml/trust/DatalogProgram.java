package dev.entente.xacml.trust;

import static java.util.stream.Collectors.joining;

import dev.entente.runtime.internal.value.Values;
import dev.entente.templates.Template;
import dev.entente.xacml.document.UnwritableText;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The statements of a model with the axioms of Secure Tropos, as a program for clingo. */
public final class DatalogProgram {
  private DatalogProgram() {}

  /**
   * The text of the program.
   *
   * @throws UnwritableText if clingo cannot hold a depth or a name
   */
  public static String of(List<Fact> statements) {
    return Template.TROPOS_PROGRAM.render(
        Map.of("facts", statements.stream().flatMap(DatalogProgram::fact).toList()));
  }

  private static Stream<String> fact(Fact statement) {
    String format =
        switch (statement.kind()) {
          case OWNS -> "owns(%s)";
          case PROVIDES -> "provides(%s)";
          case REQUESTS -> "requests(%s)";
          case DEPENDS -> "depends(%s)";
          case TRUSTS -> "trust(perm,%s)";
          case DELEGATES -> "delegate(perm,%s)";
          case DENIALS -> "delDenial(%s)";
          case PROHIBITS -> "prohibition(%s)";
          case AND -> "and_subservice(%s)";
          case OR -> "or_subservice(%s)";
          case COMPLETE, PERMISSIONS -> "";
        };
    double depth = statement.depth();
    if (depth > Integer.MAX_VALUE && !Double.isInfinite(depth)) {
      throw new UnwritableText("the depth " + Values.text(depth) + " is past clingo's integers");
    } else if (statement.names().stream().anyMatch(name -> name.indexOf(0) >= 0)) {
      throw new UnwritableText("clingo cannot hold a name with the character U+0000");
    }
    String names = statement.names().stream().map(Fact::quoted).collect(joining(","));
    String last = depth == 0 ? "" : Double.isInfinite(depth) ? ",#sup" : "," + Values.text(depth);
    return format.isEmpty() ? Stream.of() : Stream.of(format.formatted(names + last));
  }
}
