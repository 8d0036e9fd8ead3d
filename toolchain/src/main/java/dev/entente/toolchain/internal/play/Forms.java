package dev.entente.toolchain.internal.play;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.analysis.explore.internal.DisplayNames;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The forms of the operations in one state: what each field offers, and what its answer means. */
final class Forms {
  private static final int MOST_CHOICES = 1_000;
  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]{1,40})\"");

  /** What a parameter gets that its rule never reads. */
  private static final String UNREAD = "any";

  private final Specification specification;
  private final Machine machine;
  private final DisplayNames names;
  private final SourceTerms terms;
  private final Map<String, Map<String, Element>> choices = new TreeMap<>();

  Forms(Specification specification, Machine machine, DisplayNames names, SourceTerms terms) {
    this.specification = specification;
    this.machine = machine;
    this.names = names;
    this.terms = terms;
  }

  /** The members of a domain that a saved file can name, by their ids. */
  private Map<String, Element> choicesOf(String domain) {
    return choices.computeIfAbsent(
        domain,
        name -> {
          Object present = machine.read(Location.of(name));
          Map<String, Element> found = new LinkedHashMap<>();
          for (Object member : names.everIn(name)) {
            // After a shutdown there are no agents, but those that kept their names still have
            // their rights.
            if (member instanceof Element element
                && (!(present instanceof ValueSet members)
                    || members.contains(element)
                    || !machine.nameOf(element).equals(element.toString()))
                && found.size() < MOST_CHOICES
                && terms.canWrite(element)
                && (!element.equals(Element.INIT_AGENT) || initAgentHasAPart())) {
              found.put(Long.toString(element.id()), element);
            }
          }
          return found;
        });
  }

  private boolean initAgentHasAPart() {
    Set<Element> mentioned = new HashSet<>();
    machine
        .state()
        .forEach(
            (location, value) -> {
              if (!Set.of(Machine.AGENTS, Machine.PROGRAM, Machine.HALTED)
                  .contains(location.function())) {
                Values.forEachElement(ValueList.of(location.arguments(), value), mentioned::add);
              }
            });
    return mentioned.contains(Element.INIT_AGENT);
  }

  private static Optional<String> domainOf(Type type) {
    Type single = type instanceof Type.Many many ? many.member() : type;
    return single instanceof Type.Named named ? Optional.of(named.name()) : Optional.empty();
  }

  /** The operations, and for each domain its members as id, label and shape. */
  Map<String, Object> asJson(List<Operation> operations) {
    List<Map<String, Object>> forms = operations.stream().map(this::form).toList();
    Map<String, Object> members = new TreeMap<>();
    choices.forEach(
        (domain, its) ->
            members.put(
                domain,
                its.entrySet().stream()
                    .map(
                        one ->
                            List.of(
                                one.getKey(),
                                label(domain, one.getValue()),
                                names.shape(one.getValue())))
                    .toList()));
    return Map.of("operations", forms, "choices", members);
  }

  private Map<String, Object> form(Operation operation) {
    Symbol symbol = operation.symbol();
    List<Map<String, Object>> fields = new ArrayList<>();
    for (Operation.Parameter parameter : operation.parameters()) {
      domainOf(parameter.type()).ifPresent(this::choicesOf);
      fields.add(
          Map.of(
              "name",
              parameter.name(),
              "label",
              parameter.label(),
              "type",
              parameter.type().phrase(),
              "domain",
              domainOf(parameter.type()).orElse(""),
              "many",
              parameter.type() instanceof Type.Many,
              "wildcard",
              operation.isWildcard(parameter),
              "read",
              parameter.isRead()));
    }
    return Map.of(
        "name",
        symbol.name(),
        "kind",
        operation.kind().name().toLowerCase(Locale.ROOT),
        "own",
        !symbol.position().file().isLibrary(),
        "sentence",
        operation.sentence(),
        "about",
        symbol.doc().text(),
        "fields",
        fields,
        "draws",
        symbol.doc().quoted(Tag.DRAWS),
        "offers",
        QUOTED
            .matcher(symbol.doc().text())
            .results()
            .map(found -> found.group(1))
            .distinct()
            .toList());
  }

  private String label(String domain, Element element) {
    for (Symbol explainer : specification.tagged(Tag.EXPLAINS)) {
      if (explainer.doc().quoted(Tag.EXPLAINS).get(0).equals(domain)) {
        try {
          return names.sentence(machine.query(explainer.name(), element));
        } catch (StepFailure hasNoWords) {
          break;
        }
      }
    }
    return names.name(element);
  }

  /** The arguments that the answers stand for. Each is a text, an id, or a list of ids. */
  ValueList arguments(Operation operation, JsonNode answers) {
    if (!answers.isArray() || answers.size() != operation.parameters().size()) {
      throw new Refusal(
          operation.symbol().name() + " takes " + operation.parameters().size() + " argument(s)");
    }
    @Nullable Object[] arguments = new Object[answers.size()];
    for (int i = 0; i < arguments.length; i++) {
      Operation.Parameter parameter = operation.parameters().get(i);
      try {
        arguments[i] = argument(parameter, answers.get(i));
      } catch (Refusal unfit) {
        throw new Refusal(parameter.label() + ": " + unfit.getMessage());
      }
    }
    return ValueList.of(arguments);
  }

  private @Nullable Object argument(Operation.Parameter parameter, JsonNode answer) {
    String domain = domainOf(parameter.type()).orElse(null);
    if (!parameter.isRead()) {
      return parameter.type() == Type.Basic.ANY || parameter.type() == Type.Basic.STRING
          ? UNREAD
          : null;
    } else if (domain == null && answer.isTextual()) {
      return TypedText.read(answer.asText(), parameter.type());
    } else if (domain != null && parameter.type() instanceof Type.Many many && answer.isArray()) {
      Object[] members =
          StreamSupport.stream(answer.spliterator(), false).map(id -> member(domain, id)).toArray();
      return many.form() == Type.Form.LIST ? ValueList.of(members) : ValueSet.of(members);
    } else if (domain != null && parameter.type() instanceof Type.Named) {
      return member(domain, answer);
    }
    throw new Refusal("it must be " + parameter.type().phrase());
  }

  private Element member(String domain, JsonNode id) {
    Element member = choicesOf(domain).get(id.asText());
    if (member == null) {
      throw new Refusal("choose a member of " + domain);
    }
    return member;
  }

  /** The arguments as source. A number that was typed as a date has that beside it. */
  List<String> terms(ValueList arguments, JsonNode answers) {
    List<String> source = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Object argument = arguments.get(i);
      source.add(
          terms.of(argument)
              + (isDate(argument, answers.path(i))
                  ? " /* " + names.instant(argument) + " */"
                  : ""));
    }
    return source;
  }

  private static boolean isDate(@Nullable Object argument, JsonNode answer) {
    return argument instanceof Double && TypedText.looksLikeDate(answer.asText().strip());
  }

  /** The operation's sentence, with the arguments in it. */
  String words(Operation operation, ValueList arguments, JsonNode answers) {
    List<String> words = new ArrayList<>();
    for (Operation.Parameter parameter : operation.parameters()) {
      Object argument = arguments.get(words.size());
      String domain = domainOf(parameter.type()).orElse("");
      Object[] members =
          argument instanceof Enumerable many ? many.toArray() : new Object[] {argument};
      words.add(
          isDate(argument, answers.path(words.size()))
              ? names.instant(argument)
              : members.length == 0
                  ? (operation.isWildcard(parameter) ? "all " + parameter.name() : "nothing")
                  : Stream.of(members)
                      .map(
                          one ->
                              one instanceof Element element
                                  ? label(domain, element)
                                  : names.name(one))
                      .collect(Collectors.joining(", ")));
    }
    return DisplayNames.filled(operation.sentence(), "", words);
  }
}
