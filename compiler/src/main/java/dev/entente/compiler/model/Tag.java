package dev.entente.compiler.model;

import java.util.Locale;

/** The annotations that Entente reads in doc comments. */
public enum Tag {
  DECISION,
  ATTRIBUTE,
  NAME,
  INVARIANT,
  REACHABLE,
  EVENTUALLY,
  OBSERVABLE,
  TEST,
  /** Marks what the RBAC configurations are written from; an {@link RbacPart} follows it. */
  RBAC,
  /** Marks what the RT and Datalog outputs are written from; a {@link TroposPart} follows it. */
  TROPOS,
  /**
   * Has the run explorer draw a function; a title follows it, and perhaps a label for the arrows.
   */
  DIAGRAM,
  /** Words a value of a function for the run explorer; a sentence in quotes follows it. */
  SAYS,
  /** Keeps a rule or function out of the generated API. */
  INTERNAL;

  /** The tag as it is written after the at sign. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
