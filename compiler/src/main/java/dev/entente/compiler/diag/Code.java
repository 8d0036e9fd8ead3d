package dev.entente.compiler.diag;

import dev.entente.compiler.source.Position;
import java.util.Locale;

/** Every diagnostic that Entente gives, with its message. Codes are stable across releases. */
public enum Code {
  LIMIT(Weight.FATAL, "%s"),
  SYNTAX(Weight.FATAL, "%s"),
  TYPOGRAPHIC_CHARACTER(Weight.FATAL, "%s is a typographic %s, as text pasted from a PDF has"),
  UNKNOWN_PLUGIN(Weight.FATAL, "the plugin %s is not supported"),
  MISSING_INCLUDE(Weight.FATAL, "cannot include %s: %s"),
  INCLUDE_CYCLE(Weight.FATAL, "%s includes itself: %s"),
  DUPLICATE_NAME(Weight.FATAL, "%s is already declared at %s"),
  BAD_INIT(Weight.FATAL, "%s"),
  BAD_OPTION(Weight.FATAL, "the option %s cannot be %s"),

  UNKNOWN_NAME(Weight.ERROR, "%s is read, but never declared or written"),
  UNKNOWN_RULE(Weight.ERROR, "there is no rule %s"),
  UNKNOWN_TYPE(Weight.ERROR, "there is no universe, enum or type %s"),
  WRONG_ARITY(Weight.ERROR, "%s takes %s argument(s), not %s"),
  NOT_A_LOCATION(Weight.ERROR, "%s cannot be updated"),
  WRONG_ARGUMENT(Weight.ERROR, "%s must be %s, not %s"),
  WRONG_VALUE(Weight.ERROR, "%s must be %s, not %s"),
  WRONG_RESULT(Weight.ERROR, "this result of %s is %s, but elsewhere it is %s"),
  WRONG_MEMBER(Weight.ERROR, "%s must be %s, not %s"),
  WRONG_OPERAND(Weight.ERROR, "%s must be %s, not %s"),
  NEVER_EQUAL(Weight.ERROR, "%s and %s are never equal"),
  SURE_CLASH(Weight.ERROR, "%s is given two different values in parallel, here and at %s"),
  BAD_ANNOTATION(Weight.ERROR, "@%s %s"),

  HIDDEN_PARAMETER(Weight.WARNING, "%s hides the parameter of %s"),
  SWALLOWED_RESULT(Weight.WARNING, "the result is lost, because %s declares %s local"),
  IGNORED_ANNOTATION(Weight.WARNING, "@%s is ignored, because %s"),
  UNKNOWN_OPTION(Weight.WARNING, "the option %s is unknown and has no effect"),

  STEP_FAILED(Weight.FATAL, "%s"),
  CLASH(Weight.FATAL, "%s"),
  NOT_EXPRESSIBLE(Weight.FATAL, "this cannot be compiled to XACML: %s"),
  BAD_NAME(Weight.FATAL, "%s"),
  OUTPUT_LEFT_OUT(Weight.WARNING, "%s left out, because %s"),
  REFUSED_SETUP(Weight.WARNING, "this has no effect, because it is refused in the init step: %s"),
  RT_GRANTS_MORE(
      Weight.WARNING,
      "RT knows neither depth nor prohibition, so rt/credentials.rt grants more than the model:"
          + " %s"),
  OMITTED_ATTRIBUTE(
      Weight.WARNING,
      "a request that omits %s, or gives it in a wrong type, escapes this deny and may be"
          + " permitted"),
  BAD_ENCODING(Weight.FATAL, "%s"),
  BAD_DATA(Weight.FATAL, "%s"),
  SHORT_ROW(Weight.WARNING, "row %s ends before the column %s, which is read as undef"),
  MISTYPED_TEST(
      Weight.WARNING, "this test ends alike for every request, since %s and %s are never equal"),
  GUESSED_ENCODING(Weight.WARNING, "%s"),
  LOOKALIKE_NAMES(Weight.WARNING, "%s"),
  DOUBTFUL_CALL(Weight.WARNING, "%s"),
  DEAD_RULE(Weight.WARNING, "%s"),
  UNREACHED_BRANCH(Weight.WARNING, "%s"),
  FALSE_INVARIANT(Weight.WARNING, "the invariant %s is not true in the exported state"),
  FROZEN_ATTRIBUTE(Weight.WARNING, "%s"),
  DROPPED_EFFECT(Weight.WARNING, "%s"),
  HIDDEN_LIBRARY_NAME(
      Weight.WARNING,
      "this makes %1$s a function of your own, and leaves the library's %1$s as it is"),
  UNCHECKED_PROPERTY(Weight.WARNING, "verify does not check a property of this form"),
  UNSET_STATIC(Weight.WARNING, "%s is static and has no initial value, so it is always undef"),
  CHANGING_STATIC(
      Weight.WARNING, "%s is static, but what it is initialized by can change during a run");

  /** What a diagnostic prevents. */
  public enum Weight {
    /** Nothing can be run. */
    FATAL,
    /** {@code check} and {@code build} fail; {@code run} warns, and goes on as CoreASM would. */
    ERROR,
    WARNING
  }

  private final Weight weight;
  private final String message;

  Code(Weight weight, String message) {
    this.weight = weight;
    this.message = message;
  }

  public Weight weight() {
    return weight;
  }

  /** The code as users see it, such as {@code unknown-name}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** This diagnostic at {@code position}, with {@code arguments} put into its message. */
  public Diagnostic at(Position position, Object... arguments) {
    return new Diagnostic(
        this, weight != Weight.WARNING, position, message.formatted(arguments), "");
  }
}
