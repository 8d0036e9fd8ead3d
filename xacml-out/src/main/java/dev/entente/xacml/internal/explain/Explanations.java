package dev.entente.xacml.internal.explain;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Json;
import dev.entente.xacml.document.Vocabulary;
import dev.entente.xacml.internal.text.RuleWording;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * The file from which a decision is explained: for each group of resources, the tests of its rules.
 */
public final class Explanations {
  public static final String FILE = "explanations.json";
  private static final String FORMAT = "entente-explanations";
  private static final int VERSION = 1;

  private record Rule(String id, boolean permits, List<Condition> tests) {
    List<Condition> failed(Request request) {
      return tests.stream().filter(test -> !test.holdsFor(request)).toList();
    }
  }

  private final List<Rule> rules;

  private Explanations(List<Rule> rules) {
    this.rules = rules;
  }

  /** The text of the file, with one line for each group. */
  public static String render(Policy policy) {
    Map<List<Clause>, List<String>> alike = new LinkedHashMap<>();
    policy
        .sections()
        .forEach(
            (resource, clauses) ->
                alike.computeIfAbsent(clauses, key -> new ArrayList<>()).add(resource));
    StringJoiner text =
        new StringJoiner(
            ",\n",
            "{\"format\": \"%s\", \"version\": %s, \"policies\": [\n".formatted(FORMAT, VERSION),
            "\n]}\n");
    alike.forEach(
        (clauses, resources) -> {
          Map<String, Object> group =
              new TreeMap<>(
                  policy.anyResource() && resources.contains("")
                      ? Map.of()
                      : Map.of("resources", resources));
          group.put(
              "rules",
              clauses.stream()
                  .map(
                      clause ->
                          new TreeMap<>(
                              Map.of(
                                  "id",
                                  Vocabulary.id(policy.name(), RuleWording.idParts(clause)),
                                  "effect",
                                  RuleWording.effect(clause).toString(),
                                  "tests",
                                  Conditions.parts(true, clause.condition()).stream()
                                      .map(ConditionJson::write)
                                      .toList())))
                  .toList());
          text.add(Json.of(group).toString());
        });
    return text.toString();
  }

  /**
   * Reads the rules for one resource. A bundle of the first release has no such file, and so none.
   */
  public static Explanations read(Path folder, List<Attribute> attributes, String resource)
      throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return new Explanations(List.of());
    }
    ConditionJson conditions = new ConditionJson(attributes);
    try {
      List<JsonNode> groups =
          Json.read(file, FORMAT, VERSION).path("policies").valueStream().toList();
      Optional<JsonNode> own =
          groups.stream()
              .filter(
                  group ->
                      group
                          .path("resources")
                          .valueStream()
                          .anyMatch(name -> name.asText().equals(resource)))
              .findFirst();
      return new Explanations(
          own
              .or(() -> groups.stream().filter(group -> !group.has("resources")).findFirst())
              .stream()
              .flatMap(group -> group.path("rules").valueStream())
              .map(
                  rule ->
                      new Rule(
                          rule.path("id").asText(),
                          rule.path("effect").asText().equals(Decision.PERMIT.toString()),
                          rule.path("tests").valueStream().map(conditions::read).toList()))
              .toList());
    } catch (IllegalArgumentException e) {
      throw new FileSystemException(file.toString(), null, e.getMessage());
    }
  }

  /** The values that the rule with this id has tested; empty if it tests none. */
  public Optional<String> valuesFor(String id, Request request) {
    return rules.stream()
        .filter(rule -> rule.id().equals(id) && !rule.tests().isEmpty())
        .findFirst()
        .map(rule -> values(rule.tests(), request));
  }

  /**
   * The id of the rule that comes nearest to permitting a request; empty if one does apply to it.
   */
  public Optional<String> nearestPermit(Request request) {
    return rules.stream()
        .filter(Rule::permits)
        .min(
            Comparator.comparingDouble(
                rule -> rule.failed(request).size() / (rule.tests().size() + 0.5)))
        .filter(rule -> !rule.failed(request).isEmpty())
        .map(Rule::id);
  }

  /** Each test of a rule that a request fails, with the values that it has for that test. */
  public List<String> failedTests(String id, Request request) {
    return rules.stream()
        .filter(rule -> rule.id().equals(id))
        .limit(1)
        .flatMap(rule -> rule.failed(request).stream())
        .map(test -> test + "; the request has " + values(List.of(test), request))
        .toList();
  }

  private static String values(List<Condition> tests, Request request) {
    return tests.stream()
        .flatMap(test -> test.attributes().stream())
        .distinct()
        .map(
            attribute ->
                request.get(attribute).isEmpty()
                    ? "no " + attribute
                    : Request.EMPTY.with(attribute, request.get(attribute)).toString())
        .collect(joining(", "));
  }
}
