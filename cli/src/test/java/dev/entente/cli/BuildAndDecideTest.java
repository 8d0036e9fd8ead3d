package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildAndDecideTest {
  private static final String STROKE = "../samples/stroke/ibac.casm";
  private static final String SMALL =
"""
CoreASM Small
use Standard
include \"coalition/basic.casm\"
init Start
rule Start = %s
""";
  private static final String ENDS = "{ CreateInfo(self, \"x\") program(self) := undef }";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path bundle;

  @BeforeAll
  static void buildAndMove() throws IOException {
    assertThat(Terminal.run("build", STROKE, "--out", shared.resolve("out")).status()).isZero();
    bundle = Files.move(shared.resolve("out/xacml"), shared.resolve("moved ü 100% #1"));
  }

  private static Terminal decide(String subject, String action, String... more) {
    Stream<Object> request =
        Stream.of(
            "decide",
            bundle,
            "--subject",
            subject,
            "--coalition",
            "StrokeCoalition",
            "--resource",
            "BloodSample",
            "--action",
            action);
    return Terminal.run(Stream.concat(request, Stream.of(more)).toArray());
  }

  private Terminal build(String start) throws IOException {
    return Terminal.run(
        "build",
        Files.writeString(folder.resolve("small.casm"), SMALL.formatted(start)),
        "--out",
        folder.resolve("out"));
  }

  private static Map<Path, String> contents(Path root) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        contents.put(root.relativize(file), Files.isDirectory(file) ? "" : Files.readString(file));
      }
    }
    return contents;
  }

  @Test
  void theLaboratoryAloneMayReadTheSampleAlsoAfterTheBundleHasMoved() {
    assertThat(decide("Laboratory", "read")).isEqualTo(new Terminal(0, "Permit\n", ""));
    assertThat(decide("Laboratory", "write").out()).isEqualTo("NotApplicable\n");
    assertThat(decide("Transport", "read").out()).isEqualTo("NotApplicable\n");
    assertThat(decide("Laboratory", "read", "--attr", "MemberOf=").out())
        .isEqualTo("NotApplicable\n");
    assertThat(decide("Labratory", "read").err()).contains("did you mean Laboratory?");
    decide("Laboratory", "read", "--attr", "Age=3").assertFailed(2, "it reads MemberOf");
  }

  @Test
  void anExplanationLeadsToTheLineThatSetTheRuleUp() throws IOException {
    Matcher line =
        Pattern.compile("set up at ibac.casm:(\\d+)")
            .matcher(decide("Laboratory", "read", "--explain").out());
    assertThat(line.find()).isTrue();
    assertThat(Files.readAllLines(Path.of(STROKE)).get(Integer.parseInt(line.group(1)) - 1))
        .contains("\"BloodSample\"", "\"Laboratory\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
"""
subject,coalition,resource,action
Laboratory,StrokeCoalition,BloodSample,read
\"=a, \"\"b\"\"\",ER,BloodSample,read
""",
        "\uFEFFRequests\r\n\r\n"
            + " Subject ;COALITION;\"Resource\";Action;\r\n"
            + ";;;;\r\n"
            + "Laboratory; StrokeCoalition ;BloodSample;read;\r\n\r\n"
            + "\"'=a, \"\"b\"\"\";ER;BloodSample;read;",
"""
subject\tcoalition\tresource\taction\tDecision
Laboratory\tStrokeCoalition\tBloodSample\tread\tDeny
=a, "b"\tER\tBloodSample\tread
"""
      })
  void aTableGivesTheSameResultHoweverItWasSaved(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      assertThat(
              Terminal.run(
                      "decide",
                      bundle,
                      "--requests",
                      Files.writeString(folder.resolve("r.csv"), text, charset))
                  .out())
          .isEqualTo(
"""
subject,coalition,resource,action,decision
Laboratory,StrokeCoalition,BloodSample,read,Permit
\"'=a, \"\"b\"\"\",ER,BloodSample,read,NotApplicable
""");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "who,what#r.csv:1: expected a header",
        "subject,coalition,resource,action//a,b,,d#r.csv:3: the row has no resource",
        "subject,coalition,resource,action/a,b,c,d,e#r.csv:2: the row has more cells",
        "subject,coalition,resource,action/\"a,b#r.csv:2: a quoted cell"
      })
  void aBadTableIsRefusedAtItsLine(String text, String message) throws IOException {
    Terminal.run(
            "decide",
            bundle,
            "--requests",
            Files.writeString(folder.resolve("r.csv"), text.replace('/', '\n')))
        .assertFailed(2, message);
  }

  @Test
  void eachUnknownNameInATableGetsOneNote() throws IOException {
    String table =
        """
        subject,coalition,resource,action
        laboratory,ER,BloodSample,read
        laboratory,ＥＲ,BloodSample,read
        """;
    assertThat(
            Terminal.run(
                    "decide",
                    bundle,
                    "--requests",
                    Files.writeString(folder.resolve("r.csv"), table))
                .err()
                .lines())
        .satisfiesExactly(
            note -> assertThat(note).contains("no subject laboratory; did you mean Laboratory?"),
            note -> assertThat(note).contains("no coalition ＥＲ", "other Unicode characters"));
  }

  @Test
  void theTableOfAllRequestsReadsBackAsItself() throws IOException {
    String all = Terminal.run("decide", bundle, "--all").out();
    assertThat(all.lines())
        .hasSize(1 + 11 * 11 * 7 * 4)
        .contains("Laboratory,StrokeCoalition,BloodSample,read,Permit");
    assertThat(
            Terminal.run(
                    "decide",
                    bundle,
                    "--requests",
                    Files.writeString(folder.resolve("all.csv"), all))
                .out())
        .isEqualTo(all);
  }

  @Test
  void eachFailureGivesOneMessageAndLeavesEarlierOutputWhole() throws IOException {
    assertThat(build(ENDS).status()).isZero();
    Map<Path, String> before = contents(folder.resolve("out"));
    Terminal.run("build", folder.resolve("missing.casm"), "--out", folder.resolve("out"))
        .assertFailed(2, "missing.casm", "no such file");
    build("{ skip").assertFailed(1, "small.casm:6:1: error[syntax]");
    build("CreateInfo(self, 1)").assertFailed(1, "small.casm:5:31: error[wrong-argument]");
    build("forall n in {1, 2} do x := n")
        .assertFailed(1, "small.casm:5:36: error[clash]", "set to 1", "set to 2", "step 1");
    build("skip").assertFailed(3, "has not ended after 100000 steps");
    build("print 1 to \"file.txt\"").assertFailed(1, "no access to files");
    build("{ extend Information with i do skip program(self) := undef }")
        .assertFailed(1, "error[bad-name]");
    build(
            ENDS.replace("self, \"x\"", "N, \"bell \u0007\"")
                .replace("{", "seqblock SetUpEmptyAgent(\"N\") N := CallByName(\"N\")")
                .replace("}", "endseqblock"))
        .assertFailed(1, "XML cannot");
    assertThat(contents(folder.resolve("out"))).isEqualTo(before);
  }

  @Test
  void aBuildRemovesItsOwnStaleFilesAndNoOthers() throws IOException {
    Path out = folder.resolve("out");
    Terminal.run("build", "../samples/dispensing/dsod.casm", "--out", out);
    Path own = Files.writeString(out.resolve("xacml/policies/notes.txt"), "mine");
    Path edited = Files.writeString(out.resolve("rbac/rbac.json"), "edited");
    assertThat(build(ENDS).status()).isZero();
    assertThat(own).hasContent("mine");
    assertThat(out.resolve("rbac").toFile().listFiles()).containsExactly(edited.toFile());
    assertThat(out.resolve("java/entente/generated").toFile().list())
        .containsExactlyInAnyOrder("Small.java", "SmallRules.java", "SmallXacmlRequest.java");
  }

  @Test
  void aBuildOverwritesNoFileThatItDidNotWrite() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectories(folder.resolve("out/xacml")).resolve("pdp.xml"), "mine");
    build(ENDS).assertFailed(2, "pdp.xml", "something else is there");
    assertThat(contents(folder.resolve("out")))
        .hasSize(3)
        .containsEntry(Path.of("xacml/pdp.xml"), Files.readString(own));
  }

  @Test
  void theSameInputGivesTheSameBytesFromAnyFolder() throws IOException {
    Path copy = Files.copy(Path.of("../samples/dispensing/dsod.casm"), folder.resolve("dsod.casm"));
    Terminal.run("build", "../samples/dispensing/dsod.casm", "--out", folder.resolve("one"));
    Terminal.run("build", copy, "--out", folder.resolve("two"));
    assertThat(contents(folder.resolve("one")))
        .hasSizeGreaterThan(20)
        .isEqualTo(contents(folder.resolve("two")));
  }
}
