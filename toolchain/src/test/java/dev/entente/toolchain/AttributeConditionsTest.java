package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conditions of ABAC on sets and between two attributes, in the model and in its bundle. */
class AttributeConditionsTest {
  @TempDir Path folder;

  /** Bob has x and the chart has y; then the rule is asked again without x. */
  @ParameterizedTest(name = "{0} {1} {2}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          'a'; is one of; {'a', 'b'}; true
          'c'; is one of; {'a', 'b'}; false
          {'c', 'b'}; is one of; {'a', 'b'}; true
          'c'; is none of; {'a', 'b'}; true
          {'c', 'b'}; is none of; {'a', 'b'}; false
          {}; is none of; {'a'}; true
          {'a', 'b'}; contains; 'a'; true
          'a'; contains; 'a'; true
          {'a', 'b'}; contains; 'c'; false
          {'a', 'b'}; includes all of; {'a', 'b'}; true
          {'a'}; includes all of; {'a', 'b'}; false
          {'a'}; includes all of; {}; true
          {'a'}; includes any of; {'a', 'b'}; true
          {'a', 'b'}; =; 'a'; true
          {'a', 'b'}; !=; 'a'; false
          'a'; !=; 'b'; true
          1; !=; 'b'; false
          1; =; 1; true
          1; <; 2; true
          2; <; 2; false
          true; !=; false; true
          """)
  void aValueAndAnotherAttributeAreComparedAlike(String x, String op, String y, boolean holds)
      throws IOException {
    String given = "SetSubjectAttribute('x', %s, Bob) ".formatted(x);
    for (String rule :
        List.of(
            "When('x', '%s', %s, permit)".formatted(op, y),
            "Compare('x', '%s', 'resource.y', permit) SetResourceAttribute('y', %s, Chart)"
                .formatted(op, y))) {
      String steps = given + rule + " Ask SetSubjectAttribute('x', undef, Bob) Ask";
      assertThat(new Fixtures(folder).run(SharedChart.load(folder, "abac", steps), 0))
          .as(rule)
          .containsExactly(holds ? "permit" : "notapplicable", "notapplicable");
    }
  }

  @Test
  void aBundleTakesSeveralValuesUnderTheAttributesOwnId() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String rules =
        """
        When('dept', 'contains', 'oncology', permit) When('grade', 'is one of', {3, 5}, permit)
        Compare('ward', '=', 'resource.ward', permit) Compare('clearance', '>=', 'resource.level', permit)
        Compare('skills', 'includes all of', 'resource.needs', permit)
        """;
    Path bundle = fixtures.build(SharedChart.load(folder, "abac", rules), false).resolve("xacml");
    assertThat(fixtures.warnings).isEmpty();
    assertThat(bundle.resolve("manifest.json"))
        .content()
        .contains("\"urn:entente:subject:dept\"", "\"urn:entente:subject:ward\"")
        .doesNotContain(":string\"", ":number\"");
    try (Decider decider = new Decider(bundle)) {
      assertThat(
              List.of(
                  "dept=surgery dept=oncology",
                  "grade=5",
                  "SubjectAttribute:ward=A ResourceAttribute:ward=A",
                  "clearance=2 level=2",
                  "skills=a skills=b needs=b"))
          .allMatch(given -> bob(decider, given) == Decision.PERMIT);
      assertThat(
              List.of(
                  "dept=surgery",
                  "grade=4",
                  "SubjectAttribute:ward=A ResourceAttribute:ward=B",
                  "clearance=1 level=2",
                  "skills=a needs=a needs=b",
                  "skills=a"))
          .allMatch(given -> bob(decider, given) == Decision.NOT_APPLICABLE);
    }
  }

  private static Decision bob(Decider decider, String attributes) {
    return Fixtures.decide(decider, "Bob Team Chart read " + attributes);
  }

  @Test
  void theHealthRecordsStudyGrantsWhatItsRulesSay() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Specification sample =
        fixtures.toolchain.load(Fixtures.SAMPLES.resolve("health-records/abac.casm"));
    try (Decider decider = new Decider(fixtures.build(sample, false).resolve("xacml"))) {
      assertThat(
              Fixtures.allRequests(decider.facts()).stream()
                  .filter(request -> !"Hospital".equals(request.id(Attribute.SUBJECT)))
                  .filter(request -> decider.decide(request).decision() == Decision.PERMIT)
                  .map(
                      request ->
                          request.id(Attribute.SUBJECT)
                              + " "
                              + request.id(Attribute.ACTION)
                              + " "
                              + request.id(Attribute.RESOURCE)))
          .containsExactlyInAnyOrder(
              "Dana addItem Record",
              "Dirk addItem Record",
              "Nora addItem Record",
              "Anna addNote Record",
              "Paul addNote Record",
              "Dana read Findings",
              "Dirk read Findings",
              "Nils read CareLog",
              "Nora read CareLog",
              "Anna read Diary",
              "Paul read Diary");
    }
    assertThat(fixtures.warnings).isEmpty();
  }
}
