package dev.entente.compiler.model;

import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a specification declares. All share one name space. */
public sealed interface Symbol {
  String name();

  Doc doc();

  Position position();

  /** A symbol with parameters and a body. */
  sealed interface Definition extends Symbol {
    List<Variable> parameters();

    Node body();
  }

  /** An enum, or a universe with the members that it starts with. */
  record Domain(String name, boolean isEnum, List<Element> members, Doc doc, Position position)
      implements Symbol {
    public Type.Named type() {
      return new Type.Named(name, isEnum);
    }
  }

  /** A function whose values are part of the state. */
  record Stored(
      String name,
      Kind kind,
      List<Type> domain,
      Type range,
      @Nullable Term initial,
      Doc doc,
      Position position)
      implements Symbol {
    public boolean isUpdatable() {
      return kind != Kind.STATIC && kind != Kind.MONITORED;
    }

    /** Whether a signature gives its arity and types. */
    public boolean hasSignature() {
      return kind != Kind.UNDECLARED;
    }
  }

  /** The kinds of {@link Stored}. */
  enum Kind {
    CONTROLLED,
    STATIC,
    MONITORED,
    /** The set that holds the members of the universe of the same name. */
    UNIVERSE,
    /** Used without a declaration, with any number of arguments. */
    UNDECLARED,
    /** Provided by the language, such as {@code program}. */
    KERNEL
  }

  record Derived(String name, List<Variable> parameters, Term body, Doc doc, Position position)
      implements Definition {}

  /** A rule declaration. It has a {@code result} variable if its body mentions one. */
  record NamedRule(
      RuleValue value,
      List<Variable> parameters,
      @Nullable Variable result,
      Rule body,
      Doc doc,
      Position position)
      implements Definition {
    @Override
    public String name() {
      return value.name();
    }
  }
}
