package dev.entente.analysis.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which locations a request settles and under which ids, as the annotations of the source say. */
final class RequestInputs {
  private record Marked(
      Symbol symbol, Doc.Attribute mark, List<Type> parameters, Type range, int bearer) {}

  private final Specification specification;
  private final Machine machine;
  private final ElementNames names;
  private final Map<Attribute, Attribute> published = new HashMap<>();
  private final Map<String, Marked> marked = new LinkedHashMap<>();
  private final Map<Location, Optional<Input>> byLocation = new HashMap<>();
  private final List<Input> parameters = new ArrayList<>();
  private final List<Input> required = new ArrayList<>();

  RequestInputs(CheckedRule checked, ElementNames names, StateTables tables) {
    this.specification = checked.specification();
    this.machine = checked.machine();
    this.names = names;
    checked.attributes().forEach(attribute -> published.put(attribute, attribute));
    for (Attribute id : Attribute.IDS) {
      parameters.add(
          new Input(
              id,
              null,
              Input.Form.PARAMETER,
              parameterType(checked.rule(), parameters.size()),
              false));
    }
    checked
        .marks()
        .forEach(
            (symbol, mark) -> marked.put(symbol.name(), mark(symbol, mark, checked.bearers())));
    marked.values().forEach(function -> findRequired(function, tables));
  }

  /** A rule that does not show a parameter's type has that of the rule that it replaces. */
  private Type parameterType(Symbol.NamedRule rule, int index) {
    List<Symbol> rules = new ArrayList<>(specification.tagged(Tag.DECISION));
    rules.add(0, rule);
    for (Symbol decision : rules) {
      Type type = specification.types().of(((Symbol.NamedRule) decision).parameters().get(index));
      if (type instanceof Type.Named || type == Type.Basic.STRING) {
        return type;
      }
    }
    return Type.Basic.ANY;
  }

  private Marked mark(Symbol symbol, Doc.Attribute mark, Map<String, Integer> bearers) {
    List<Type> types =
        symbol instanceof Symbol.Stored stored
            ? stored.domain()
            : ((Symbol.Derived) symbol)
                .parameters().stream().map(specification.types()::of).toList();
    Type range =
        symbol instanceof Symbol.Stored stored
            ? stored.range()
            : specification.types().resultOf(symbol.name());
    int own = ownParameter(mark);
    int byType = own < 0 ? -1 : types.indexOf(parameters.get(own).type());
    return new Marked(symbol, mark, types, range, bearers.getOrDefault(symbol.name(), byType));
  }

  /** The parameter of the decision rule that an attribute describes, or -1. */
  private static int ownParameter(Doc.Attribute mark) {
    return switch (mark.category()) {
      case SUBJECT -> 0;
      case RESOURCE -> 2;
      case ACTION -> 3;
      case ENVIRONMENT -> -1;
    };
  }

  private void findRequired(Marked function, StateTables tables) {
    List<@Nullable Object[]> locations = new ArrayList<>();
    if (function.parameters().size() == (function.bearer() < 0 ? 0 : 1)) {
      locations.add(new Object[function.parameters().size()]);
    }
    for (Symbol declaration : declarations(function)) {
      for (ValueList key : tables.keys(declaration.name())) {
        locations.add(
            (key.size() < function.parameters().size() ? key.with(null, true) : key).toArray());
      }
    }
    locations.stream()
        .flatMap(arguments -> input(function, arguments).stream())

        // A PDP has a clock in any case.
        .filter(input -> !input.attribute().isClock() || published.containsKey(input.attribute()))
        // Two functions may stand for one id, as a single value and as a set.
        .filter(
            input ->
                input.attribute().required()
                    && published.getOrDefault(input.attribute(), input.attribute()).many()
                        == input.attribute().many())
        .filter(
            input ->
                required.stream().noneMatch(other -> other.attribute().equals(input.attribute())))
        .forEach(required::add);
  }

  private List<Symbol> declarations(Marked function) {
    return specification.tagged(Tag.DECLARES).stream()
        .filter(symbol -> symbol.doc().quoted(Tag.DECLARES).contains(function.symbol().name()))
        .toList();
  }

  /** The subject, the coalition, the resource and the action. */
  List<Input> parameters() {
    return parameters;
  }

  List<Input> required() {
    return required;
  }

  /** The input at a location, given the rule's arguments; null where the state speaks. */
  @Nullable Input at(Location location, @Nullable Object[] request) {
    Marked function = marked.get(location.function());
    if (function == null || function.parameters().size() != location.arguments().size()) {
      return null;
    }
    @Nullable Object[] arguments = location.arguments().toArray().clone();
    if (function.bearer() >= 0) {
      if (!Objects.equals(arguments[function.bearer()], request[ownParameter(function.mark())])) {
        return null;
      }
      arguments[function.bearer()] = null;
    }
    return byLocation
        .computeIfAbsent(
            Location.of(location.function(), arguments), at -> input(function, arguments))
        .orElse(null);
  }

