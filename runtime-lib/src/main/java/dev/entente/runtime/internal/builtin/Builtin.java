package dev.entente.runtime.internal.builtin;

import static dev.entente.runtime.internal.builtin.NumberFunctions.binary;
import static dev.entente.runtime.internal.builtin.NumberFunctions.is;
import static dev.entente.runtime.internal.builtin.NumberFunctions.unary;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one table of operators and built-in functions: name, plugin, type and implementation.
 *
 * <p>A type lists the {@link Shape}s of the parameters and the result; {@code ?} marks an optional
 * parameter and {@code *} any number of them. An entry without a plugin is written as an operator
 * or a rule form, not called by name.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable, the lambdas stateless.
public enum Builtin {
  EQUAL("=", "", "ANY ANY -> BOOLEAN", c -> Operators.equal(c.get(0), c.get(1))),
  PLUS("+", "ANY ANY -> ANY", Operators::plus),
  MINUS("-", "NUMBER NUMBER -> NUMBER", Operators::minus),
  TIMES("*", "NUMBER NUMBER -> NUMBER", Operators::times),
  DIVIDE("/", "NUMBER NUMBER -> NUMBER", Operators::divide),
  DIV("div", "NUMBER NUMBER -> NUMBER", Operators::div),
  MODULO("%", "NUMBER NUMBER -> NUMBER", Operators::modulo),
  POWER("^", "NUMBER NUMBER -> NUMBER", Operators::power),
  NEGATE("-", "NUMBER -> NUMBER", Operators::negate),
  LESS("<", "NUMBER NUMBER -> BOOLEAN", Operators::less),
  AT_MOST("<=", "NUMBER NUMBER -> BOOLEAN", Operators::atMost),
  GREATER(">", "NUMBER NUMBER -> BOOLEAN", Operators::greater),
  AT_LEAST(">=", "NUMBER NUMBER -> BOOLEAN", Operators::atLeast),
  NOT("not", "BOOLEAN -> BOOLEAN", Operators::not),
  XOR("xor", "BOOLEAN BOOLEAN -> BOOLEAN", Operators::xor),
  MEMBER_OF("memberof", "ANY COLLECTION -> BOOLEAN", Operators::memberOf),
  SIZE("|...|", "COLLECTION -> NUMBER", Operators::size),
  UNION("union", "COLLECTION COLLECTION -> SAME", Operators::union),
  INTERSECT("intersect", "COLLECTION COLLECTION -> SAME", Operators::intersect),
  DIFF("diff", "COLLECTION COLLECTION -> SAME", Operators::diff),
  SUBSET("subset", "", "COLLECTION COLLECTION -> BOOLEAN", CollectionFunctions::subset),
  RANGE(
      "[a .. b]",
      "",
      "NUMBER NUMBER NUMBER -> RANGE",
      c -> Operators.range(c.get(0), c.get(1), c.get(2), c.site)),

  LIST_OF("[...]", "", "ANY* -> LIST", c -> ValueList.of(c.all())),
  SET_OF("{...}", "", "ANY* -> SET", c -> ValueSet.of(c.all())),
  BAG_OF("<<...>>", "", "ANY* -> BAG", c -> ValueBag.of(c.all())),
  TO_BAG("<<...>>", "", "LIST -> BAG", c -> ValueBag.of(c.list(0).toArray())),
  PAIRS_TO_MAP("{... -> ...}", "", "LIST -> MAP", c -> CollectionFunctions.map(c.list(0), c.site)),
  IS_OF_BACKGROUND("memberof", "", "ANY STRING -> BOOLEAN", CollectionFunctions::isOfBackground),
  APPEND("enqueue", "", "LIST ANY -> SAME", c -> c.list(0).with(c.get(1), false)),
  PREPEND("push", "", "LIST ANY -> SAME", c -> c.list(0).with(c.get(1), true)),
  FIRST("taking a member", "", "LIST -> MEMBER", c -> c.filledList(0).get(0)),
  FINAL("taking a member", "", "LIST -> MEMBER", c -> ListFunctions.last(c.filledList(0))),
  ALL_BUT_FINAL(
      "taking a member", "", "LIST -> SAME", c -> c.list(0).slice(0, c.list(0).size() - 1)),
  DEBUG("debuginfo", "", "STRING -> ANY", StringFunctions::debug),
  /**
   * A warning: its text, and perhaps a site to cite. Each engine gives it by itself, since the text
   * must be evaluated so that no run can tell.
   */
  WARN("@warns", "", "ANY STRING? -> ANY", c -> null),
  /** Starts an {@code @obligation} rule: the id, then each parameter's name and value in turn. */
  OBLIGE("@obligation", "", "STRING ANY* -> ANY", TagFunctions::oblige),
  /** Starts on a {@code @data} table, and gives the indexes of its rows. */
  OPEN_TABLE("@data", "", "STRING -> LIST", c -> c.context.rows().openTable(Values.text(c.get(0)))),
  /** The arguments for the row with an index. */
  BEGIN_ROW("@data", "", "NUMBER -> LIST", c -> c.context.rows().beginRow(c.whole(0, 0))),
  /** Fails the step if the row was refused. */
  END_ROW("@data", "", "-> ANY", TagFunctions::endRow),

