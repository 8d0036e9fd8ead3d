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
  /** Keeps a rule or function out of the generated API. */
  INTERNAL;

  /** The tag as it is written after the at sign. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
