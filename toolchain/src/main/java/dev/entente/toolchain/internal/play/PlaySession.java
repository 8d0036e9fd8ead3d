package dev.entente.toolchain.internal.play;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.analysis.explore.internal.DisplayNames;
import dev.entente.analysis.explore.internal.RunData;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.internal.run.CompiledEngines;
import dev.entente.xacml.bundle.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one person has done to a live machine. A move that is refused leaves all as it was. Not safe
 * for several threads.
 */
final class PlaySession {
  /** Each move works the whole run out again. */
  private static final int MOST_STEPS = 2_000;

  private static final int MOST_EXPECTED = 12;

  private final Stage stage;
  private final Specification specification;
  private final Engine compiled;
  private final Settings settings;
  private final List<Operation> operations;
  private final Saver saver;
  private final List<Move> moves = new ArrayList<>();

  /** What was done, in words, by the number of its step. */
  private final NavigableMap<Integer, String> titles = new TreeMap<>();

  private LiveRun run;
  private @Nullable View view;
  private int revision;

  /** All that follows from the moves so far. */
  private record View(RunData data, SourceTerms terms, Forms forms) {}

  PlaySession(Stage stage, @Nullable Path cache) {
    this.stage = stage;
    specification = stage.specification();
    long started = System.currentTimeMillis();
    settings =
        new Settings().limits(stage.limits()).files(FileAccess.PRINTING).clock(() -> started);
    run = new LiveRun(specification, settings);
    compiled = CompiledEngines.of(specification, cache);
    operations = Operation.allOf(specification);
    saver = new Saver(stage, settings, this::replay);
  }

  /** Counts the changes, so that a page that shows an older state can be told so. */
  int revision() {
    return revision;
  }

  private View view() {
    if (view == null) {
      RunData data =
          new RunData(specification, List.copyOf(run.steps), run.machine, compiled, stage.limits());
      SourceTerms terms = new SourceTerms(specification, run.machine, run.holders);
      view = new View(data, terms, new Forms(specification, run.machine, data.names(), terms));
    }
    return view;
  }

  /** The run as the explorer has it, and under {@code play} the forms and what was done. */
  ObjectNode asJson() {
    View now = view();
    ObjectNode json =
        now.data().json(stage.model() == null ? "Live" : "Live, " + stage.model(), "");
    Map<String, Object> play = new TreeMap<>(now.forms().asJson(operations));
    play.put("revision", revision);
    play.put("titles", titles);
    play.put(
        "warnings",
        run.warnings.stream()
            .map(its -> its.stream().map(now.data().names()::within).toList())
            .toList());
    play.put("canUndo", !moves.isEmpty());
    play.put("canStep", run.machine.canStep());
    play.put("file", String.valueOf(stage.file().getFileName()));
    return json.set("play", Json.of(play));
  }

  void perform(String name, JsonNode answers) {
    Operation operation =
        operations.stream()
            .filter(one -> one.symbol().name().equals(name))
            .findFirst()
            .orElseThrow(() -> new Refusal("there is no such operation"));
    View before = view();
    ValueList arguments = before.forms().arguments(operation, answers);
    String words = before.forms().words(operation, arguments, answers);
    List<String> terms = before.forms().terms(arguments, answers);
    attempt(
        () -> {
          Object result = run.perform(operation, arguments);
          if (operation.kind() != Operation.Kind.REQUEST && run.last().changes().isEmpty()) {
            List<String> said = new ArrayList<>(run.last().printed());
            said.addAll(run.warnings.get(run.warnings.size() - 1));
            throw new Refusal(
                said.isEmpty()
                    ? "that changes nothing"
                    : before.data().names().within(String.join("; ", said)));
          }
          titles.put(run.steps.size() - 1, words);
          String holder = hold(run, result);
          String declaration =
              holder.isEmpty()
                  ? ""
                  : "function "
                      + holder
                      + " : -> "
                      + universeOf(run, result).orElse("ELEMENT")
                      + "\n";
          return new Move(
              operation,
              arguments,
              1,
              source(operation, terms, result, holder, words),
              declaration);
        });
  }

