package dev.entente.analysis.verify;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Checks a specification's properties in every run. */
public final class Verifier {
  private Verifier() {}

  /** Searches on {@code engine}, which makes compiled machines. */
  public static Verdict verify(
      Specification specification,
      Engine engine,
      Limits limits,
      Bounds bounds,
      Consumer<String> progress) {
    SearchBudget budget = new SearchBudget(bounds, progress);
    return PropertySearch.attempting(
        bounds,
        least -> verify(PropertySearch.of(specification, engine, limits, least, budget), bounds));
  }

  private static Verdict verify(PropertySearch search, Bounds bounds) {
    List<Property> properties = Property.of(search.space.specification());
    search.run(properties, search::truth, () -> false);
    List<Finding> findings = new ArrayList<>();
    properties.forEach(property -> findings.add(search.finding(property)));
    findings.addAll(search.failures());
    if (bounds.deadlockFails()) {
      findings.add(search.freedomFromDeadlock());
    }
    List<String> notes = new ArrayList<>();
    if (properties.isEmpty()) {
      notes.add("nothing is marked @invariant, @reachable or @eventually");
    }
    if (!search.space.firstClash().isEmpty()) {
      notes.add(
          "some agents clash if they move together, and the scheduler then moves fewer: "
              + search.space.firstClash());
    }
    return new Verdict(
        findings,
        search.graph.visited,
        search.coverage(),
        search.gaps(),
        notes,
        bounds.deadlockFails() ? null : search.deadlock());
  }
}
