package dev.entente.xacml.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * However a policy is laid out, AuthzForce decides by the first clause of the resource that holds.
 */
class PolicyDocumentTest {
  private static final Position LINE =
      new Position(new SourceFile("p.casm", "p.casm", false, "rule"), 1, 1);
  private static final Attribute ROLES =
      new Attribute(
          "urn:test:roles",
          "Roles",
          Attribute.Category.SUBJECT,
          true,
          List.of(DataType.STRING),
          false);
  private static final Attribute AGE =
      new Attribute(
          "urn:test:age",
          "Age",
          Attribute.Category.SUBJECT,
          false,
          List.of(DataType.NUMBER),
          false);

  @TempDir Path folder;
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"5, n", "64, n", "65, n", "200, n", "200, |", "200, <&\""})
  void eachResourceKeepsItsOwnRulesInTheirOrder(int resources, String stem) throws IOException {
    List<String> names = IntStream.range(0, 12).mapToObj(number -> stem + number).toList();
    SortedMap<String, List<Clause>> sections = new TreeMap<>();
    for (int number = 0; number < resources; number++) {
      sections.put(
          "r" + number,
          Stream.generate(() -> clause(names)).limit(1 + random.nextInt(3)).distinct().toList());
    }
    Set<Decision> seen = new HashSet<>();
    try (Pdp pdp = deploy(sections)) {
      for (int count = 0; count < 1_500; count++) {
        Request request =
            Request.of(any(names), "team", "r" + random.nextInt(resources + 2), "read")
                .with(ROLES, Stream.generate(() -> any(names)).limit(random.nextInt(4)).toList())
                .with(AGE, List.of(17.0 + random.nextInt(3)));
        Decision right =
            sections.getOrDefault(request.id(Attribute.RESOURCE), List.of()).stream()
                .filter(clause -> clause.condition().holdsFor(request))
                .map(Clause::decision)
                .findFirst()
                .orElse(Decision.NOT_APPLICABLE);
        assertThat(pdp.decide(request).decision()).as("%s", request).isEqualTo(right);
        seen.add(right);
      }
    }
    assertThat(seen).contains(Decision.PERMIT, Decision.DENY, Decision.NOT_APPLICABLE);
  }

  @Test
  void aRequestCannotSplitAPairOfResourceAndOwnerInAnotherWay() throws IOException {
    SortedMap<String, List<Clause>> sections = owned(100);
    sections.put("a", List.of(permitFor("b|c")));
    sections.put("a|b", List.of(permitFor("d")));
    try (Pdp pdp = deploy(sections)) {
      assertThat(pdp.decide(Request.of("b|c", "team", "a", "read")).decision())
          .isEqualTo(Decision.PERMIT);
      assertThat(pdp.decide(Request.of("c", "team", "a|b", "read")).decision())
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(pdp.decide(Request.of("b|d", "team", "a", "read")).decision())
          .isEqualTo(Decision.NOT_APPLICABLE);
    }
  }

  @Test
  void resourcesThatDifferOnlyInNamesShareARule() {
    String few = PolicyDocument.of(policy(owned(64))).render();
    String many = PolicyDocument.of(policy(owned(640))).render();
    assertThat(permits(few)).isEqualTo(64);
    assertThat(permits(many)).isEqualTo(10);
  }

  private static long permits(String document) {
    return Pattern.compile("Effect=\"Permit\"").matcher(document).results().count();
  }

  private static SortedMap<String, List<Clause>> owned(int resources) {
    SortedMap<String, List<Clause>> sections = new TreeMap<>();
    IntStream.range(0, resources)
        .forEach(number -> sections.put("r" + number, List.of(permitFor("owner" + number))));
    return sections;
  }

  private static Clause permitFor(String subject) {
    return new Clause(Conditions.is(Attribute.SUBJECT, subject), Decision.PERMIT, LINE);
  }

  private Clause clause(List<String> names) {
    Condition subject = Conditions.is(Attribute.SUBJECT, ValueSet.of(any(names), any(names)));
    Condition role = Conditions.is(ROLES, any(names));
    Condition adult =
        Conditions.compare(
            new Quantity.Of(AGE), Condition.Relation.AT_LEAST, new Quantity.Constant(18));
    return new Clause(
        any(
            List.of(
                subject,
                subject,
                role,
                Conditions.and(role, adult),
                Conditions.and(Conditions.not(subject), role),
                Conditions.or(subject, role))),
        random.nextInt(3) == 0 ? Decision.DENY : Decision.PERMIT,
        LINE);
  }

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static Policy policy(SortedMap<String, List<Clause>> sections) {
    return new Policy(
        "Test", "Decide", LINE, List.of("read"), false, sections, List.of(AGE, ROLES));
  }

  private Pdp deploy(SortedMap<String, List<Clause>> sections) throws IOException {
    Policy policy = policy(sections);
    Manifest manifest = new Manifest("Test", "", 0, 0, false, policy.attributes());
    Facts facts = new Facts(Map.of(), Map.of(), Map.of(), Request.EMPTY);
    Files.createDirectories(folder.resolve("policies"));
    for (var file : Bundle.files(PolicyDocument.of(policy), Map.of(), manifest, facts).entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return new Pdp(folder);
  }
}
