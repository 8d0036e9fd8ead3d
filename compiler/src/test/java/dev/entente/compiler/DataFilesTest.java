package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.load.Engine;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFilesTest {
  private static final String STAFF =
      """
      CoreASM T use Standard init Start
      enum Job = {nurse, doctor}
      universe Person = {Matron}
      /** @name */ function Name : ELEMENT -> STRING
      rule Start = { print "init"  if started = true then program(self) := undef  started := true }
      /** @data "staff.csv" */
      rule Hire(fullName /* : STRING */, job /* : Job */, boss /* : Person */, rate /* : NUMBER */) =
        if taken(fullName) = true then print "refused: the name " + fullName + " is taken"
        else if rate = 13 then { if undef then skip }
        else extend Person with p do {
          Name(p) := fullName  taken(fullName) := true
          print [fullName, job, if Name(boss) = undef then boss else Name(boss), rate]
        }
      """;

  private static final String HEADER = "fullName,job,boss,rate\n";

  @TempDir Path folder;

  private FrontEnd.Result compile(String specification, String table) throws IOException {
    Files.writeString(folder.resolve("staff.csv"), table);
    return Specs.compile(Files.writeString(folder.resolve("t.casm"), specification));
  }

  @Test
  void rowsAreCalledOnceAfterTheInitRuleAndSeeEachOther() throws IOException {
    String table =
        "\uFEFFStaff \"of 2030;;;\r\n\r\n"
            + "RATE;Note;Full Name;Boss;Job;\r\n"
            + "1.234,5;x;\"Ann; \"\"A\"\"\";Matron;Doctor\r\n"
            + ";;;;\r\n"
            + "0,5;\"two\n"
            + "lines\"; Zoë\u00a0;\"Ann; \"\"A\"\"\";nurse;\r\n"
            + ";;$L \\u0022\u200b;;nurse";
    for (Engine engine : Specs.bothEngines(compile(STAFF, table).checked())) {
      assertThat(Specs.output(engine, 0, 5))
          .isEqualTo(
              """
              init
              [Ann; "A", doctor, Matron, 1234.5]
              [Zoë, nurse, Ann; "A", 0.5]
              [$L \\u0022, nurse, undef, undef]
              init
              """);
    }
  }

  @Test
  void aColumnWithoutATypeIsNumbersOrTruthsOnlyIfAllOfItIs() throws IOException {
    String specification =
        Specs.once(
            """
            enum Job = {nurse, doctor}
            /** @data "staff.csv" */
            rule Row(id, age, on, what, jobs /* : SET of Job */, from2 /* : NUMBER */) =
              { print [STRING(id), age + 1, on = true, what memberof Job, jobs, from2]  result := 1 }
            """,
            "skip");
    String table =
        """
        id\tage\ton\twhat\tjobs\tfrom2
        007\t17\tTRUE\tnurse\tdoctor, nurse\t1970-01-02
        8\t1,5\tfalse\tcook\t\t1970-01-01T01:00:05+01:00
        """;
    for (Engine engine : Specs.bothEngines(compile(specification, table).checked())) {
      assertThat(Specs.output(engine, 0, 5))
          .isEqualTo(
              """
              [true, 18, true, true, {nurse, doctor}, 86400]
              [true, 2.5, false, false, undef, 5]
              """);
    }
    assertThat(compile(specification, table + "9\tn/a\t\t\t\t\n").diagnostics())
        .extracting(Diagnostic::message)
        .containsExactly("row 4, column age: \"n/a\" is no number, as others in this column are");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Ann,nurze,,1     # 2 # row 2, column job: "nurze" is not a member of Job; did you mean nurse?
          Ann,nurse,,1 EUR # 2 # row 2, column rate: "1 EUR" is no number
          Ann,nurse,,"1,234" # 2 # row 2, column rate: "1,234" may have a decimal mark or a thousands
          FullName,job,boss,rate # 2 # row 2 repeats the header
          Ann,nurse,,1,5   # 2 # the row has more cells than the header
          "Ann,nurse,,1    # 2 # a quoted cell does not end
          """)
  void aBadRowIsAnErrorAtItsLine(String row, int line, String message) throws IOException {
    assertThat(compile(STAFF, HEADER + row).diagnostics())
        .singleElement()
        .satisfies(
            found ->
                assertThat(found.headline())
                    .contains("staff.csv:" + line + ":", "error[bad-data]: " + message));
  }

  @Test
  void aMissingOrDoubledColumnIsAnError() throws IOException {
    assertThat(compile(STAFF, "title\nfullName,job,rate\n").diagnostics().get(0).headline())
        .endsWith("staff.csv:2:1: error[bad-data]: the header has no column boss");
    assertThat(compile(STAFF, "JOB," + HEADER).diagnostics().get(0).message())
        .isEqualTo("there are two columns job");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Ann,nurse,,1    # staff.csv:3:1: row 3, column fullName: refused: the name Ann is taken
          Bob,nurse,Eve,1 # staff.csv:3:1: row 3, column boss: no member of Person is called "Eve"
          Bob,nurse,,13   # not true or false, for row 3 of staff.csv
          """)
  void aRowThatIsRefusedOrFailsFailsTheInitStep(String row, String message) throws IOException {
    for (Engine engine :
        Specs.bothEngines(compile(STAFF, HEADER + "Ann,nurse,,1\n" + row).checked())) {
      assertThatThrownBy(() -> Specs.run(engine, new Settings(), 1))
          .isInstanceOf(StepFailure.class)
          .hasMessageContaining(message);
    }
  }

  @Test
  void aGeneratedMachineCarriesMoreRowsThanAClassHasConstants() throws IOException {
    StringBuilder table = new StringBuilder(HEADER + "p0,nurse,Matron,0\n");
    IntStream.range(1, 70_000).forEach(i -> table.append("p" + i + ",nurse,p" + i / 2 + ",1\n"));
    Engine engine = Engine.compiled(compile(STAFF, table.toString()).checked());
    assertThat(Specs.output(engine, 0, 1))
        .hasLineCount(70_001)
        .endsWith("[p69999, nurse, p34999, 1]\n");
  }

  @Test
  void aRowThatEndsEarlyIsLoadedWithAWarning() throws IOException {
    assertThat(compile(STAFF, HEADER + "Ann,nurse,,1\nMal;doctor\n").diagnostics())
        .singleElement()
        .satisfies(
            found ->
                assertThat(found.headline())
                    .endsWith(
                        "staff.csv:3:1: warning[short-row]: row 3 ends before the column job, which"
                            + " is read as undef"));
  }

  @Test
  void aCommaAmongTheNumbersOfASetIsRefusedWhereItMayBeDecimal() throws IOException {
    String specification =
        STAFF
            .replace("rate /* : NUMBER */", "rate /* : SET of NUMBER */")
            .replace("rate = 13", "rate = {}");
    assertThat(compile(specification, HEADER + "Ann,nurse,,\"1,5\"\n").diagnostics()).isEmpty();
    assertThat(
            compile(specification, HEADER + "Ann,nurse,,\"1,5|2,5\"\n")
                .diagnostics()
                .get(0)
                .headline())
        .contains("may be a decimal one");
  }

  @Test
  void aWorkbookIsRefusedAsSuch() throws IOException {
    assertThat(compile(STAFF, "PK\3\4 sheet").diagnostics().get(0).headline())
        .contains("is a workbook");
  }
}
