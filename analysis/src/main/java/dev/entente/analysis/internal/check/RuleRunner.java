package dev.entente.analysis.internal.check;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives the right answers: it runs the decision rule on the interpreter, with a request made true.
 */
final class RuleRunner {
  final StateTables tables;
  final ElementNames names;
  final RequestInputs inputs;
  final RequestCodec codec;
  final UserBranches branches;
  final String nameFunction;
  private final CheckedRule checked;

  /** A machine in the checked state, in which the strangers have been created as well. */
  private final Interpreter machine;

  RuleRunner(CheckedRule checked) {
    this.checked = checked;
    Image image = checked.machine().image();
    machine = new Interpreter(checked.specification(), new Settings().limits(checked.limits()));
    machine.restore(image);
    machine.resume(image.steps(), image.nextElement() + ElementNames.MOST_STRANGERS);
    tables = new StateTables(image.state().keySet());
    names = new ElementNames(checked.specification(), checked.machine(), tables);
    inputs = new RequestInputs(checked, names, tables);
    codec = new RequestCodec(names);
    branches = new UserBranches(checked);
    nameFunction = checked.specification().nameFunction().map(Symbol::name).orElse("");
  }

  /** Evaluates the rule; {@code source} is asked for each input when that is first read. */
  RuleRun run(Function<Input, @Nullable Object> source) {
    RuleRun run = new RuleRun(this, source);
    machine.observe(run);
    machine.through(run::read, () -> decide(machine, run));
    return run;
  }

  /**
   * Evaluates the rule on the four names of a request, with every attribute as the state has it.
   */
  RuleRun runInState(Machine engine, Request request) {
    return decide(engine, new RuleRun(this, input -> codec.decode(input, request)));
  }

  private RuleRun decide(Machine engine, RuleRun run) {
    @Nullable Object[] arguments = run.arguments();
    if ((checked.anyResource() || names.isCovered(arguments[2], inputs.parameters().get(2).type()))
        && names.isCovered(arguments[3], inputs.parameters().get(3).type())) {
      try {
        Machine.Reply reply = engine.askInFull(checked.rule().value(), arguments);
        run.decision = Decision.ofResult(reply.result());
        if (run.decision == Decision.PERMIT || run.decision == Decision.DENY) {
          run.obligations =
              reply.obligations().stream()
                  .map(made -> obligation(made.id(), made.names(), made.values()))
                  .collect(Collectors.toSet());
        }
      } catch (StepFailure failure) {
        run.decision = Decision.INDETERMINATE;
      }
    }
    return run;
  }

  private Obligation obligation(String id, List<String> parameters, ValueList values) {
    Map<String, Set<Object>> assignments = new HashMap<>();
    for (int index = 0; index < values.size(); index++) {
      for (Object value :
          values.get(index) instanceof Enumerable members
              ? members
              : ValueList.of(values.get(index))) {
        if (value != null) {
          assignments
              .computeIfAbsent(parameters.get(index), name -> new HashSet<>())
              .add(codec.plain(value));
        }
      }
    }
    return new Obligation(id, assignments);
  }

  /**
   * Whether a request lacks a required attribute, or has it in another type than the bundle takes.
   */
  boolean lacksRequired(Request request) {
    return inputs.required().stream()
        .anyMatch(
            input -> {
              Object value = codec.decode(input, request);
              return value == null
                  ? !input.attribute().isClock()
                  : input.form() == Input.Form.VALUE
                      && !inputs.acceptedTypes(input.attribute()).contains(DataType.of(value));
            });
  }

  @Nullable Object matches(String text, String pattern) {
    return Builtin.MATCHES.apply(machine.context, new Object[] {text, pattern}, "");
  }
}