  INFINITY("infinity", "Number", "-> NUMBER", c -> Double.POSITIVE_INFINITY),
  TO_NUMBER("toNumber", "Number", "ANY -> NUMBER", NumberFunctions::toNumber),
  SIZE_OF("size", "Number", "COLLECTION -> NUMBER", CollectionFunctions::size),
  IS_NATURAL("isNaturalNumber", "Number", "ANY -> BOOLEAN", is(n -> Values.isWhole(n) && n > 0)),
  IS_INTEGER("isIntegerNumber", "Number", "ANY -> BOOLEAN", is(Values::isWhole)),
  IS_REAL("isRealNumber", "Number", "ANY -> BOOLEAN", is(Double::isFinite)),
  IS_POSITIVE("isPositiveValue", "Number", "ANY -> BOOLEAN", is(n -> Double.isFinite(n) && n > 0)),
  IS_NEGATIVE("isNegativeValue", "Number", "ANY -> BOOLEAN", is(n -> Double.isFinite(n) && n < 0)),
  IS_EVEN("isEvenNumber", "Number", "ANY -> BOOLEAN", is(n -> n % 2 == 0)),
  IS_ODD("isOddNumber", "Number", "ANY -> BOOLEAN", is(n -> Math.abs(n % 2) == 1)),

  TO_STRING("toString", "String", "ANY -> STRING", c -> Values.text(c.get(0))),
  STRLEN("strlen", "String", "ANY -> NUMBER", StringFunctions::length),
  SUBSTRING("substring", "String", "STRING NUMBER NUMBER -> STRING", StringFunctions::substring),
  MATCHES("matches", "String", "ANY STRING -> BOOLEAN", StringFunctions::matches),

  INPUT("input", "IO", "ANY? -> STRING", StringFunctions::input),
  READ("read", "IO", "STRING -> LIST", StringFunctions::readFile),
  NOW("now", "Time", "-> NUMBER", c -> c.context.now()),
  NANO_TIME("nanoTime", "Time", "-> NUMBER", c -> c.context.now() * 1e6),
  STEPCOUNT("stepcount", "Time", "-> NUMBER", c -> Values.number((double) c.context.steps())),

  FOLD("fold", "Collection", "COLLECTION FUNCTION ANY -> ANY", CollectionFunctions::foldRight),
  FOLDL("foldl", "Collection", "COLLECTION FUNCTION ANY -> ANY", CollectionFunctions::foldLeft),
  FOLDR("foldr", "Collection", "COLLECTION FUNCTION ANY -> ANY", CollectionFunctions::foldRight),
  MAP("map", "Collection", "COLLECTION FUNCTION -> ANY", CollectionFunctions::map),
  FILTER("filter", "Collection", "COLLECTION FUNCTION -> SAME", CollectionFunctions::filter),
  DOMAIN("domain", "Signature", "FUNCTION -> SET", CollectionFunctions::domain),
  RANGE_OF("range", "Signature", "FUNCTION -> SET", CollectionFunctions::range),
  TO_SET("toSet", "Set", "COLLECTION -> SET", c -> ValueSet.of(c.members(0).toArray())),
  SET_CARDINALITY("setCardinality", "Set", "SET -> NUMBER", CollectionFunctions::size),
  TO_MAP("toMap", "Map", "COLLECTION -> MAP", CollectionFunctions::toMap),
  MAP_TO_PAIRS("mapToPairs", "Map", "MAP -> SET", CollectionFunctions::mapToPairs),

