package dev.entente.compiler.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** CoreASM's plugins. A word is a keyword only while a plugin that defines it is in use. */
public final class Plugins {
  private static final String BASIC =
      "BlockRule ChooseRule ConditionalRule ForallRule LetRule Number PredicateLogic CaseRule";

  /** What using a plugin brings with it. */
  private static final Map<String, String> BRINGS =
      Map.ofEntries(
          Map.entry("BasicASM", BASIC),
          Map.entry(
              "Standard",
              "BasicASM ExtendRule IO Set Signature String TurboASM Collection List Map"
                  + " Abstraction Options KernelExtensions"),
          Map.entry("IO", "String"),
          Map.entry("Set", "Collection"),
          Map.entry("Bag", "Collection Number"),
          Map.entry("List", "Collection Number"),
          Map.entry("Map", "Collection List Set"),
          Map.entry("Queue", "List"),
          Map.entry("Stack", "List"),
          Map.entry("Math", "Number"),
          Map.entry("Step", "Number ConditionalRule"));

  private static final Map<String, String> KEYWORDS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("Abstraction", "abstract"),
              Map.entry("Bag", "union intersect diff subset is in with"),
              Map.entry("BlockRule", "par endpar"),
              Map.entry("CaseRule", "case of endcase"),
              Map.entry("ChooseRule", "choose pick with in ifnone endchoose"),
              Map.entry("Collection", "add to remove from"),
              Map.entry("ConditionalRule", "if then else endif"),
              Map.entry("DebugInfo", "debuginfo"),
              Map.entry("ExtendRule", "extend with"),
              Map.entry("ForallRule", "forall in with ifnone endforall"),
              Map.entry("ForeachRule", "foreach in with ifnone endforeach"),
              Map.entry("IO", "print to into"),
              Map.entry("KernelExtensions", "call"),
              Map.entry("LetRule", "let in"),
              Map.entry("List", "shift left right into in with"),
              Map.entry("Modularity", "include"),
              Map.entry("Number", "step div"),
              Map.entry("Options", "option"),
              Map.entry(
                  "PredicateLogic",
                  "implies or xor and not memberof notmemberof forall exists holds in with"),
              Map.entry("Property", "property"),
              Map.entry("Step", "stepwise"),
              Map.entry("Queue", "enqueue into dequeue from"),
              Map.entry("SchedulingPolicies", "suspend resume terminate shutdown"),
              Map.entry("Set", "union intersect diff subset is in with"),
              Map.entry(
                  "Signature",
                  "enum universe controlled monitored static function initially initialized by"
                      + " derived"),
              Map.entry("Stack", "push into pop from"),
              Map.entry(
                  "TurboASM",
                  "seq next endseq seqblock endseqblock iterate while local return in")));

  private static final Map<String, List<String>> DEFINED_BY = new HashMap<>();
  private static final Set<String> ALL = new TreeSet<>(Set.of("Kernel", "String", "Time"));

  static {
    KEYWORDS.forEach(
        (plugin, words) ->
            split(words)
                .forEach(
                    word -> DEFINED_BY.computeIfAbsent(word, w -> new ArrayList<>()).add(plugin)));
    ALL.addAll(KEYWORDS.keySet());
    ALL.addAll(BRINGS.keySet());
  }

  private final Set<String> used = new TreeSet<>();
  private final Set<String> withheld = new TreeSet<>();

  public static Set<String> supported() {
    return Collections.unmodifiableSet(ALL);
  }

  /** Uses a plugin, or returns false if there is none of that name. */
  public boolean use(String name) {
    String plugin = name.replaceFirst("Plugins?$", "");
    if (ALL.contains(plugin) && used.add(plugin) && BRINGS.containsKey(plugin)) {
      split(BRINGS.get(plugin)).forEach(this::use);
    }
    return ALL.contains(plugin);
  }

  /** These plugins, as if they had no functions of the given names. */
  public Plugins without(Set<String> functions) {
    Plugins fewer = new Plugins();
    fewer.used.addAll(used);
    fewer.withheld.addAll(functions);
    return fewer;
  }

  /** Whether a plugin is in use, and its function of this name with it. */
  public boolean offers(String plugin, String function) {
    return isUsed(plugin) && !withheld.contains(function);
  }

  public boolean isUsed(String plugin) {
    return used.contains(plugin);
  }

  /** A plugin that would make {@code word} a keyword, if none in use does. */
  public Optional<String> missingFor(String word) {
    List<String> plugins = DEFINED_BY.get(word);
    return plugins == null || !Collections.disjoint(plugins, used)
        ? Optional.empty()
        : Optional.of(plugins.get(plugins.size() - 1));
  }

  private static List<String> split(String words) {
    return List.of(words.split(" ", -1));
  }
}