  private Optional<Input> input(Marked function, @Nullable Object[] arguments) {
    List<Integer> others =
        IntStream.range(0, arguments.length).filter(i -> i != function.bearer()).boxed().toList();
    int last = others.isEmpty() ? -1 : others.get(others.size() - 1);
    boolean isTruth =
        function.range() == Type.Basic.BOOLEAN
            && last >= 0
            && isText(function.parameters().get(last));
    String name = function.symbol().name();
    StringBuilder id =
        new StringBuilder(
            requireNonNullElse(
                function.mark().id(), "urn:entente:attribute:" + percentEncoded(name)));
    StringBuilder label = new StringBuilder(name);
    boolean ofMembers = true;
    for (int index : isTruth ? others.subList(0, others.size() - 1) : others) {
      Object key = arguments[index];
      String text =
          key instanceof Double || key instanceof Boolean ? Values.text(key) : names.name(key);
      if (text == null || names.isStranger(key)) {
        return Optional.empty();
      }
      Type type = function.parameters().get(index);
      ofMembers &=
          !(key instanceof Element)
              || names.isMember(key, type instanceof Type.Named ? type : parameters.get(1).type());
      id.append(':').append(percentEncoded(text));
      label.append(':').append(text);
    }
    Input.Form form =
        isTruth
            ? Input.Form.TRUTH
            : function.range() instanceof Type.Many ? Input.Form.SET : Input.Form.VALUE;
    Attribute attribute = attribute(function, arguments, form, id.toString(), label.toString());
    String member = isTruth ? names.text(arguments[last], function.parameters().get(last)) : null;
    // A bundle may still have an attribute for an element that has left its universe.
    if ((isTruth && member == null) || !(ofMembers || published.containsKey(attribute))) {
      return Optional.empty();
    }
    Type type = function.range() instanceof Type.Many many ? many.member() : function.range();
    boolean isPlain = isText(type) || type == Type.Basic.NUMBER || type == Type.Basic.BOOLEAN;
    return Optional.of(
        new Input(
            attribute,
            member,
            form,
            isPlain ? type : Type.Basic.ANY,
            form == Input.Form.VALUE
                || attribute.required()
                || !isBlankForStrangers(function, arguments, isTruth ? last : -1)));
  }

  private Attribute attribute(
      Marked function, @Nullable Object[] arguments, Input.Form form, String id, String label) {
    Doc.Attribute mark = function.mark();
    List<String> words =
        new ArrayList<>(List.of(mark.wire().word(), mark.required() ? "required" : ""));
    for (Symbol declaration : declarations(function)) {
      int first = arguments.length - ((Symbol.Stored) declaration).domain().size();
      if (machine.read(
              Location.of(
                  declaration.name(), Arrays.copyOfRange(arguments, first, arguments.length)))
          instanceof String text) {
        words.addAll(List.of(text.split("\\s+", -1)));
      }
    }
    Doc.Wire wire =
        words.contains("integer")
            ? Doc.Wire.INTEGER
            : words.contains("dateTime") ? Doc.Wire.DATE_TIME : Doc.Wire.STANDARD;
    List<DataType> types =
        form != Input.Form.VALUE || isText(function.range())
            ? List.of(DataType.STRING)
            : function.range() == Type.Basic.NUMBER || wire != Doc.Wire.STANDARD
                ? List.of(DataType.NUMBER)
                : function.range() == Type.Basic.BOOLEAN
                    ? List.of(DataType.BOOLEAN)
                    : List.of(DataType.values());
    Attribute.Category category = Attribute.Category.valueOf(mark.category().name());
    Attribute listed = published.get(new Attribute(id, label, category, false, types, false));
    return new Attribute(
        id,
        label,
        category,
        form != Input.Form.VALUE,
        types,
        listed != null && listed.split(),
        words.contains("required") || id.equals(Attribute.CLOCK_ID),
        wire);
  }

  /** The types in which the bundle says that it takes a required attribute of no declared type. */
  List<DataType> acceptedTypes(Attribute attribute) {
    return attribute.types().size() > 1
        ? published.getOrDefault(attribute, attribute).types()
        : attribute.types();
  }

  /** Whether a derived function gives the empty set, or false, for someone unknown. */
  private boolean isBlankForStrangers(Marked function, @Nullable Object[] arguments, int member) {
    @Nullable Object[] unknown = arguments.clone();
    for (int index : new int[] {function.bearer(), member}) {
      if (index >= 0) {
        unknown[index] =
            names.meaning(Candidates.STRANGERS.get(0), function.parameters().get(index));
      }
    }
    try {
      return function.symbol() instanceof Symbol.Derived
          && Objects.equals(
              machine.query(function.symbol().name(), unknown),
              member < 0 ? ValueSet.EMPTY : false);
    } catch (StepFailure noValue) {
      return false;
    }
  }

  private static boolean isText(Type type) {
    return type instanceof Type.Named || type == Type.Basic.STRING;
  }

  private static String percentEncoded(String text) {
    StringBuilder encoded = new StringBuilder();
    for (byte unit : text.getBytes(UTF_8)) {
      boolean plain = unit > 0 && (Character.isLetterOrDigit(unit) || "._-".indexOf(unit) >= 0);
      encoded.append(plain ? Character.toString(unit) : "%%%02X".formatted(unit));
    }
    return encoded.toString();
  }
}