  TO_LIST("toList", "List", "COLLECTION -> LIST", c -> ValueList.of(c.members(0).toArray())),
  FLATTEN_LIST("flattenList", "List", "LIST -> LIST", ListFunctions::flatten),
  HEAD("head", "List", "LIST -> MEMBER", c -> ListFunctions.nth(c.list(0), 1)),
  LAST("last", "List", "LIST -> MEMBER", c -> ListFunctions.last(c.list(0))),
  TAIL("tail", "List", "LIST -> SAME", c -> c.list(0).slice(1, Integer.MAX_VALUE)),
  CONS("cons", "List", "ANY LIST -> LIST", c -> c.list(1).with(c.get(0), true)),
  NTH("nth", "List", "LIST NUMBER -> MEMBER", c -> ListFunctions.nth(c.list(0), c.whole(1, 1))),
  SETNTH("setnth", "List", "LIST NUMBER ANY -> LIST", ListFunctions::setNth),
  TAKE("take", "List", "LIST NUMBER -> SAME", c -> c.list(0).slice(0, c.whole(1, 0))),
  DROP(
      "drop",
      "List",
      "LIST NUMBER -> SAME",
      c -> c.list(0).slice(c.whole(1, 0), Integer.MAX_VALUE)),
  REVERSE("reverse", "List", "LIST -> SAME", ListFunctions::reverse),
  INDEXES("indexes", "List", "LIST ANY -> LIST", ListFunctions::indexes),
  INDICES("indices", "List", "LIST ANY -> LIST", ListFunctions::indexes),
  ZIP("zip", "List", "LIST LIST -> LIST", ListFunctions::zip),
  ZIPWITH("zipwith", "List", "LIST LIST FUNCTION -> LIST", ListFunctions::zip),
  REPLICATE("replicate", "List", "ANY NUMBER -> LIST", ListFunctions::replicate),
  PEEK("peek", "Stack", "LIST -> MEMBER", c -> ListFunctions.nth(c.list(0), 1)),

  // StrictMath gives the same digits on every machine.
  PI("MathPI", "Math", "-> NUMBER", c -> Math.PI),
  E("MathE", "Math", "-> NUMBER", c -> Math.E),
  ABS("abs", "Math", "NUMBER -> NUMBER", unary(StrictMath::abs)),
  ACOS("acos", "Math", "NUMBER -> NUMBER", unary(StrictMath::acos)),
  ASIN("asin", "Math", "NUMBER -> NUMBER", unary(StrictMath::asin)),
  ATAN("atan", "Math", "NUMBER -> NUMBER", unary(StrictMath::atan)),
  ATAN2("atan2", "Math", "NUMBER NUMBER -> NUMBER", binary(StrictMath::atan2)),
  CBRT("cbrt", "Math", "NUMBER -> NUMBER", unary(StrictMath::cbrt)),
  CUBEROOT("cuberoot", "Math", "NUMBER -> NUMBER", unary(StrictMath::cbrt)),
  CEIL("ceil", "Math", "NUMBER -> NUMBER", unary(StrictMath::ceil)),
  COS("cos", "Math", "NUMBER -> NUMBER", unary(StrictMath::cos)),
  COSH("cosh", "Math", "NUMBER -> NUMBER", unary(StrictMath::cosh)),
  EXP("exp", "Math", "NUMBER -> NUMBER", unary(StrictMath::exp)),
  EXPM1("expm1", "Math", "NUMBER -> NUMBER", unary(StrictMath::expm1)),
  FLOOR("floor", "Math", "NUMBER -> NUMBER", unary(StrictMath::floor)),
  HYPOT("hypot", "Math", "NUMBER NUMBER -> NUMBER", binary(StrictMath::hypot)),
  IEEE_REMAINDER(
      "IEEEremainder", "Math", "NUMBER NUMBER -> NUMBER", binary(StrictMath::IEEEremainder)),
  LOG("log", "Math", "NUMBER -> NUMBER", unary(StrictMath::log)),
  LOG10("log10", "Math", "NUMBER -> NUMBER", unary(StrictMath::log10)),
  LOG1P("log1p", "Math", "NUMBER -> NUMBER", unary(StrictMath::log1p)),
  MAX("max", "Math", "ANY NUMBER? -> NUMBER", NumberFunctions.extreme(StrictMath::max)),
  MIN("min", "Math", "ANY NUMBER? -> NUMBER", NumberFunctions.extreme(StrictMath::min)),
  POW("pow", "Math", "NUMBER NUMBER -> NUMBER", binary(StrictMath::pow)),
  POWERSET("powerset", "Math", "COLLECTION -> SET", CollectionFunctions::powerset),
  RANDOM("random", "Math", "ANY? -> NUMBER", c -> c.context.random()),
  RANDOM_VALUE("randomvalue", "Math", "-> NUMBER", c -> c.context.random()),
  ROUND("round", "Math", "NUMBER -> NUMBER", unary(n -> (double) StrictMath.round(n))),
  SIGNUM("signum", "Math", "NUMBER -> NUMBER", unary(StrictMath::signum)),
  SIN("sin", "Math", "NUMBER -> NUMBER", unary(StrictMath::sin)),
  SINH("sinh", "Math", "NUMBER -> NUMBER", unary(StrictMath::sinh)),
  SQRT("sqrt", "Math", "NUMBER -> NUMBER", unary(StrictMath::sqrt)),
  SUM("sum", "Math", "COLLECTION FUNCTION? -> NUMBER", NumberFunctions::sum),
  TAN("tan", "Math", "NUMBER -> NUMBER", unary(StrictMath::tan)),
  TANH("tanh", "Math", "NUMBER -> NUMBER", unary(StrictMath::tanh)),
  TO_DEGREES("toDegrees", "Math", "NUMBER -> NUMBER", unary(StrictMath::toDegrees)),
  TO_RADIANS("toRadians", "Math", "NUMBER -> NUMBER", unary(StrictMath::toRadians));

