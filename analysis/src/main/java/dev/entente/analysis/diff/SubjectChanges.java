package dev.entente.analysis.diff;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The changes for the subjects that either version knows, each with the attributes of that
 * version's state.
 */
public final class SubjectChanges {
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
    return Stream.concat(before.facts().names(id).stream(), after.facts().names(id).stream())
        .distinct()
        .toList();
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
      (same ? altered : subjects)
          .forEach(subject -> compare(Request.of(subject, "", resource, ""), old, now));
    }
    changes.sort(
        Comparator.comparing((Change change) -> !change.gained()).thenComparing(Change::who));
    return changes;
  }

  private void compare(Request ids, Condition old, Condition now) {
    Condition was = given(old, before.facts().complete(ids));
    Condition is = given(now, after.facts().complete(ids));
    if (was.equals(is)) {
      return;
    }
    for (String action : actions) {
      Map<Boolean, List<Request>> differing =
          coalitions.stream()
              .map(
                  coalition ->
                      Request.of(
                          ids.id(Attribute.SUBJECT), coalition, ids.id(Attribute.RESOURCE), action))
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

  /** What is left of a condition when all but the coalition and the action is known. */
  private static Condition given(Condition condition, Request known) {
    Predicate<Attribute> isOpen =
        attribute -> attribute.equals(Attribute.COALITION) || attribute.equals(Attribute.ACTION);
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
