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
  /**
   * Words a value of a function, or a call of a rule, for the run explorer; a sentence in quotes
   * follows it.
   */
  SAYS,
  /** Marks a derived function whose lines the explorer lists as policy; a heading follows it. */
  POLICY,
  /**
   * Marks a derived function that words, for the explorer, the value of another or a member of a
   * universe. The other's name follows in quotes.
   */
  EXPLAINS,
  /** Lets an arrow that is drawn in a diagram call a rule; the title and the arrow follow it. */
  DRAWS,
  /** Marks a rule that brings derived results up to date, which a play calls after each change. */
  SETTLES,
  /** Keeps a rule or function out of the generated API. */
  INTERNAL,
  /** Puts a rule or function into the generated API, which then holds only what is so marked. */
  API,
  /** Makes each call of a rule a warning, whose text is the rule's one argument. */
  WARNS,
  /** Makes each call of a rule an obligation of the decision; its id follows in quotes. */
  OBLIGATION,
  /** Has a rule called once for each row of a CSV file, whose name follows in quotes. */
  DATA,
  /**
   * Marks a function that says, for each of the attributes that another function stands for,
   * whether it is required and of which type. The other's name follows in quotes.
   */
  DECLARES,
  /** In the library only: a declaration of the same name and kind takes this one's place. */
  REPLACEABLE,
  /**
   * In the library only: a later release, which follows in quotes, added the declaration. Where a
   * specification has the name for something of its own, each keeps its own meaning.
   */
  SINCE,
  /**
   * Marks a rule that recomputes stored functions, whose names follow in quotes between spaces. It
   * runs when a saved state lacks one of them.
   */
  REBUILDS,
  /**
   * Marks the rule that takes over what older states hold under a name, which follows in quotes.
   */
  MIGRATES,
  /** Marks a derived function that tells a build which of the model's access rules are doubtful. */
  DOUBTS,
  /**
   * Marks a function of a resource that open facts take from the request; an id follows in quotes.
   */
  OPEN,
  /**
   * Names, in quotes, the parameters of a rule for which the empty set means "all". A computed set
   * that turns out empty then gets a warning.
   */
  WILDCARD;

  /** The tag as it is written after the at sign. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
