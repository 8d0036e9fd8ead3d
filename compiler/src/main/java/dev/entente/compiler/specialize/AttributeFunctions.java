package dev.entente.compiler.specialize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions marked {@code @attribute}, and the attributes that their locations become.
 *
 * <p>A function's <em>bearer</em> is the parameter that takes the request's subject, resource or
 * action. It is found by seeing the decision rule pass one. Other arguments become part of the
 * attribute's id, except that the last one of a Boolean function becomes a member of a bag.
 */
final class AttributeFunctions {
  static final int NO_BEARER = -1;

  /** The forms that a function's value takes in a request. */
  enum Form {
    /** One value, or none for undef. */
    SINGLE,
    /** The members of a set. */
    SET,
    /** The last arguments for which the function is true. */
    PREDICATE
  }

  /** One function. Its strings stand for values of {@code textType}. */
  record Marked(Symbol symbol, Doc.Attribute mark, List<Type> parameters, Type range, int bearer) {
    /** The argument that is a member of the bag, or -1. */
    int member() {
      int last = parameters.size() - (bearer == parameters.size() - 1 ? 2 : 1);
      boolean isText =
          last >= 0
              && (parameters.get(last) instanceof Type.Named
                  || parameters.get(last) == Type.Basic.STRING);
      return range == Type.Basic.BOOLEAN && isText ? last : -1;
    }

    Form form() {
      return member() >= 0 ? Form.PREDICATE : range instanceof Type.Many ? Form.SET : Form.SINGLE;
    }

    Type textType() {
      Type type =
          form() == Form.PREDICATE
              ? parameters.get(member())
              : range instanceof Type.Many many ? many.member() : range;
      return type instanceof Type.Named ? type : Type.Basic.STRING;
    }

    /** The one of {@link Attribute#IDS} that it describes; empty for the environment. */
    Optional<Attribute> owner() {
      return switch (mark.category()) {
        case SUBJECT -> Optional.of(Attribute.SUBJECT);
        case RESOURCE -> Optional.of(Attribute.RESOURCE);
        case ACTION -> Optional.of(Attribute.ACTION);
        case ENVIRONMENT -> Optional.empty();
      };
    }

    /** Whether no declaration says if its strings stand for themselves or for elements. */
    boolean isUntyped() {
      Type type = range instanceof Type.Many many ? many.member() : range;
      return type == Type.Basic.ANY || type == Type.Basic.NOTHING;
    }

    /** Whether an argument is part of the attribute's id. */
    boolean isKey(int index) {
      return index != bearer && index != member();
    }
  }

  /** The locations behind an attribute: the function's arguments, with the others left undef. */
  record Source(Marked function, ValueList keys, boolean isBlank) {
    @Nullable Object[] arguments(@Nullable Object bearer, @Nullable Object member) {
      @Nullable Object[] arguments = keys.toArray();
      for (int index = 0; index < arguments.length; index++) {
        arguments[index] =
            index == function.bearer()
                ? bearer
                : index == function.member() ? member : arguments[index];
      }
      return arguments;
    }
  }

  private final Directory directory;
  private final AttributeDeclarations declarations;
  private final Set<Attribute> untyped = new HashSet<>();
  private final Map<String, Marked> marked = new LinkedHashMap<>();
  private final Set<String> readWithoutBearer = new HashSet<>();
  private final Set<String> settledByLibrary = new HashSet<>();
  private final Map<Attribute, Source> sources = new LinkedHashMap<>();
  private final Set<String> split = new HashSet<>();
  private boolean stale;

  AttributeFunctions(
      Specification specification,
      Directory directory,
      AttributeDeclarations declarations,
      FactsMode mode) {
    this.directory = directory;
    this.declarations = declarations;
    for (Symbol symbol :
        mode == FactsMode.BAKED ? List.<Symbol>of() : specification.tagged(Tag.ATTRIBUTE)) {
      mark(symbol, symbol.doc().attribute(), specification);
    }
    for (Symbol symbol :
        mode == FactsMode.OPEN ? specification.tagged(Tag.OPEN) : List.<Symbol>of()) {
      mark(
          symbol,
          new Doc.Attribute(Doc.Category.RESOURCE, symbol.doc().quoted(Tag.OPEN).get(0)),
          specification);
    }
  }

  private void mark(Symbol symbol, Doc.@Nullable Attribute mark, Specification specification) {
    if (mark != null && symbol instanceof Symbol.Stored stored) {
      marked.put(
          symbol.name(), new Marked(symbol, mark, stored.domain(), stored.range(), NO_BEARER));
    } else if (mark != null && symbol instanceof Symbol.Derived derived) {
      List<Type> parameters = derived.parameters().stream().map(specification.types()::of).toList();
      marked.put(
          symbol.name(),
          new Marked(
              symbol, mark, parameters, specification.types().resultOf(symbol.name()), NO_BEARER));
    }
  }

