package dev.entente.compiler.model;

import dev.entente.compiler.source.Position;

/** A parameter or a bound name. Two variables are the same only if they are one object. */
public final class Variable {
  private final String name;
  private final boolean byName;
  private final Type declared;
  private final Position position;

  public Variable(String name, boolean byName, Type declared, Position position) {
    this.name = name;
    this.byName = byName;
    this.declared = declared;
    this.position = position;
  }

  public String name() {
    return name;
  }

  /** Whether it stands for a term that is evaluated at each use, and may be a location. */
  public boolean isByName() {
    return byName;
  }

  /** The type that the source gives it, or {@code ANY}. */
  public Type declared() {
    return declared;
  }

  public Position position() {
    return position;
  }

  @Override
  public String toString() {
    return name;
  }
}
