package dev.entente.compiler.optimize;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.step.Machine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules that, within a sequence, can write straight into the state without the update
 * log. That needs a rule to be <em>orderly</em>: its updates cannot clash except where a sequence
 * of its own checks them, so checking early changes nothing.
 */
public final class InPlaceRules {
  /** Past so many functions a footprint is taken to cover all, which keeps the analysis linear. */
  private static final int LARGEST_FOOTPRINT = 64;

  private static final int WIDEST_BLOCK = 8;

  private final Specification specification;
  private final Calls calls;
  private final ByValueParameters byValue;
  private final Map<String, AccessedFunctions> callees = new HashMap<>();
  private final Map<String, Boolean> sequential = new HashMap<>();
  private @Nullable AccessedFunctions arguments;

  public InPlaceRules(Specification specification, Calls calls, ByValueParameters byValue) {
    this.specification = specification;
    this.calls = calls;
    this.byValue = byValue;
  }

  /**
   * Whether a rule's body is best run as part of its caller's sequence. A caller without one opens
   * one.
   */
  public boolean joinsCallersSequence(Symbol.NamedRule rule) {
    return sequential.computeIfAbsent(
        rule.name(), name -> isOrderly(rule.body()) && startsSequence(rule.body()));
  }

  /**
   * Whether the parts of a block can run one after the other, since none can notice an earlier one.
   */
  public boolean areIndependent(List<Rule> parts) {
    if (parts.size() > WIDEST_BLOCK || !parts.stream().allMatch(InPlaceRules::isOrderly)) {
      return false;
    }
    AccessedFunctions earlier = AccessedFunctions.empty();
    for (Rule part : parts) {
      AccessedFunctions own = footprint(part, Set.of());
      if (earlier.reaches(own)) {
        return false;
      }
      earlier.addAll(own);
    }
    return true;
  }

  /** Whether some code can neither read nor update a function, not even through a parameter. */
  boolean leavesAlone(Rule code, String function) {
    AccessedFunctions own = footprint(code, byNameVariables(code));
    return !own.touches(function) && !arguments().touches(function);
  }

  private static Set<Variable> byNameVariables(Node code) {
    Set<Variable> variables = new HashSet<>();
    code.walk(
        node -> {
          if (node instanceof Term.Use use && use.variable().isByName()) {
            variables.add(use.variable());
          }
        });
    return variables;
  }

  /** All that the arguments which are passed by name can reach. */
  private AccessedFunctions arguments() {
    if (arguments == null) {
      AccessedFunctions all = AccessedFunctions.empty();
      all.reads().add(Machine.RESULT);
      Consumer<Node> note = argument -> all.addAll(footprint(argument, byNameVariables(argument)));
      for (Node code : specification.code()) {
        code.walk(
            node -> {
              if (node instanceof Rule.Call call) {
                calls.bindings(call).stream()
                    .filter(argument -> !byValue.holdsValue(argument.variable()))
                    .map(Binding::term)
                    .forEach(note);
              } else if (node instanceof Rule.CallValue call) {
                Node.of(call.arguments(), call.result()).forEach(note);
              }
            });
      }
      arguments = all;
    }
    return arguments;
  }

  /** Whether a block only assigns a few named locations, which can be compared without a log. */
  public boolean areFewAssignments(List<Rule> parts) {
    return parts.size() <= WIDEST_BLOCK
        && parts.stream()
            .allMatch(
                part ->
                    part instanceof Rule.Update update
                        && update.change() == Rule.Change.ASSIGN
                        && update.target() instanceof Term.Read read
                        && specification.function(read.function()).isUpdatable());
  }