  interface Implementation {
    @Nullable Object apply(BuiltinCall call);
  }

  private interface Prefix {
    @Nullable Object apply(@Nullable Object a, String site);
  }

  private interface Infix {
    @Nullable Object apply(@Nullable Object a, @Nullable Object b, String site);
  }

  private final String label;
  private final String plugin;
  private final Implementation implementation;
  private final List<Shape> parameters;
  private final Shape result;
  private final int required;
  private final boolean variadic;
  private final boolean operator;

  Builtin(String symbol, String type, Prefix operator) {
    this(symbol, "", type, c -> operator.apply(c.get(0), c.site), true);
  }

  Builtin(String symbol, String type, Infix operator) {
    this(symbol, "", type, c -> operator.apply(c.get(0), c.get(1), c.site), true);
  }

  Builtin(String label, String plugin, String type, Implementation implementation) {
    this(label, plugin, type, implementation, false);
  }

  Builtin(
      String label, String plugin, String type, Implementation implementation, boolean operator) {
    List<String> words = List.of(type.split(" ", -1));
    List<Shape> shapes = new ArrayList<>();
    int needed = 0;
    for (String word : words.subList(0, words.size() - 2)) {
      boolean marked = word.endsWith("?") || word.endsWith("*");
      shapes.add(Shape.valueOf(marked ? word.substring(0, word.length() - 1) : word));
      needed += marked ? 0 : 1;
    }
    this.label = label;
    this.plugin = plugin;
    this.implementation = implementation;
    this.parameters = List.copyOf(shapes);
    this.result = Shape.valueOf(words.get(words.size() - 1));
    this.required = needed;
    this.variadic = type.contains("*");
    this.operator = operator;
  }

  /** The function that a specification calls as {@code name}, if there is one. */
  public static Optional<Builtin> named(String name) {
    return Optional.ofNullable(ByName.FUNCTIONS.get(name));
  }

  /** The function's name, or how an operator is written. */
  public String label() {
    return label;
  }

  /** The plugin that offers the function by name, or empty. */
  public String plugin() {
    return plugin;
  }

  public Shape parameter(int index) {
    return index < parameters.size() ? parameters.get(index) : Shape.ANY;
  }

  public Shape result() {
    return result;
  }

  public boolean accepts(int argumentCount) {
    return argumentCount >= required && (variadic || argumentCount <= parameters.size());
  }

  /** How many arguments the function takes, for a message. */
  public String arity() {
    return required == parameters.size() ? "" + required : required + " or " + parameters.size();
  }

  /** Whether {@link Operators} has a method of this constant's name, in camel case. */
  public boolean isOperator() {
    return operator;
  }

  /** Applies the function. It may keep {@code arguments}, so the caller must not. */
  public @Nullable Object apply(Context context, @Nullable Object[] arguments, String site) {
    if (!accepts(arguments.length)) {
      throw Fault.error(
          site, label + " takes " + arity() + " argument(s), not " + arguments.length);
    }
    return direct().apply(context, arguments, site);
  }

  /** The function in the form that generated code calls. */
  public Direct direct() {
    return new Direct(this, implementation);
  }

  /**
   * The JIT compiler trusts the fields of a record, and not those of an enum. Through a constant of
   * this type it inlines the implementation, and allocates nothing for the call.
   */
  public record Direct(Builtin builtin, Implementation implementation) {
    /** As {@link Builtin#apply}, for a count of arguments that the function accepts. */
    public @Nullable Object apply(Context context, @Nullable Object[] arguments, String site) {
      return implementation.apply(new BuiltinCall(builtin, context, arguments, site));
    }
  }

  private static final class ByName {
    static final Map<String, Builtin> FUNCTIONS =
        Stream.of(values())
            .filter(builtin -> !builtin.plugin.isEmpty())
            .collect(Collectors.toUnmodifiableMap(Builtin::label, builtin -> builtin));

    private ByName() {}
  }
}
