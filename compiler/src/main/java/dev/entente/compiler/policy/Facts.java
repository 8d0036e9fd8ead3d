package dev.entente.compiler.policy;

import java.util.List;
import java.util.Map;

/**
 * What the exported state says: the names that requests can use, and the values of attributes.
 *
 * @param names for each of {@link Attribute#IDS}
 * @param subjects the attributes of each subject that has any
 * @param common the attributes that depend on neither subject, resource nor action
 */
public record Facts(
    Map<Attribute, List<String>> names,
    Map<String, Request> subjects,
    Map<String, Request> resources,
    Request common,
    Map<String, Request> actions) {
  /** Stands for all coalitions or actions where a policy singles out none. */
  public static final String ANY_NAME = "any";

  /** Facts in which no action has attributes. */
  public Facts(
      Map<Attribute, List<String>> names,
      Map<String, Request> subjects,
      Map<String, Request> resources,
      Request common) {
    this(names, subjects, resources, common, Map.of());
  }

  public List<String> names(Attribute id) {
    return names.getOrDefault(id, List.of());
  }

  /** The request with the attributes that it leaves open filled in. */
  public Request complete(Request request) {
    return common
        .with(
            actions.isEmpty()
                ? Request.EMPTY
                : actions.getOrDefault(request.id(Attribute.ACTION), Request.EMPTY))
        .with(resources.getOrDefault(request.id(Attribute.RESOURCE), Request.EMPTY))
        .with(subjects.getOrDefault(request.id(Attribute.SUBJECT), Request.EMPTY))
        .with(request);
  }

  /** How many requests can be made of the known names. */
  public long requestCount() {
    return Attribute.IDS.stream().mapToLong(id -> names(id).size()).reduce(1, (a, b) -> a * b);
  }

  /** The known request with a number below {@link #requestCount}, without further attributes. */
  public Request request(long number) {
    Request request = Request.EMPTY;
    long size = requestCount();
    for (Attribute id : Attribute.IDS) {
      List<String> options = names(id);
      size /= options.size();
      request = request.with(id, List.of(options.get((int) (number / size % options.size()))));
    }
    return request;
  }
}
