package dev.entente.runtime.internal.builtin;

/** The coarse types in which {@link Builtin} states what it takes and gives. */
public enum Shape {
  ANY,
  NUMBER,
  STRING,
  BOOLEAN,
  LIST,
  SET,
  BAG,
  MAP,
  RANGE,
  FUNCTION,
  /** Anything that has members. */
  COLLECTION,
  /** As a result: of the type of the first argument. */
  SAME,
  /** As a result: a member of the first argument. */
  MEMBER
}
