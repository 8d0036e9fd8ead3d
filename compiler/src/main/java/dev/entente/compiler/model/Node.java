package dev.entente.compiler.model;

import dev.entente.compiler.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A term or a rule. */
public sealed interface Node permits Term, Rule {
  Position position();

  /** The terms and rules directly inside this one, in source order. */
  List<Node> children();

  /** Visits this node and everything inside it. */
  default void walk(Consumer<Node> action) {
    action.accept(this);
    List<Node> children = children();
    for (int index = 0; index < children.size(); index++) {
      children.get(index).walk(action);
    }
  }

  /** Flattens nodes, bindings and lists of them, and leaves out nulls. */
  static List<Node> of(@Nullable Object... parts) {
    List<Node> nodes = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Node node) {
        nodes.add(node);
      } else if (part instanceof Binding binding) {
        nodes.add(binding.term());
      } else if (part instanceof List<?> list) {
        nodes.addAll(of(list.toArray()));
      }
    }
    return nodes;
  }
}
