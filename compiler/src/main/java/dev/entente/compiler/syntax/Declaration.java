package dev.entente.compiler.syntax;

import dev.entente.compiler.source.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that stands at the top level of a file. */
public sealed interface Declaration {
  Identifier name();

  /** A declaration that may have a doc comment. */
  sealed interface Documented extends Declaration {
    Comment comment();
  }

  /** {@code CoreASM name}, or for a module {@code CoreModule name}. */
  record Heading(Identifier name, boolean module, Comment comment) implements Documented {}

  /** {@code use name}. */
  record Use(Identifier name) implements Declaration {}

  record Init(Identifier name) implements Declaration {}

  record Option(Identifier name, String value) implements Declaration {}

  /** An enum or a universe. */
  record Domain(Identifier name, boolean isEnum, List<Identifier> members, Comment comment)
      implements Documented {}

  /**
   * A stored function.
   *
   * @param kind {@code controlled}, {@code static} or {@code monitored}
   * @param lazy whether the initial value follows {@code initialized by}
   */
  record Stored(
      Identifier name,
      String kind,
      List<TypeMention> domain,
      TypeMention range,
      @Nullable Expression initial,
      boolean lazy,
      Comment comment)
      implements Documented {}

  record Derived(Identifier name, List<Parameter> parameters, Expression body, Comment comment)
      implements Documented {}

  record NamedRule(Identifier name, List<Parameter> parameters, Statement body, Comment comment)
      implements Documented {}

  /** A parameter, with the type that a comment after it gives. */
  record Parameter(Identifier name, @Nullable TypeMention type) {}

  /** A type's name followed by those of its members: {@code SET of Agents} has two. */
  record TypeMention(List<String> names, Position position) {}

  /** The doc comment before a declaration, without its delimiters; empty if there is none. */
  record Comment(String text, Position position) {}
}
