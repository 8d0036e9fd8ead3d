package dev.entente.compiler.model;

import java.util.Locale;

/**
 * The parts of a role-based model, each marked {@code @rbac} and its word. All but the first are
 * sets.
 */
public enum RbacPart {
  /** The decision rule that the other parts explain. */
  DECISION(4),
  ROLES(0),
  /** The users that a role is assigned to. */
  USERS(1),
  /** The direct juniors of a role. */
  JUNIORS(1),
  /** All pairs {@code [item, action]} that are permissions. */
  PERMISSIONS(0),
  /** The pairs {@code [item, action]} that are assigned to a role. */
  GRANTS(1),
  /** The pairs of roles that are separated statically. */
  STATIC(0),
  /** The pairs of roles that are separated dynamically. */
  DYNAMIC(0),
  /** The attribute with the roles that a user now acts in. */
  ACTING(1),
  /** Those who may do anything with an item. */
  OWNERS(1),
  /** The coalitions that hold an item. */
  HOLDERS(1),
  /** The members of a coalition. */
  MEMBERS(1),
  /** The attribute that says whether a user is a member of a coalition. */
  MEMBERSHIP(2),
  /**
   * Optional: each {@code [user, coalition, roles]} for a user who has roles in that coalition
   * only. The roles are those that the user now acts in there.
   */
  LOCAL(0);

  private final int arity;

  RbacPart(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
