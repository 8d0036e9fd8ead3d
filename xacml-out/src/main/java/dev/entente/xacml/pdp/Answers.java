package dev.entente.xacml.pdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Obligation;
import dev.entente.xacml.internal.text.WireValues;
import java.io.Serializable;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.json.JSONArray;
import org.json.JSONObject;

/** Reads AuthzForce's responses. */
final class Answers {
  private Answers() {}

  static Map<String, Pdp.Answer> of(Response response) {
    Map<String, Pdp.Answer> answers = new LinkedHashMap<>();
    for (Result result : response.getResults()) {
      answers.put(
          result.getAttributes().stream()
              .flatMap(block -> block.getAttributes().stream())
              .map(echo -> text(echo.getAttributeValues().get(0).getContent()))
              .findFirst()
              .orElse(""),
          of(result));
    }
    return answers;
  }

  static Pdp.Answer of(Result result) {
    Set<Obligation> obligations = new LinkedHashSet<>();
    if (result.getObligations() != null) {
      for (var obligation : result.getObligations().getObligations()) {
        Map<String, Set<Object>> assignments = new LinkedHashMap<>();
        obligation
            .getAttributeAssignments()
            .forEach(
                one ->
                    assign(
                        assignments,
                        one.getAttributeId(),
                        one.getDataType(),
                        text(one.getContent())));
        obligations.add(new Obligation(obligation.getObligationId(), assignments));
      }
    }
    String rule =
        result.getAssociatedAdvice() == null
            ? ""
            : result.getAssociatedAdvice().getAdvices().get(0).getAdviceId();
    return new Pdp.Answer(Decision.valueOf(result.getDecision().name()), rule, obligations);
  }

  private static String text(List<Serializable> content) {
    return content.stream().map(Object::toString).collect(joining());
  }

  static Map<String, Pdp.Answer> of(JSONObject response) {
    Map<String, Pdp.Answer> answers = new LinkedHashMap<>();
    for (JSONObject result : objects(response, "Response")) {
      Set<Obligation> obligations = new LinkedHashSet<>();
      for (JSONObject obligation : objects(result, "Obligations")) {
        Map<String, Set<Object>> assignments = new LinkedHashMap<>();
        objects(obligation, "AttributeAssignment")
            .forEach(
                one ->
                    assign(
                        assignments,
                        one.getString("AttributeId"),
                        one.optString("DataType"),
                        one.get("Value").toString()));
        obligations.add(new Obligation(obligation.getString("Id"), assignments));
      }
      Decision decision =
          Stream.of(Decision.values())
              .filter(one -> one.toString().equals(result.getString("Decision")))
              .findFirst()
              .orElseThrow();
      String rule =
          objects(result, "AssociatedAdvice").stream()
              .map(advice -> advice.getString("Id"))
              .findFirst()
              .orElse("");
      answers.put(
          objects(result, "Category").stream()
              .flatMap(block -> objects(block, "Attribute").stream())
              .map(echo -> echo.get("Value").toString())
              .findFirst()
              .orElse(""),
          new Pdp.Answer(decision, rule, obligations));
    }
    return answers;
  }

  private static List<JSONObject> objects(JSONObject owner, String field) {
    JSONArray array = owner.optJSONArray(field);
    return array == null
        ? List.of()
        : IntStream.range(0, array.length()).mapToObj(array::getJSONObject).toList();
  }

  private static void assign(
      Map<String, Set<Object>> assignments, String id, String type, String text) {
    assignments
        .computeIfAbsent(URLDecoder.decode(id, UTF_8), name -> new LinkedHashSet<>())
        .add(WireValues.parse(type, text));
  }
}
