package dev.entente.compiler.policy;

/** The kinds of value that an attribute can have. */
public enum DataType {
  STRING,
  NUMBER,
  BOOLEAN;

  public static DataType of(Object value) {
    return value instanceof Double ? NUMBER : value instanceof Boolean ? BOOLEAN : STRING;
  }
}
