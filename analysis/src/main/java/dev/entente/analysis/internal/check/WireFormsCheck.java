package dev.entente.analysis.internal.check;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.internal.wire.RequestDocuments;
import dev.entente.xacml.pdp.Pdp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sends requests as enforcement points do: as XML text, as JSON, and for several resources at once.
 * Each form must get the answer that the plain request got.
 */
final class WireFormsCheck {
  private static final int LARGEST_BATCH = 3;

  private final Pdp pdp;

  WireFormsCheck(Pdp pdp) {
    this.pdp = pdp;
  }

  void run(List<Request> requests) {
    for (int index = 0; index < requests.size(); index++) {
      Map<String, Request> batch = new LinkedHashMap<>();
      // Every other request goes alone, and the rest with the resources of those after it.
      for (Request other :
          requests.subList(
              index, Math.min(requests.size(), index + (index % 2 == 0 ? 1 : LARGEST_BATCH)))) {
        batch.putIfAbsent(other.id(Attribute.RESOURCE), withResourceOf(requests.get(index), other));
      }
      List<Request> all = List.copyOf(batch.values());
      compare("XML", batch, pdp.decideXml(RequestDocuments.xml(all)));
      compare("JSON", batch, pdp.decideJson(RequestDocuments.json(all)));
    }
  }

  private static Request withResourceOf(Request request, Request other) {
    Map<Attribute, List<Object>> values = new LinkedHashMap<>(request.values());
    values.keySet().removeIf(attribute -> attribute.category() == Attribute.Category.RESOURCE);
    other
        .values()
        .forEach(
            (attribute, its) -> {
              if (attribute.category() == Attribute.Category.RESOURCE) {
                values.put(attribute, its);
              }
            });
    return new Request(values);
  }

  private void compare(String form, Map<String, Request> batch, Map<String, Pdp.Answer> answers) {
    batch.forEach(
        (resource, request) -> {
          Pdp.Answer expected = pdp.decide(request);
          Pdp.Answer actual = answers.get(batch.size() == 1 ? "" : resource);
          if (!expected.equals(actual)) {
            throw new Mismatch(
                "the bundle differs on the request %s when that is sent as %s%s: AuthzForce gives %s in place of %s"
                    .formatted(
                        request,
                        form,
                        batch.size() == 1 ? "" : " along with other resources",
                        actual == null ? "no answer" : actual.decision(),
                        expected.decision()));
          }
        });
  }
}
