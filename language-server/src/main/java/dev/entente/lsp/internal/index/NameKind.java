package dev.entente.lsp.internal.index;

/** What a name can stand for. */
public enum NameKind {
  RULE,
  DERIVED,
  FUNCTION,
  UNIVERSE,
  ENUM,
  /** A member of an enum or a universe. */
  MEMBER,
  /** A parameter, or a name that {@code let}, {@code forall} and the like bind. */
  VARIABLE,
  /** A function that is used without a declaration. */
  UNDECLARED,
  /** A function or a type that the language provides. */
  BUILT_IN
}
