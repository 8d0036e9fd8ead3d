package dev.entente.analysis.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Fills the holes of a template that stand for names. {@code $x} is a new variable, which terms may
 * use after {@code $+}; {@code $y} is the template's last one and {@code $z} its first. {@code $k}
 * and {@code $e} are new names that only the template uses, as {@code $K} and {@code $E}.
 */
final class TemplateVariables {
  /** The variables that a term may use here. */
  final List<String> visible = new ArrayList<>();

  private int names;

  /** One of the templates, whose other holes {@code others} fills. */
  String fill(Decisions decisions, List<String> templates, UnaryOperator<String> others) {
    int outer = visible.size();
    List<String> introduced = new ArrayList<>();
    String[] last = new String[1];
    String text =
        decisions.fill(
            templates,
            hole ->
                switch (hole) {
                  case "x" -> {
                    introduced.add("v" + names++);
                    yield introduced.get(introduced.size() - 1);
                  }
                  case "y" -> introduced.get(introduced.size() - 1);
                  case "z" -> introduced.get(0);
                  case "+" -> {
                    visible.addAll(introduced);
                    yield "";
                  }
                  case "k", "e" -> {
                    last[0] = hole + names++;
                    yield last[0];
                  }
                  case "K", "E" -> last[0];
                  default -> others.apply(hole);
                });
    visible.subList(outer, visible.size()).clear();
    return text;
  }
}
