package dev.entente.compiler.specialize;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Quotes, for a decision in the user's own code, the tests of the {@code if}s around it. */
final class SourceStatements {
  private static final int LONGEST = 1_000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|//[^\\n]*+|(?s:/\\*.*?\\*/)|[\\p{L}\\p{N}_]++|\\s++|(?s:.)");

  /** One {@code if} on the way to a decision, and whether its test held. */
  private record Turn(Node fork, boolean held) {}

  private final Specification specification;
  private final Map<Position, String> statements = new HashMap<>();

  SourceStatements(Specification specification) {
    this.specification = specification;
  }

  Clause attachTo(Clause clause) {
    if (clause.decision() == Decision.INDETERMINATE || clause.origin().file().isLibrary()) {
      return clause;
    }
    return new Clause(
        clause.condition(),
        clause.decision(),
        clause.origin(),
        clause.sources(),
        clause.obligations(),
        statements.computeIfAbsent(clause.origin(), this::statement));
  }

  /**
   * The tests that held. Those that failed are named only where the decision stands in their last
   * else.
   */
  private String statement(Position origin) {
    Deque<Turn> turns = new ArrayDeque<>();
    if (specification.definitions().stream()
        .noneMatch(
            definition ->
                definition.position().file() == origin.file()
                    && find(definition.body(), origin, turns))) {
      return "";
    }
    List<Turn> way = List.copyOf(turns);
    int lastHeld =
        IntStream.range(0, way.size()).filter(index -> way.get(index).held()).max().orElse(-1);
    List<String> parts = new ArrayList<>();
    for (int index = 0; index < way.size(); index++) {
      if (way.get(index).held() || index > lastHeld) {
        String test = testOf(way.get(index).fork().position());
        if (test.isEmpty()) {
          return "";
        }
        parts.add(way.get(index).held() ? test : "not (" + test + ")");
      }
    }
    String whole =
        parts.stream()
            .map(
                part ->
                    parts.size() > 1
                            && !part.startsWith("not (")
                            && part.matches(".*\\b(or|xor|implies|exists|forall|if)\\b.*")
                        ? "(" + part + ")"
                        : part)
            .collect(joining(" and "));
    return whole.length() > LONGEST ? "" : whole;
  }

  private static boolean find(Node node, Position origin, Deque<Turn> turns) {
    if ((node instanceof Term.Literal || node instanceof Term.Read)
        && node.position().equals(origin)) {
      return true;
    }
    List<Node> children = node.children();
    for (int index = 0; index < children.size(); index++) {
      if (find(children.get(index), origin, turns)) {
        if (index > 0 && (node instanceof Rule.If || node instanceof Term.Conditional)) {
          turns.addFirst(new Turn(node, index == 1));
        }
        return true;
      }
    }
    return false;
  }

  /**
   * The text between an {@code if} and its {@code then}, on one line and without comments; empty
   * for any other fork.
   */
  private static String testOf(Position fork) {
    String first = fork.file().line(fork.line());
    String rest =
        first.substring(
                first.offsetByCodePoints(
                    0, Math.min(fork.column() - 1, first.codePointCount(0, first.length()))))
            + "\n"
            + IntStream.rangeClosed(1, 40)
                .mapToObj(below -> fork.file().line(fork.line() + below))
                .collect(joining("\n"));
    Matcher tokens = TOKEN.matcher(rest);
    if (!tokens.find() || !tokens.group().equals("if")) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (int open = 1; tokens.find(); ) {
      String token = tokens.group();
      open += token.equals("if") ? 1 : token.equals("then") ? -1 : 0;
      if (open == 0) {
        return text.toString().strip();
      }
      boolean isGap = token.isBlank() || token.startsWith("//") || token.startsWith("/*");
      text.append(
          !isGap ? token : text.isEmpty() || text.charAt(text.length() - 1) == ' ' ? "" : " ");
    }
    return "";
  }
}
