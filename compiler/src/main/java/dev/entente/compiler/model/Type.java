package dev.entente.compiler.model;

import java.util.Locale;

/** What the checker knows about a value. Every type also admits {@code undef}. */
public sealed interface Type {
  /** The types without parts. */
  enum Basic implements Type {
    /** Nothing is known. */
    ANY("any value"),
    /** Only {@code undef}; also the members of an empty collection. */
    NOTHING("undef"),
    NUMBER("a number"),
    STRING("a string"),
    BOOLEAN("a Boolean"),
    RULE("a rule"),
    FUNCTION("a function"),
    MAP("a map");

    private final String phrase;

    Basic(String phrase) {
      this.phrase = phrase;
    }

    @Override
    public String phrase() {
      return phrase;
    }
  }

  /** A member of an enum or a universe. */
  record Named(String name, boolean isEnum) implements Type {
    @Override
    public String phrase() {
      return "a member of " + name;
    }
  }

  /** A collection whose members have one type. */
  record Many(Form form, Type member) implements Type {
    @Override
    public String phrase() {
      String whole = "a " + form.name().toLowerCase(Locale.ROOT);
      if (member instanceof Named named) {
        return whole + " of " + named.name();
      }
      return member == Basic.ANY || member == Basic.NOTHING || form == Form.RANGE
          ? whole
          : whole + " of " + (member instanceof Many many ? many.form() : member);
    }
  }

  /** The kinds of {@link Many}. */
  enum Form {
    SET,
    LIST,
    BAG,
    RANGE,
    /** Any of the others, a map or a string. */
    COLLECTION
  }

  /** The type in a sentence, such as "a set of Agents". */
  String phrase();
}
