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
import dev.entente.xacml.internal.text.JsonText;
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
import java.util.stream.Stream;

/**
 * The file from which a decision is explained: for each group of resources, the tests of its rules.
 * A large policy says those in tables, in which nobody could read them.
 */
public final class Explanations {
  public static final String FILE = "explanations.json";
  private static final String FORMAT = "entente-explanations";
  private static final int VERSION = 1;

  private record Rule(boolean permits, String opening, String closing, List<Condition> tests) {
    List<Condition> failed(Request request) {
      return tests.stream().filter(test -> !test.holdsFor(request)).toList();
    }

    String description() {
      return opening + (tests.isEmpty() ? "" : Conditions.all(tests)) + closing;
    }
  }

  private final List<Rule> rules;

  private Explanations(List<Rule> rules) {
    this.rules = rules;
  }

  /** The text of the file. A rule is the number of its wording, followed by its tests. */
  public static String render(Policy policy) {
    Map<List<Clause>, List<String>> alike = new LinkedHashMap<>();
    policy
        .sections()
        .forEach(
            (resource, clauses) ->
                alike.computeIfAbsent(clauses, key -> new ArrayList<>()).add(resource));
    Map<List<String>, Integer> wordings = new LinkedHashMap<>();
    StringJoiner groups = new StringJoiner(",\n");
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
                      clause -> {
                        List<Condition> tests = Conditions.parts(true, clause.condition());
                        List<String> wording =
                            List.of(
                                RuleWording.effect(clause).toString(),
                                RuleWording.opening(clause, !tests.isEmpty()),
                                RuleWording.closing(clause));
                        return Stream.concat(
                                Stream.of(
                                    wordings.computeIfAbsent(wording, key -> wordings.size())),
                                tests.stream().map(ConditionJson::write))
                            .toList();
                      })
                  .toList());
          groups.add(JsonText.compact(group));
        });
    return "{\"format\": \"%s\", \"version\": %s,\n\"wordings\": %s,\n\"policies\": [\n%s\n]}\n"
        .formatted(FORMAT, VERSION, JsonText.compact(wordings.keySet()), groups);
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
    JsonNode root = Json.read(file, FORMAT, VERSION);
    List<JsonNode> groups = root.path("policies").valueStream().toList();
    Optional<JsonNode> own =
        groups.stream()
            .filter(
                group ->
                    group
                        .path("resources")
                        .valueStream()
                        .anyMatch(name -> name.asText().equals(resource)))
            .findFirst()
            .or(() -> groups.stream().filter(group -> !group.has("resources")).findFirst());
    ConditionJson conditions = new ConditionJson(attributes);
    try {
      return new Explanations(
          own.stream()
              .flatMap(group -> group.path("rules").valueStream())
              .map(
                  rule -> {
                    JsonNode wording = root.path("wordings").path(rule.path(0).asInt());
                    return new Rule(
                        wording.path(0).asText().equals(Decision.PERMIT.toString()),
                        wording.path(1).asText(),
                        wording.path(2).asText(),
                        rule.valueStream().skip(1).map(conditions::read).toList());
                  })
              .toList());
    } catch (IllegalArgumentException e) {
      throw new FileSystemException(file.toString(), null, e.getMessage());
    }
  }

  /**
   * The description of the first rule that applies to a request, and the values that it has tested;
   * empty if none does.
   */
  public List<String> ofDeciding(Request request) {
    return rules.stream()
        .filter(rule -> rule.failed(request).isEmpty())
        .findFirst()
        .map(
            rule ->
                rule.tests().isEmpty()
                    ? List.of(rule.description())
                    : List.of(rule.description(), "values: " + values(rule.tests(), request)))
        .orElse(List.of());
  }

  /**
   * The rule that comes nearest to permitting a request, and each test of it that fails; empty if
   * one would apply.
   */
  public List<String> ofNearestPermit(Request request) {
    return rules.stream()
        .filter(Rule::permits)
        .min(
            Comparator.comparingDouble(
                rule -> rule.failed(request).size() / (rule.tests().size() + 0.5)))
        .filter(rule -> !rule.failed(request).isEmpty())
        .map(
            rule ->
                Stream.concat(
                        Stream.of("nearest: " + rule.description()),
                        rule.failed(request).stream()
                            .map(
                                test ->
                                    "failed: "
                                        + test
                                        + "; the request has "
                                        + values(List.of(test), request)))
                    .toList())
        .orElse(List.of());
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
