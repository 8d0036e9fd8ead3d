package dev.entente.analysis.crosscheck;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses the requests on which a bundle is compared with its specification. The choice is seeded.
 */
public final class RequestSample {
  /** Up to so many requests over the known names are all tried; of more, so many at random. */
  private static final int KNOWN = 5_000;

  /** Around so many rules, every attribute is varied in turn. */
  private static final int VARIED_RULES = 200;

  private static final int MOST_VALUES = 24;
  private static final int MIXTURES = 8;

  private final Policy policy;
  private final Facts facts;
  private final Set<Attribute> read;
  private final Random random;

  /** Prepares a sample; {@code read} may have attributes that the policy has no test of. */
  public RequestSample(Policy policy, Facts facts, Set<Attribute> read, long seed) {
    this.policy = policy;
    this.facts = facts;
    this.read = read;
    this.random = new Random(seed);
  }

  /**
   * Requests of four names, to be completed from the facts: also each known subject near each rule.
   */
  public Set<Request> overKnownNames(List<Request> witnesses) {
    Set<Request> requests = new LinkedHashSet<>();
    long count = facts.requestCount();
    for (long index = 0; index < Math.min(count, KNOWN); index++) {
      requests.add(facts.request(count <= KNOWN ? index : random.nextLong(count)));
    }
    if (count > KNOWN) {
      for (Request witness : some(witnesses, KNOWN / MOST_VALUES)) {
        Request ids =
            Request.of(
                witness.id(Attribute.SUBJECT),
                witness.id(Attribute.COALITION),
                witness.id(Attribute.RESOURCE),
                witness.id(Attribute.ACTION));
        requests.add(ids);
        some(facts.names(Attribute.SUBJECT), MOST_VALUES)
            .forEach(subject -> requests.add(ids.with(Attribute.SUBJECT, List.of(subject))));
      }
    }
    for (Attribute id : Attribute.IDS) {
      Set<String> names = new HashSet<>(facts.names(id));
      requests.removeIf(request -> !names.contains(request.id(id)));
    }
    return requests;
  }

  /** For each rule, a request that it decides, if the search finds one. */
  public List<Request> witnesses() {
    List<Request> witnesses = new ArrayList<>();
    policy
        .sections()
        .forEach(
            (resource, clauses) -> {
              for (int index = 0; index < clauses.size(); index++) {
                Witnesses.find(policy.reaching(resource, index))
                    .map(this::withAllIds)
                    .ifPresent(witnesses::add);
              }
            });
    return witnesses;
  }

  /** Also with a time, so that the answer does not depend on when it is asked. */
  private Request withAllIds(Request partial) {
    Request request = partial;
    for (Attribute attribute : policy.attributes()) {
      request =
          attribute.isClock() && request.get(attribute).isEmpty()
              ? request.with(attribute, List.of(0.0))
              : request;
    }
    for (Attribute id : Attribute.IDS) {
      if (request.get(id).isEmpty()) {
        request =
            request.with(
                id,
                List.of(facts.names(id).isEmpty() ? Witnesses.STRANGER : facts.names(id).get(0)));
      }
    }
    return request;
  }

  /**
   * The witnesses, and their neighbours: across each threshold, with an attribute absent, from a
   * stranger.
   */
  public Set<Request> around(List<Request> witnesses) {
    Set<Request> requests = new LinkedHashSet<>(witnesses);
    List<Request> centres = new ArrayList<>(some(witnesses, VARIED_RULES));
    centres.add(withAllIds(Request.EMPTY));
    for (Request centre : centres) {
      List<Condition.Test> tests = new ArrayList<>();
      Set<Attribute> attributes = new LinkedHashSet<>(Attribute.IDS);
      for (Clause clause : policy.clauses(centre.id(Attribute.RESOURCE))) {
        clause.condition().forEachTest(tests::add);
        attributes.addAll(clause.condition().attributes());
      }
      attributes.addAll(some(List.copyOf(read), MIXTURES));
      Map<Attribute, List<List<Object>>> options = new LinkedHashMap<>();
      attributes.forEach(attribute -> options.put(attribute, options(attribute, tests, centre)));
      options.forEach(
          (attribute, its) -> its.forEach(values -> requests.add(centre.with(attribute, values))));
      for (int mixture = 0; mixture < MIXTURES; mixture++) {
        Request mixed = centre;
        for (Map.Entry<Attribute, List<List<Object>>> option : options.entrySet()) {
          boolean changes = !option.getKey().equals(Attribute.RESOURCE) && random.nextInt(3) == 0;
          mixed = changes ? mixed.with(option.getKey(), some(option.getValue(), 1).get(0)) : mixed;
        }
        requests.add(mixed);
      }
    }
    return requests;
  }

  private List<List<Object>> options(
      Attribute attribute, List<Condition.Test> tests, Request centre) {
    List<List<Object>> options =
        new ArrayList<>(some(Witnesses.candidates(attribute, tests, centre), MOST_VALUES));
    if (attribute.many()) {
      List.copyOf(options)
          .forEach(
              more ->
                  options.add(
                      Stream.concat(centre.get(attribute).stream(), more.stream())
                          .distinct()
                          .toList()));
    }
    for (List<Object> option : List.copyOf(options)) {
      if (!option.isEmpty() && option.get(0) instanceof Double number) {
        double gap = Math.max(Math.ulp(number), 1e-15);
        options.addAll(List.of(List.of(number - gap), List.of(number + gap)));
      }
    }
    some(facts.names(attribute), 4).forEach(name -> options.add(List.of(name)));
    options.add(Attribute.IDS.contains(attribute) ? List.of(Witnesses.STRANGER) : List.of());
    return options;
  }

  private <T> List<T> some(List<T> all, int most) {
    return all.size() <= most
        ? all
        : random.ints(0, all.size()).distinct().limit(most).mapToObj(all::get).toList();
  }
}