  List<Marked> all() {
    return List.copyOf(marked.values());
  }

  /** Whether the strings of an attribute may be meant as names of elements. */
  boolean isUntyped(Attribute attribute) {
    return untyped.contains(attribute);
  }

  /** An attribute that stands for one member of a bag while a quantifier is folded. */
  Attribute memberOf(Attribute bag, String tag) {
    Attribute member =
        new Attribute(
            bag.id() + "#" + tag, "a member of " + bag, bag.category(), false, bag.types(), false);
    if (isUntyped(bag)) {
      untyped.add(member);
    }
    return member;
  }

  /** The function called {@code name}, if it is marked and takes so many arguments. */
  @Nullable Marked find(String name, int arity) {
    Marked function = marked.get(name);
    return function != null && function.parameters().size() == arity ? function : null;
  }

  /**
   * Notes which arguments were the request's subject or resource in one read. Where a library and
   * its user disagree on the bearer, the library's holds, since requests are written for that.
   */
  Marked noteBearer(Marked function, List<Integer> own, Position position) {
    String name = function.symbol().name();
    boolean byLibrary = position.file().isLibrary();
    if (own.size() != 1) {
      readWithoutBearer.add(name);
      return function;
    } else if (own.contains(function.bearer())) {
      if (byLibrary) {
        settledByLibrary.add(name);
      }
      return function;
    } else if (settledByLibrary.contains(name)) {
      return function;
    } else if (function.bearer() != NO_BEARER && !byLibrary) {
      throw Inexpressible.at(
          position,
          "the attribute "
              + name
              + " has the request's "
              + function.mark().category().word()
              + " as another argument than before",
          "read one of the two through a derived function with an @attribute of its own");
    }
    if (byLibrary) {
      settledByLibrary.add(name);
    }
    stale |= function.bearer() != NO_BEARER || readWithoutBearer.contains(name);
    return withBearer(function, own.get(0));
  }

  /**
   * Gives a bearer to each function that was only ever read of others, going by its types. A
   * request must not speak for those others.
   */
  void settleBearers(Function<Attribute, Type> typeOfId) {
    for (String name : readWithoutBearer) {
      Marked function = requireNonNull(marked.get(name));
      stale |= function.bearer() != withBearerByType(function, typeOfId).bearer();
    }
  }

  Marked withBearerByType(Marked function, Function<Attribute, Type> typeOfId) {
    if (function.bearer() != NO_BEARER || function.owner().isEmpty()) {
      return function;
    }
    Type own = typeOfId.apply(function.owner().orElseThrow());
    int index = function.parameters().indexOf(own);
    index =
        index < 0 && own instanceof Type.Named
            ? function.parameters().indexOf(Type.Basic.ANY)
            : index;
    index =
        index < 0 && function.mark().required() && function.parameters().size() == 1 ? 0 : index;
    return index < 0 ? function : withBearer(function, index);
  }

  private Marked withBearer(Marked function, int index) {
    Marked found =
        new Marked(
            function.symbol(), function.mark(), function.parameters(), function.range(), index);
    marked.put(function.symbol().name(), found);
    return found;
  }

  /** Notes that the policy tests an attribute for several types. */
  void noteSeveralTypes(Attribute attribute) {
    stale |= split.add(attribute.id());
  }

  /** Whether something was noted too late for earlier reads, which must then be made again. */
  boolean takeStale() {
    boolean wasStale = stale;
    if (wasStale) {
      sources.clear();
    }
    stale = false;
    return wasStale;
  }

  Map<Symbol, Doc.Attribute> marks() {
    Map<Symbol, Doc.Attribute> marks = new LinkedHashMap<>();
    marked.values().forEach(function -> marks.put(function.symbol(), function.mark()));
    return marks;
  }

  Map<String, Integer> bearers() {
    Map<String, Integer> bearers = new HashMap<>();
    marked.forEach(
        (name, function) -> {
          if (function.bearer() != NO_BEARER || readWithoutBearer.contains(name)) {
            bearers.put(name, function.bearer());
          }
        });
    return bearers;
  }

  /** Every attribute that was read. */
  Map<Attribute, Source> sources() {
    return Collections.unmodifiableMap(sources);
  }

