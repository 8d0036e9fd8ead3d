package dev.entente.toolchain.internal.play;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the moves of a play as a specification: the one that was played, with a set-up and a test.
 */
final class Script {
  private final Stage stage;
  private final String base;
  private final String setUp;

  /** The name of the test. */
  final String test;

  Script(Stage stage, String fileName) {
    this.stage = stage;
    base =
        stage.model() == null
            ? stage.specification().files().get(0).text().replace("\r\n", "\n")
            : Stage.blankText(stage.model(), specificationName(fileName));
    setUp = stage.model() == null ? freeName(stage.specification(), "SetUp", Set.of()) : "SetUp";
    test = freeName(stage.specification(), "AsPlayed", Set.of());
  }

  /** {@code my-ward.casm} gives {@code MyWard}. */
  private static String specificationName(String fileName) {
    String name =
        Stream.of(fileName.replaceFirst("\\.casm$", "").split("[^A-Za-z0-9]+", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    return name.matches("[A-Z].*") ? name : "Model" + name;
  }

  /**
   * A name that is no word of any file of the specification: the wanted one, or that with a number.
   */
  static String freeName(Specification specification, String wanted, Collection<String> taken) {
    for (int number = 0; ; number++) {
      String name = number == 0 ? wanted : wanted + number;
      Pattern word = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
      if (!taken.contains(name)
          && specification.files().stream().noneMatch(file -> word.matcher(file.text()).find())) {
        return name;
      }
    }
  }

  /** The rule that expects a request to get a result. */
  static String expectation(
      Operation request, List<String> arguments, String result, String words) {
    return "let effect <- %s in\n    ExpectEqual(effect, %s, %s)"
        .formatted(
            call(request.symbol().name(), arguments),
            result,
            SourceTerms.quoted("the answer when " + words));
  }

  static String call(String name, List<String> arguments) {
    return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
  }

  /**
   * The whole file.
   *
   * @param setUpMoves what becomes part of the init step
   * @param further the rules that end the test
   * @param goesOn whether the init agent still runs the init rule after the init step
   */
  String text(List<Move> setUpMoves, List<Move> testMoves, List<String> further, boolean goesOn) {
    StringBuilder text =
        new StringBuilder(setUpMoves.isEmpty() || stage.model() != null ? base : withOwnInit());
    text.append(base.endsWith("\n") ? "" : "\n");
    List<String> testRules = rules(testMoves);
    testRules.addAll(further);
    String needed =
        testMoves.stream()
                .allMatch(move -> move.is(Operation.Kind.CHANGE) || move.is(Operation.Kind.REQUEST))
            ? "testing/expect.casm"
            : "testing/steps.casm";
    if (!testRules.isEmpty()
        && stage.specification().files().stream()
            .noneMatch(file -> file.isLibrary() && file.name().equals(needed))) {
      String include = "include \"" + needed + "\"\n";
      int lastInclude = text.lastIndexOf("\ninclude \"");
      if (stage.model() != null) {
        text.insert(text.indexOf("\n", lastInclude + 1) + 1, include);
      } else {
        text.append(
                Pattern.compile("\\buse\\s+Modularity\\b").matcher(base).find()
                    ? "\n"
                    : "\nuse Modularity\n")
            .append(include);
      }
    }
    String declarations =
        Stream.concat(setUpMoves.stream(), testMoves.stream())
            .map(Move::declaration)
            .collect(Collectors.joining());
    text.append(declarations.isEmpty() ? "" : "\n" + declarations);
    List<String> setUpRules = rules(setUpMoves);
    String init = Operation.initName(stage.specification());
    if (stage.model() != null) {
      setUpRules.add("program(self) := undef");
    } else if (!setUpRules.isEmpty()) {
      setUpRules.add(0, init);
      if (goesOn) {
        setUpRules.add("program(self) := @" + init);
      }
    }
    return text
        + declaration("", setUp, setUpRules)
        + declaration("/** @test */\n", test, testRules);
  }

  private String withOwnInit() {
    String init = Operation.initName(stage.specification());
    Matcher line = Pattern.compile("\\binit\\s+" + Pattern.quote(init) + "\\b").matcher(base);
    if (!line.find()) {
      throw new Refusal(
          "the init rule is named in an included file, so a set-up cannot take its place; save a"
              + " scenario");
    }
    return line.replaceAll(Matcher.quoteReplacement("init " + setUp));
  }

  private static String declaration(String comment, String name, List<String> rules) {
    return rules.isEmpty()
        ? ""
        : "\n"
            + comment
            + "rule "
            + name
            + " = seqblock\n  "
            + String.join("\n  ", rules)
            + "\nendseqblock\n";
  }

  /** Derived results are settled once after a row of changes, and rows of steps become one. */
  private List<String> rules(List<Move> moves) {
    List<String> rules = new ArrayList<>();
    int steps = 0;
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      Move next = i + 1 < moves.size() ? moves.get(i + 1) : null;
      if (move.operation() != null) {
        rules.add(move.source());
      } else if (next != null && next.operation() == null) {
        steps += move.steps();
      } else {
        rules.add("RunSteps(" + (steps + move.steps()) + ")");
        steps = 0;
      }
      if (move.is(Operation.Kind.CHANGE) && (next == null || !next.is(Operation.Kind.CHANGE))) {
        stage.specification().tagged(Tag.SETTLES).forEach(settling -> rules.add(settling.name()));
      }
    }
    return rules;
  }
}
