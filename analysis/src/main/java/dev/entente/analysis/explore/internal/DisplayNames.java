package dev.entente.analysis.explore.internal;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.internal.Instants;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page calls each value. An element keeps the last name that it had, all through the run.
 * One that never has a name is numbered within its universe.
 */
public final class DisplayNames {
  private static final int LONGEST = 1_000;
  private static final int MOST_MEMBERS = 12;
  private static final Pattern HOLE = Pattern.compile("\\{(\\d?)}");
  private static final Pattern MACHINE_WORD =
      Pattern.compile(
          "\\bElement(\\d{1,18})\\b|(?<![\\w.])\\d{1,15}\\.\\d{9,20}(?:E-\\d{1,3})?(?!\\w|\\.\\d)");

  private final Specification specification;
  private final Map<Object, String> names = new HashMap<>();
  private final Map<String, Set<Object>> universes = new TreeMap<>();
  private final Map<Object, String> numbered = new HashMap<>();

  DisplayNames(Specification specification, List<Step> steps) {
    this.specification = specification;
    String naming = specification.nameFunction().map(Symbol::name).orElse("");
    for (Step step : steps) {
      for (Step.Change change : step.changes()) {
        Location location = change.location();
        if (location.function().equals(naming)
            && change.after() instanceof String name
            && location.arguments().get(0) instanceof Element element) {
          names.put(element, name);
        } else if (specification.domains().containsKey(location.function())
            && change.after() instanceof ValueSet members) {
          ValueSet added =
              change.before() instanceof ValueSet before ? members.diff(before) : members;
          added.forEach(
              universes.computeIfAbsent(location.function(), name -> new LinkedHashSet<>())::add);
        }
      }
    }
    universes.forEach(
        (universe, members) -> {
          int count = 0;
          for (Object member : members) {
            if (member instanceof Element element
                && element.label() == null
                && !names.containsKey(element)) {
              numbered.putIfAbsent(
                  element, (universe.equals(Machine.AGENTS) ? "Agent" : universe) + " " + ++count);
            }
          }
        });
  }

  /** All that were ever members of a universe, or are of an enum. */
  public Collection<?> everIn(String domain) {
    return universes.containsKey(domain)
        ? universes.get(domain)
        : specification.domain(domain).members();
  }

  /** How a diagram draws a value: as one who acts, or as a thing that they deal with. */
  public String shape(@Nullable Object value) {
    return value instanceof Element && !everIn(Machine.AGENTS).contains(value) ? "thing" : "actor";
  }

  private String nameOf(Element element) {
    String name = names.getOrDefault(element, element.label());
    return name != null
        ? name
        : numbered.computeIfAbsent(element, fresh -> "Unnamed " + (numbered.size() + 1));
  }

  /**
   * A text that the machine made, with names for words such as {@code Element12}, and short
   * numbers.
   */
  public String within(String text) {
    return MACHINE_WORD
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) != null
                        ? nameOf(new Element(Long.parseLong(found.group(1)), null))
                        : rounded(new BigDecimal(found.group()))));
  }

  /**
   * Three decimals, or as many as show that it is no rounder number: a threshold of 0.7 must not
   * look met.
   */
  private static String rounded(BigDecimal number) {
    for (int decimals = 3; decimals <= number.scale(); decimals++) {
      BigDecimal near = number.setScale(decimals, RoundingMode.HALF_EVEN);
      if (near.compareTo(number) == 0) {
        break;
      } else if (near.stripTrailingZeros().scale() == decimals) {
        return "≈" + near.toPlainString();
      } else if (decimals == 12 && near.signum() != 0) {
        return (near.compareTo(number) < 0 ? "just over " : "just under ")
            + near.stripTrailingZeros().toPlainString();
      }
    }
    return number.toString();
  }

  /** A value as the specification would write it. */
  String value(@Nullable Object value) {
    String text = Values.quoteWhole(value, this::nameOf);
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
    return value instanceof Element ? shown : within(shown);
  }

  /** As {@link #value}, but a string stands for itself. */
  public String name(@Nullable Object value) {
    return value instanceof String text ? text : value(value);
  }

  /** Whether a function's numbers are instants. */
  public static boolean givesInstants(Symbol function) {
    Doc.Attribute attribute = function.doc().attribute();
    return attribute != null && attribute.wire() == Doc.Wire.DATE_TIME;
  }

  /** A number of seconds since 1970 as a time in UTC. The start of a day is its date alone. */
  public String instant(@Nullable Object value) {
    if (!(value instanceof Double seconds) || !Instants.isWritable(seconds)) {
      return name(value);
    }
    return Instants.of(seconds)
        .toString()
        .replace("T00:00:00Z", "")
        .replaceFirst("T(.*?)(?::00)?Z$", " $1 UTC");
  }

  /** A value in a sentence. */
  public String words(@Nullable Object value) {
    return value instanceof ValueSet members ? listed(members, this::name) : name(value);
  }

  /** A text, or a list of parts that follow each other. A set among them reads "A, B and C". */
  public String sentence(@Nullable Object value) {
    if (value instanceof ValueList parts) {
      return Stream.of(parts.toArray()).map(this::sentence).collect(joining());
    } else if (value instanceof ValueSet members) {
      return listed(members, this::sentence);
    }
    return value instanceof String text ? within(text) : value(value);
  }

  private static String listed(ValueSet members, Function<@Nullable Object, String> show) {
    List<String> shown =
        new ArrayList<>(Stream.of(members.toArray()).limit(MOST_MEMBERS).map(show).toList());
    if (members.size() > MOST_MEMBERS) {
      shown.add((members.size() - MOST_MEMBERS) + " more");
    }
    int last = shown.size() - 1;
    return last < 0
        ? "none"
        : (last == 0 ? "" : String.join(", ", shown.subList(0, last)) + " and ") + shown.get(last);
  }

  /**
   * The text of a {@code @says}, with the value for {@code {}} and the arguments for {@code {1}}
   * and so on.
   */
  public static String filled(String text, String value, List<String> arguments) {
    return HOLE.matcher(text)
        .replaceAll(
            hole -> {
              int position = hole.group(1).isEmpty() ? 0 : Integer.parseInt(hole.group(1));
              return Matcher.quoteReplacement(
                  position == 0
                      ? value
                      : position <= arguments.size() ? arguments.get(position - 1) : hole.group());
            });
  }
}
