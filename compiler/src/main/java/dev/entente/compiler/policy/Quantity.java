package dev.entente.compiler.policy;

import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.stream.Stream;

/** A number computed from attributes. */
public sealed interface Quantity {
  /** The number, or NaN if an attribute is not a number in {@code request}. */
  double valueIn(Request request);

  /** The attributes that it reads. */
  Stream<Attribute> attributes();

  record Constant(double value) implements Quantity {
    @Override
    public double valueIn(Request request) {
      return value;
    }

    @Override
    public Stream<Attribute> attributes() {
      return Stream.of();
    }

    @Override
    public String toString() {
      return Values.text(value);
    }
  }

  record Of(Attribute attribute) implements Quantity {
    @Override
    public double valueIn(Request request) {
      List<Object> values = request.get(attribute);
      return values.size() == 1 && values.get(0) instanceof Double number ? number : Double.NaN;
    }

    @Override
    public Stream<Attribute> attributes() {
      return Stream.of(attribute);
    }

    @Override
    public String toString() {
      return attribute.toString();
    }
  }

  /** An operation on one or two operands. A divisor is never zero where this is evaluated. */
  record Computed(Operation operation, List<Quantity> operands) implements Quantity {
    @Override
    public double valueIn(Request request) {
      double a = operands.get(0).valueIn(request);
      double b = operands.get(operands.size() - 1).valueIn(request);
      return switch (operation) {
        case ADD -> a + b;
        case SUBTRACT -> a - b;
        case MULTIPLY -> a * b;
        case DIVIDE -> b == 0 ? Double.NaN : a / b;
        case FLOOR -> Math.floor(a);
        case ABS -> Math.abs(a);
      };
    }

    @Override
    public Stream<Attribute> attributes() {
      return operands.stream().flatMap(Quantity::attributes);
    }

    @Override
    public String toString() {
      return operands.size() == 1
          ? operation.symbol + "(" + operands.get(0) + ")"
          : "(" + operands.get(0) + " " + operation.symbol + " " + operands.get(1) + ")";
    }
  }

  /** The arithmetic that XACML has. */
  enum Operation {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    FLOOR("floor"),
    ABS("abs");

    private final String symbol;

    Operation(String symbol) {
      this.symbol = symbol;
    }
  }
}
