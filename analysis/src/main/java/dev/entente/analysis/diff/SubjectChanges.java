package dev.entente.analysis.diff;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The changes for the subjects that either version knows, each with the attributes of that
 * version's state.
 */
public final class SubjectChanges {
  private static final Predicate<Attribute> IS_OPEN =
      attribute -> attribute.equals(Attribute.COALITION) || attribute.equals(Attribute.ACTION);

  private final Version before;
  private final Version after;
  private final List<String> coalitions;
  private final List<String> actions;
  private final List<Change> changes = new ArrayList<>();

  private SubjectChanges(Version before, Version after) {
    this.before = before;
    this.after = after;
    this.coalitions = names(Attribute.COALITION);
    this.actions = names(Attribute.ACTION);
  }

  public static List<Change> between(Version before, Version after) {
    return new SubjectChanges(before, after).find();
  }

  private List<String> names(Attribute id) {
    List<String> names =
        Stream.concat(before.facts().names(id).stream(), after.facts().names(id).stream())
            .distinct()
            .toList();
    return names.isEmpty() && id.equals(Attribute.RESOURCE) ? List.of(Witnesses.STRANGER) : names;
  }

  private List<Change> find() {
    List<String> subjects = names(Attribute.SUBJECT);
    List<String> altered =
        subjects.stream()
            .filter(
                subject ->
                    !Objects.equals(
                        before.facts().subjects().get(subject),
                        after.facts().subjects().get(subject)))
            .toList();
    for (String resource : names(Attribute.RESOURCE)) {
      Condition old = before.policy().permitting(resource);
      Condition now = after.policy().permitting(resource);
      boolean same =
          old.equals(now)
              && before.facts().common().equals(after.facts().common())
              && Objects.equals(
                  before.facts().resources().get(resource),
                  after.facts().resources().get(resource));
      for (String subject : same ? altered : subjects) {
        Request ids = Request.of(subject, "", resource, "");
        int found = changes.size();
        compare(ids, old, now);
        if (same && changes.size() == found) {
          otherEnvironment(ids, old, now)
              .ifPresent(environment -> compare(ids.with(environment), old, now));
        }
      }
    }
    changes.sort(
        Comparator.comparing((Change change) -> !change.gained()).thenComparing(Change::who));
    return changes;
  }

  /** Environment attributes under which a subject's changed attributes may come to matter. */
  private Optional<Request> otherEnvironment(Request ids, Condition old, Condition now) {
    Predicate<Attribute> isEnvironment =
        attribute -> attribute.category() == Attribute.Category.ENVIRONMENT;
    if (old.attributes().stream().noneMatch(isEnvironment)) {
      return Optional.empty();
    }
    Condition was = given(old, before.facts().complete(ids), IS_OPEN.or(isEnvironment));
    Condition is = given(now, after.facts().complete(ids), IS_OPEN.or(isEnvironment));
    return Witnesses.find(Conditions.and(is, Conditions.not(was)))
        .or(() -> Witnesses.find(Conditions.and(was, Conditions.not(is))))
        .map(
            found -> {
              Map<Attribute, List<Object>> values = new LinkedHashMap<>(found.values());
              values.keySet().removeIf(isEnvironment.negate());
              return new Request(values);
            });
  }

  private void compare(Request ids, Condition old, Condition now) {
    Condition was = given(old, before.facts().complete(ids), IS_OPEN);
    Condition is = given(now, after.facts().complete(ids), IS_OPEN);
    if (was.equals(is)) {
      return;
    }
    for (String action : actions) {
      Map<Boolean, List<Request>> differing =
          coalitions.stream()
              .map(
                  coalition ->
                      ids.with(Attribute.COALITION, List.of(coalition))
                          .with(Attribute.ACTION, List.of(action)))
              .filter(request -> was.holdsFor(request) != is.holdsFor(request))
              .collect(Collectors.groupingBy(is::holdsFor));
      differing.forEach((gained, requests) -> changes.add(change(gained, requests)));
    }
  }

  private Change change(boolean gained, List<Request> requests) {
    Request first = requests.get(0);
    String where =
        requests.size() == coalitions.size() && requests.size() > 1
            ? "any coalition"
            : requests.stream()
                .map(request -> request.id(Attribute.COALITION))
                .collect(joining(", "));
    return new Change(
        gained,
        "%s: %s %s in %s"
            .formatted(
                first.id(Attribute.SUBJECT),
                first.id(Attribute.ACTION),
                first.id(Attribute.RESOURCE),
                where),
        (gained ? after : before).facts().complete(first));
  }

  /** What is left of a condition when all but some attributes are known. */
  private static Condition given(Condition condition, Request known, Predicate<Attribute> isOpen) {
    return Conditions.replace(
        condition,
        test -> {
          long open = test.reads().stream().filter(isOpen).count();
          if (open == 1 && test instanceof Condition.Shares shares) {
            boolean first = isOpen.test(shares.one());
            Object[] strings =
                known.get(first ? shares.other() : shares.one()).stream()
                    .filter(String.class::isInstance)
                    .toArray();
            return Conditions.is(first ? shares.one() : shares.other(), ValueSet.of(strings));
          }
          return open == 0 ? Conditions.of(test.holdsFor(known)) : test;
        });
  }
}