  private String source(
      Operation operation,
      List<String> terms,
      @Nullable Object result,
      String holder,
      String words) {
    String name = operation.symbol().name();
    int last = terms.size() - 1;
    return switch (operation.kind()) {
      case REQUEST -> Script.expectation(operation, terms, Values.text(result), words);
      case INPUT ->
          "SetMonitored(%s, %s)"
              .formatted(Script.call(name, terms.subList(0, last)), terms.get(last));
      case CHANGE ->
          !holder.isEmpty()
              ? holder + " <- " + Script.call(name, terms)
              : ((Symbol.NamedRule) operation.symbol()).result() == null
                  ? Script.call(name, terms)
                  : "let given <- " + Script.call(name, terms) + " in skip";
    };
  }

  /** Names a function to hold a result that no other term finds; empty if it needs none. */
  private String hold(LiveRun in, @Nullable Object result) {
    if (!(result instanceof Element element)
        || element.label() != null
        || new SourceTerms(specification, in.machine, in.holders).canWrite(element)) {
      return "";
    }
    String holder =
        Script.freeName(
            specification, universeOf(in, element).orElse("Result"), in.holders.values());
    in.holders.put(element, holder);
    return holder;
  }

  private Optional<String> universeOf(LiveRun in, @Nullable Object value) {
    return specification.domains().keySet().stream()
        .filter(
            domain ->
                in.machine.read(Location.of(domain)) instanceof ValueSet members
                    && members.contains(value))
        .findFirst();
  }

  /** Lets the agents take up to so many steps. */
  void step(int most) {
    attempt(
        () -> {
          int taken = run.stepAgents(Math.min(most, MOST_STEPS + 1 - run.steps.size()));
          if (taken == 0) {
            throw new Refusal("no agent has anything to do");
          }
          return new Move(null, ValueList.of(), taken, "", "");
        });
  }

  private void attempt(Supplier<Move> move) {
    if (run.steps.size() > MOST_STEPS) {
      throw new Refusal("a play has at most 2,000 steps; save it, and play the saved file");
    }
    DisplayNames names = view().data().names();
    boolean done = false;
    try {
      moves.add(move.get());
      done = true;
      revision++;
    } catch (StepFailure failure) {
      throw new Refusal("the step fails: " + names.within(String.valueOf(failure.getMessage())));
    } finally {
      view = null;
      if (!done) {
        startOver();
      }
    }
  }

  void undo() {
    if (moves.isEmpty()) {
      throw new Refusal("there is nothing to undo");
    }
    moves.remove(moves.size() - 1);
    revision++;
    startOver();
  }

  private void startOver() {
    run = replay(moves);
    titles.tailMap(run.steps.size()).clear();
    view = null;
  }

  private LiveRun replay(List<Move> some) {
    LiveRun again = new LiveRun(specification, settings);
    for (Move move : some) {
      if (move.operation() == null) {
        again.stepAgents(move.steps());
      } else {
        hold(again, again.perform(move.operation(), move.arguments()));
      }
    }
    return again;
  }

  Saver.Saved save(String name, boolean asSetUp) {
    return saver.save(name, asSetUp, moves, closingExpectations());
  }

  /**
   * The invariants that hold now and, unless the last move was a request, some of what is
   * permitted.
   */
  private List<String> closingExpectations() {
    View now = view();
    List<String> expectations = new ArrayList<>();
    if (moves.isEmpty() || !moves.get(moves.size() - 1).is(Operation.Kind.REQUEST)) {
      operations.stream()
          .filter(one -> one.kind() == Operation.Kind.REQUEST)
          .forEach(
              request ->
                  now.data().permitted().stream()
                      .filter(now.terms()::canWrite)
                      .limit(MOST_EXPECTED)
                      .forEach(
                          arguments ->
                              expectations.add(
                                  Script.expectation(
                                      request,
                                      Stream.of(arguments.toArray()).map(now.terms()::of).toList(),
                                      "permit",
                                      now.forms()
                                          .words(request, arguments, MissingNode.getInstance())))));
    }
    for (Symbol invariant : specification.tagged(Tag.INVARIANT)) {
      if (Operation.isWritable(invariant) && holds(invariant)) {
        expectations.add(
            "Expect("
                + invariant.name()
                + ", "
                + SourceTerms.quoted(invariant.name() + " holds")
                + ")");
      }
    }
    return expectations;
  }

  private boolean holds(Symbol invariant) {
    try {
      return Objects.equals(run.machine.query(invariant.name()), true);
    } catch (StepFailure hasNoValue) {
      return false;
    }
  }
}
