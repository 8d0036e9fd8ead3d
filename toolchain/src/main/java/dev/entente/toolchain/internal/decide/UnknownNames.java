package dev.entente.toolchain.internal.decide;

import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the names in requests that the exported state does not know, which may be typos. */
public final class UnknownNames implements Consumer<Request> {
  private static final int MOST_REMARKS = 10;
  private static final int MOST_COUNTED = 100_000;

  private final Map<Attribute, Set<String>> known = new LinkedHashMap<>();
  private final Map<Attribute, Set<String>> unknown = new HashMap<>();

  /**
   * A bundle with open facts expects resources that the state lacks, once a request says something
   * of them.
   */
  private final boolean open;

  public UnknownNames(Facts facts, boolean open) {
    this.open = open;
    Attribute.IDS.forEach(id -> known.put(id, new LinkedHashSet<>(facts.names(id))));
    known.values().removeIf(names -> names.isEmpty() || names.equals(Set.of(Facts.ANY_NAME)));
  }

  @Override
  public void accept(Request request) {
    known.forEach(
        (id, names) -> {
          boolean described =
              open
                  && id.equals(Attribute.RESOURCE)
                  && request.values().keySet().stream()
                      .anyMatch(
                          given ->
                              given.category() == id.category() && !Attribute.IDS.contains(given));
          Set<String> found = unknown.computeIfAbsent(id, key -> new LinkedHashSet<>());
          if (!described && !names.contains(request.id(id)) && found.size() < MOST_COUNTED) {
            found.add(request.id(id));
          }
        });
  }

  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    known.forEach(
        (id, names) -> {
          Set<String> found = unknown.getOrDefault(id, Set.of());
          found.stream()
              .limit(MOST_REMARKS)
              .forEach(
                  name ->
                      remarks.add(
                          "the exported state has no " + id + " " + name + hint(name, names)));
          if (found.size() > MOST_REMARKS) {
            remarks.add(
                "nor has it "
                    + (found.size() == MOST_COUNTED ? "at least " : "")
                    + (found.size() - MOST_REMARKS)
                    + " more in the column "
                    + id);
          }
        });
    return remarks;
  }

  private static String hint(String name, Set<String> known) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return known.stream()
            .anyMatch(other -> Normalizer.normalize(other, Normalizer.Form.NFKC).equals(plain))
        ? "; it has one that looks alike, but is written with other Unicode characters"
        : Spelling.nearest(name, known).map(near -> "; " + Spelling.propose(near)).orElse("");
  }
}