  /** Whether a rule makes an update or prints each time it runs, so that a loop need not look. */
  public static boolean alwaysActs(Rule rule) {
    if (rule instanceof Rule.If choice) {
      return alwaysActs(choice.then()) && alwaysActs(choice.otherwise());
    }
    boolean runsAllParts =
        rule instanceof Rule.Parallel || rule instanceof Rule.Sequence || rule instanceof Rule.Let;
    return rule instanceof Rule.Update
        || rule instanceof Rule.Print
        || (runsAllParts && parts(rule).anyMatch(InPlaceRules::alwaysActs));
  }

  private static boolean isSequence(Rule rule) {
    return rule instanceof Rule.Sequence
        || rule instanceof Rule.Loop
        || (rule instanceof Rule.Over over && over.mode() == Rule.Mode.FOREACH);
  }

  /** Whether at most one of the rule's parts runs. */
  private static boolean isChoice(Rule rule) {
    return rule instanceof Rule.If
        || rule instanceof Rule.Let
        || rule instanceof Rule.Import
        || (rule instanceof Rule.Over over && over.mode() == Rule.Mode.CHOOSE)
        || (rule instanceof Rule.Parallel block && block.parts().size() <= 1);
  }

  /** Whether a rule may write straight into the state when it is a whole part of a sequence. */
  public static boolean isOrderly(Rule rule) {
    return isSequence(rule)
        || rule instanceof Rule.Update
        || rule instanceof Rule.Print
        || (isChoice(rule) && parts(rule).allMatch(InPlaceRules::isOrderly));
  }

  private static boolean startsSequence(Rule rule) {
    return isSequence(rule)
        || (isChoice(rule) && parts(rule).anyMatch(InPlaceRules::startsSequence));
  }

  private static Stream<Rule> parts(Rule rule) {
    return rule.children().stream().filter(Rule.class::isInstance).map(Rule.class::cast);
  }

  /**
   * The footprint of some code, apart from its uses of {@code parameters}, which each call accounts
   * for.
   */
  private AccessedFunctions footprint(Node code, Set<Variable> parameters) {
    AccessedFunctions all = AccessedFunctions.empty();
    Consumer<Term> written =
        target -> {
          if (!(target instanceof Term.Use use && parameters.contains(use.variable()))) {
            all.writes()
                .add(target instanceof Term.Read read ? read.function() : AccessedFunctions.ANY);
          }
        };
    code.walk(
        node -> {
          if (node instanceof Term.Read read) {
            all.reads().add(read.function());
          } else if (node instanceof Term.Use use
              && !byValue.holdsValue(use.variable())
              && !parameters.contains(use.variable())) {
            all.reads().add(AccessedFunctions.ANY);
          } else if (node instanceof Rule.Update update) {
            written.accept(update.target());
          } else if (node instanceof Term.Derive derive) {
            all.addAll(ofCallee(specification.derived(derive.function())));
          } else if (node instanceof Rule.Call call) {
            all.addAll(ofCallee(specification.rule(call.rule())));
            for (Binding argument : calls.bindings(call)) {
              if (argument.term() instanceof Term.Read read) {
                all.reads().add(read.function());
              }
              if (calls.isAssigned(argument.variable())) {
                written.accept(argument.term());
              }
            }
          } else if (Calls.callsValue(node)) {
            all.addAll(everything());
          }
        });
    return all;
  }

  private AccessedFunctions ofCallee(Symbol.Definition callee) {
    AccessedFunctions known = callees.get(callee.name());
    if (known == null) {
      Set<Variable> parameters = new HashSet<>(callee.parameters());
      if (callee instanceof Symbol.NamedRule rule && rule.result() != null) {
        parameters.add(rule.result());
      }
      known =
          calls.isRecursive(callee.name()) ? everything() : footprint(callee.body(), parameters);
      known =
          known.reads().size() + known.writes().size() > LARGEST_FOOTPRINT ? everything() : known;
      callees.put(callee.name(), known);
    }
    return known;
  }

  private static AccessedFunctions everything() {
    return new AccessedFunctions(Set.of(AccessedFunctions.ANY), Set.of(AccessedFunctions.ANY));
  }
}