  /** The attribute for a location, or empty if an argument that is part of its id has no name. */
  Optional<Attribute> attribute(Marked function, List<@Nullable Object> arguments) {
    String name = function.symbol().name();
    StringBuilder id =
        new StringBuilder(
            requireNonNullElse(function.mark().id(), "urn:entente:attribute:" + escaped(name)));
    StringBuilder label = new StringBuilder(name);
    for (int index = 0; index < arguments.size(); index++) {
      Object key = arguments.get(index);
      if (function.isKey(index)) {
        Optional<String> text =
            key instanceof Double || key instanceof Boolean
                ? Optional.of(Values.text(key))
                : directory.name(key);
        if (text.isEmpty()) {
          return Optional.empty();
        }
        id.append(':').append(escaped(text.get()));
        label.append(':').append(text.get());
      }
    }
    Attribute.Category category = Attribute.Category.valueOf(function.mark().category().name());
    Doc.Attribute declared = declarations.of(function, arguments);
    boolean required = declared.required() || id.toString().equals(Attribute.CLOCK_ID);
    return Optional.of(
        new Attribute(
            id.toString(),
            label.toString(),
            category,
            function.form() != Form.SINGLE,
            types(function, declared.wire()),
            split.contains(id.toString()),
            required,
            declared.wire()));
  }

  /** The bag of a function that takes the subject first, and at most a member besides. */
  Attribute bagOf(Symbol symbol) {
    Marked function = requireNonNull(marked.get(symbol.name()));
    Marked ofSubject =
        new Marked(symbol, function.mark(), function.parameters(), function.range(), 0);
    return attribute(ofSubject, Collections.nCopies(function.parameters().size(), null))
        .orElseThrow(
            () ->
                Inexpressible.at(
                    symbol.position(),
                    symbol.name() + " as one bag",
                    "make it a set or a Boolean function"));
  }

  /** As {@link #attribute}, for a read by the decision rule at {@code position}. */
  Attribute read(Marked function, List<@Nullable Object> arguments, Position position) {
    String name = function.symbol().name();
    if (function.range() instanceof Type.Many many
        && (many.form() != Type.Form.SET || !isTextOrUnknown(many.member()))) {
      throw Inexpressible.at(
          position,
          "the attribute " + name + " is " + many.phrase(),
          "an attribute with several values must be a set of strings or of named elements");
    }
    Attribute attribute =
        attribute(function, arguments)
            .orElseThrow(
                () ->
                    Inexpressible.at(
                        position,
                        "an argument of the attribute " + name + " has no name",
                        "apply it to the request's own subject or resource; each other argument"
                            + " becomes part of the attribute's id"));
    @Nullable Object[] keys = new Object[arguments.size()];
    for (int index = 0; index < keys.length; index++) {
      keys[index] = function.isKey(index) ? arguments.get(index) : null;
    }
    if (function.isUntyped()) {
      untyped.add(attribute);
    }
    return register(attribute, new Source(function, ValueList.of(keys), false), position);
  }

  /** The attribute that tells why a bag is absent; see {@link DefinednessAttributes}. */
  static Attribute blankOf(Attribute bag, Form form) {
    boolean isSet = form == Form.SET;
    String suffix = isSet ? ":defined" : ":false";
    return new Attribute(
        bag.id() + suffix,
        bag.name() + suffix,
        bag.category(),
        !isSet,
        List.of(isSet ? DataType.BOOLEAN : DataType.STRING),
        false);
  }

  /** As {@link #blankOf}, for a read by the decision rule. */
  Attribute readBlank(Attribute bag, Position position) {
    Source source = requireNonNull(sources.get(bag));
    return register(
        blankOf(bag, source.function().form()),
        new Source(source.function(), source.keys(), true),
        position);
  }

  private Attribute register(Attribute attribute, Source source, Position position) {
    Symbol symbol = source.function().symbol();
    Source earlier = sources.putIfAbsent(attribute, source);
    boolean taken =
        earlier != null
            && !(earlier.function().symbol() == symbol && earlier.keys().equals(source.keys()));
    if ((taken && !stale) || Attribute.IDS.contains(attribute)) {
      throw Inexpressible.at(
          position,
          "two attributes have the id " + attribute.id(),
          "give " + symbol.name() + " an id of its own after @attribute");
    }
    return attribute;
  }

  private static boolean isTextOrUnknown(Type type) {
    return type instanceof Type.Named
        || type == Type.Basic.STRING
        || type == Type.Basic.ANY
        || type == Type.Basic.NOTHING;
  }

  private static List<DataType> types(Marked function, Doc.Wire wire) {
    Type range = function.range();
    if (function.form() != Form.SINGLE
        || range instanceof Type.Named
        || range == Type.Basic.STRING) {
      return List.of(DataType.STRING);
    }
    return range == Type.Basic.NUMBER || wire != Doc.Wire.STANDARD
        ? List.of(DataType.NUMBER)
        : range == Type.Basic.BOOLEAN ? List.of(DataType.BOOLEAN) : List.of(DataType.values());
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
  }
}
