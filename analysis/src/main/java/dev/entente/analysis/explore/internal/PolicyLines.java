package dev.entente.analysis.explore.internal;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The lines of the functions marked {@code @policy}. A key is the owner, the heading, the sentence,
 * and whether that is just the name of a thing that the owner governs. The value ends the sentence.
 */
final class PolicyLines {
  private static final int MOST_AT_A_STEP = 2_000;
  private static final long MOST_IN_ALL = 2_000_000;

  private final EntryHistory channel = new EntryHistory();
  private final DisplayNames names;
  private final List<Symbol> sources;
  private final Map<String, Map<List<Object>, String>> current = new HashMap<>();
  private final Set<String> cut = new TreeSet<>();
  private long workedOut;
  private int lastStep = -1;

  PolicyLines(Specification specification, DisplayNames names) {
    this.names = names;
    this.sources = specification.tagged(Tag.POLICY);
  }

  private static String heading(Symbol source) {
    return source.doc().quoted(Tag.POLICY).get(0);
  }

  void follow(int number, ShadowMachine shadow) {
    List<Symbol> affected = sources.stream().filter(shadow::affects).toList();
    if (lastStep < 0 && workedOut > MOST_IN_ALL && !affected.isEmpty()) {
      lastStep = number - 1;
    }
    if (lastStep >= 0 || number == 0) {
      return;
    }
    for (Symbol source : affected) {
      Map<List<Object>, String> now = lines(heading(source), shadow.queryForDisplay(source));
      channel.replace(number, current.getOrDefault(source.name(), Map.of()), now);
      current.put(source.name(), now);
    }
  }

  private Map<List<Object>, String> lines(String heading, @Nullable Object value) {
    ValueSet all = value instanceof ValueSet set ? set : ValueSet.EMPTY;
    if (!(value instanceof ValueSet) || all.size() > MOST_AT_A_STEP) {
      cut.add(heading);
    }
    workedOut += value == null ? MOST_AT_A_STEP : all.size();
    Map<List<Object>, String> lines = new LinkedHashMap<>();
    for (Object member : all) {
      if (member instanceof ValueList line && line.size() >= 2 && lines.size() < MOST_AT_A_STEP) {
        lines.put(
            List.of(
                names.name(line.get(0)),
                heading,
                names.sentence(line.get(1)),
                line.get(1) instanceof ValueSet one && one.size() == 1),
            line.size() > 2 ? names.sentence(line.get(2)) : "");
      }
    }
    return lines;
  }

  Map<String, Object> asJson() {
    Map<String, Object> json = channel.asJson();
    json.put("headings", sources.stream().map(PolicyLines::heading).distinct().toList());
    json.put("cut", cut);
    json.put("lastStep", lastStep);
    return json;
  }
}
