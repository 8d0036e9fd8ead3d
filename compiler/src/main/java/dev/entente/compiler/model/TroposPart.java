package dev.entente.compiler.model;

/**
 * The parts of a Secure Tropos model, each marked {@code @tropos} and its word. All but the first
 * are sets of lists: actors, then a service, then for some a depth.
 */
public enum TroposPart {
  /** Whether the permissions reflect every statement. */
  COMPLETE,
  OWNS,
  PROVIDES,
  REQUESTS,
  DEPENDS,
  TRUSTS,
  DELEGATES,
  DENIALS,
  PROHIBITS,
  /** The pairs {@code [part, whole]} of decompositions into all parts. */
  AND,
  /** The same for decompositions into alternatives. */
  OR,
  /** The permissions that follow, without their depths. */
  PERMISSIONS
}
