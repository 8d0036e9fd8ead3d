package dev.entente.compiler.java;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Specs;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Generated code compiles without a warning, whatever the names and sizes, and does what the
 * interpreter does.
 */
class GeneratedCodeTest {
  private static void assertCompilesAndPrints(String declarations, String main, String expected)
      throws Exception {
    String text = Specs.once(declarations, main);
    Specs.deep(
        () -> {
          Specification model = Specs.compile(text).checked();
          JavaBackEnd backEnd = new JavaBackEnd(model, "p");
          Engine engine =
              Engine.of(
                  ClassFiles.compile(List.of(backEnd.api(), backEnd.rules())).loader(),
                  backEnd.rulesClassName());
          assertThat(Specs.output(engine, 0, 3))
              .isEqualTo(expected + "\n")
              .isEqualTo(Specs.output(Engine.reference(model), 0, 3));
          return true;
        });
  }

  private static String times(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining(separator));
  }

  @Test
  void namesThatJavaOrTheRuntimeUses() throws Exception {
    String words =
        "class int null var yield record _ __ java dev equals hashCode wait getClass assign members"
            + " test plus apply run steps builder query UNDEF Object"
            + " String Override fault site rule_ arguments into_ name settings Builder Table Place Größe größe 名前 i I start signature monitored_ part$1"
                .replace("$", "");
    List<String> names = List.of(words.split(" ", -1));
    String lets = names.stream().map(name -> "let " + name + " = 1 in ").collect(joining());
    for (String declaration :
        List.of(
            "function %s : NUMBER -> NUMBER",
            "function monitored %s : NUMBER -> STRING",
            "derived %1$s(%1$s) = %1$s",
            "rule %1$s(%1$s) = result := %1$s",
            "universe %s",
            "function %1$s_f : %1$s -> SET /* of Agents */ enum %1$s = {%1$s_m}")) {
      assertCompilesAndPrints(
          names.stream().map(declaration::formatted).collect(joining("\n")),
          lets + "print " + String.join(" + ", names),
          "" + names.size());
    }
    assertCompilesAndPrints(
        "enum Words = {" + String.join(", ", names) + ", values, valueOf, ordinal}",
        "print |Words|",
        "" + (names.size() + 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Object",
        "List",
        "Set",
        "Agent",
        "Outcome",
        "Exports",
        "StateMachine",
        "Handle",
        "Compiled",
        "class",
        "名前",
        "Signature",
        "Double"
      })
  void aSpecificationOrUniverseNamedLikeAClassThatTheCodeUses(String name) {
    String text =
        Specs.once(
            "universe Other universe RuleValue universe "
                + (name.equals("Set") ? "List" : "Set")
                + "\nfunction f : Other -> LIST /* of Other */",
            "print {1}");
    JavaBackEnd backEnd =
        new JavaBackEnd(
            Specs.compile(text.replace("CoreASM Test", "CoreASM " + name)).checked(), "p");
    assertThat(ClassFiles.compile(List.of(backEnd.api(), backEnd.rules())).classes())
        .containsKey(backEnd.api().className());
  }

  @Test
  void textStaysTextInStringsAndComments() throws Exception {
    String hostile = "$L $S \\\\u000a \\\" */ /* <b>&amp; {@link x} %s é \uD83D\uDE00";
    assertCompilesAndPrints(
        "/** \\u002a\\u002f $T <script> @deprecated {@code \\uZZ */ rule Documented = skip",
        "print \"" + hostile + "\"",
        hostile.replace("\\\\", "\\").replace("\\\"", "\""));
  }

  @Test
  void aRuleOfFiveThousandStatements() throws Exception {
    assertCompilesAndPrints(
        "",
        "n := 0 let k = 2 in seqblock "
            + times(5_000, "\n", i -> "if n >= 0 then n := n + k")
            + " endseqblock print n",
        "10000");
    assertCompilesAndPrints(
        "",
        "{" + times(5_000, "\n", i -> "f(" + i + ") := \"v" + i + "\"") + "} print f(4999)",
        "v4999");
  }

  @Test
  void aTableOfTenThousandEntries() throws Exception {
    assertCompilesAndPrints(
        "function t : STRING -> NUMBER initially {"
            + times(10_000, ", ", i -> "\"k" + i + "\" -> " + i)
            + "}",
        "print t(\"k9999\")",
        "9999");
    assertCompilesAndPrints(
        "enum Big = {" + times(10_000, ", ", i -> "m" + i) + "} function b : -> Big",
        "b := m9999 print |Big| + \" \" + b",
        "10000 m9999");
  }

  @Test
  void deepNestingAndLongChains() throws Exception {
    assertCompilesAndPrints(
        "", "n := 1999 " + times(2_000, " else ", i -> "if n = " + i + " then print " + i), "1999");
    assertCompilesAndPrints(
        "",
        "n := 1 print "
            + times(3_000, " + ", i -> "n")
            + " + \" \" + ("
            + times(3_000, " and ", i -> "n > 0")
            + ")",
        "3000 true");
    assertCompilesAndPrints(
        "",
        times(400, " ", i -> "let v" + i + " = " + i + " in")
            + " print "
            + times(400, " + ", i -> "v" + i),
        "79800");
    assertCompilesAndPrints("", "print strlen(\"" + "é".repeat(70_000) + "\")", "70000");
  }

  @Test
  void thousandsOfDeclarations() throws Exception {
    String declarations =
        times(
            3_000,
            "\n",
            i ->
                "function f%1$s : -> NUMBER initially %1$s derived d%1$s = f%1$s + 1 rule R%1$s(x) = print d%1$s + x"
                    .formatted(i));
    assertCompilesAndPrints(declarations, "R2999(1)", "3001");
  }
}
