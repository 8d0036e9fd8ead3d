package dev.entente.analysis.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.analysis.trace.Step;
import dev.entente.analysis.verify.Property;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.templates.Template;
import dev.entente.xacml.bundle.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what the explorer shows of a run, and writes the page. */
public final class RunPage {
  private static final String CYTOSCAPE =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js";

  /** Why an invariant fails is worked out on the interpreter, so only this often. */
  private static final int MOST_EXPLAINED = 20;

  private final Specification specification;
  private final List<Step> steps;
  private final Interpreter interpreter;
  private final Cast cast;
  private final Twin twin;
  private final Diagrams diagrams;
  private final @Nullable AccessMatrix matrix;
  private final List<Property> properties;
  private final Channel state = new Channel();
  private final Channel checks = new Channel();

  private int explained;

  /** Takes the steps from step 0 on, and the interpreter that took them. */
  public RunPage(
      Specification specification,
      List<Step> steps,
      Interpreter last,
      Engine compiled,
      Limits limits) {
    this.specification = specification;
    this.steps = steps;
    this.cast = new Cast(specification, steps);
    this.twin = new Twin(specification, compiled, limits);
    this.interpreter = new Interpreter(specification, new Settings().limits(limits));
    this.diagrams = new Diagrams(specification, cast);
    this.matrix =
        specification
            .decision()
            .map(rule -> new AccessMatrix(specification, rule, cast, steps, last, limits))
            .orElse(null);
    this.properties = Property.of(specification);
    for (int number = 0; number < steps.size(); number++) {
      follow(number, steps.get(number));
    }
  }

  private void follow(int number, Step step) {
    twin.apply(step);
    step.changes().forEach(change -> noteState(number, change));
    diagrams.follow(number, step, twin);
    if (matrix != null) {
      matrix.follow(number, twin);
    }
    properties.stream()
        .filter(property -> number > 0 && twin.affects(property.claim()))
        .forEach(property -> check(number, property));
  }

  /** A set has an entry of its own, and one for each member, so that a change of it stays small. */
  private void noteState(int number, Step.Change change) {
    Symbol.Stored function = specification.function(change.location().function());
    List<Object> key =
        List.of(change.location().show(cast::value), function.doc().has(Tag.INTERNAL));
    ValueSet before = change.before() instanceof ValueSet members ? members : ValueSet.EMPTY;
    ValueSet after = change.after() instanceof ValueSet members ? members : ValueSet.EMPTY;
    state.set(
        number,
        key,
        change.after() == null
            ? null
            : change.after() instanceof ValueSet ? "{}" : cast.value(change.after()));
    before
        .diff(after)
        .forEach(
            member -> state.set(number, List.of(key.get(0), key.get(1), cast.value(member)), null));
    after
        .diff(before)
        .forEach(
            member -> state.set(number, List.of(key.get(0), key.get(1), cast.value(member)), ""));
  }

  /** The value is "true", "open" if it depends on input, or "false" and on further lines why. */
  private void check(int number, Property property) {
    Symbol.Derived claim = property.claim();
    List<Object> key = List.of(property.kind().word(), claim.name(), claim.doc().text());
    if (twin.readsInput(claim)) {
      checks.set(number, key, "open");
    } else if (Objects.equals(twin.query(claim), true)) {

      checks.set(number, key, "true");
    } else if (property.kind() == Tag.INVARIANT && explained++ < MOST_EXPLAINED) {
      checks.set(
          number,
          key,
          Stream.concat(Stream.of("false"), whyNot(claim).stream()).collect(joining("\n")));
    } else {
      checks.set(number, key, "false");
    }
  }

  private List<String> whyNot(Symbol.Derived claim) {
    interpreter.restore(twin.machine.image());
    try {
      return interpreter.whyNot(claim);
    } catch (StepFailure failure) {
      return List.of(failure.site() + ": " + failure.reason());
    }
  }

  /**
   * The page.
   *
   * @param origin which run it is, in a few words
   * @param ending how it ends, as a sentence
   */
  public String html(String origin, String ending) {
    Reasons reasons = new Reasons(specification, cast);
    ObjectNode run =
        Json.document("entente-run", 1)
            .put("about", specification.doc().text())
            .put("origin", origin)
            .put("ending", ending);
    run.set("steps", Json.of(steps.stream().map(step -> story(step, reasons)).toList()));
    run.set("state", Json.of(state.asJson()));
    run.set("checks", Json.of(checks.asJson()));
    run.set("arrows", Json.of(diagrams.channel.asJson()));
    run.set("diagrams", Json.of(diagrams.titles));
    run.set("cutDiagrams", Json.of(diagrams.cut));
    if (matrix != null) {
      run.set("access", Json.of(matrix.asJson()));
    }
    // Without a "<" the text can end neither its script element nor a comment.
    String data = run.toString().replace("<", "\\u003c");
    return Template.EXPLORER.render(
        Map.of(
            "name",
            specification.name(),
            "run",
            data,
            "library",
            diagrams.titles.isEmpty() ? "" : cytoscape()));
  }

  /** Who moved, what they printed, and their requests. */
  private List<Object> story(Step step, Reasons reasons) {
    List<List<Object>> requests = new ArrayList<>();
    for (Step.Asked asked : step.requests()) {
      List<String> ids = Stream.of(asked.arguments().toArray()).map(cast::name).toList();
      requests.add(
          List.of(
              ids, asked.decision().toString(), reasons.of(asked), asked.place().fileAndLine()));
    }
    return List.of(step.agents().stream().map(cast::name).toList(), step.printed(), requests);
  }

  private static String cytoscape() {
    try (InputStream in = requireNonNull(RunPage.class.getResourceAsStream(CYTOSCAPE))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
