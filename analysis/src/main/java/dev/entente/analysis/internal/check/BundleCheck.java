package dev.entente.analysis.internal.check;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.xacml.pdp.Pdp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds a bundle, running on the PDP, to the interpreter's answers. One check serves once. */
public final class BundleCheck {
  /** Up to so many requests are all asked; a search among more asks about as many. */
  public static final int BUDGET = 5_000;

  /** So many of the requests with each answer are also sent in every other way. */
  private static final int MOST_RESENT = 24;

  /** What is kept of a run until the PDP has answered. */
  private record Verdict(Decision decision, Set<Obligation> obligations) {
    Verdict(RuleRun run) {
      this(run.decision, run.obligations);
    }
  }

  private final RuleRunner runner;
  private final PdpQueue queue;
  private final boolean permitsOnly;
  private final Set<Request> asked = new HashSet<>();
  private final Map<Pdp.Answer, List<Request>> byAnswer = new LinkedHashMap<>();

  /** Prepares a check; with {@code permitsOnly}, only Permit is told from the other decisions. */
  public BundleCheck(CheckedRule checked, PdpQueue queue, boolean permitsOnly) {
    this.runner = new RuleRunner(checked);
    this.queue = queue;
    this.permitsOnly = permitsOnly;
  }

  /**
   * Asks the requests that the source gives rise to, and then some further ones.
   *
   * @param further requests that were found in any other way, such as one for each rule of the
   *     policy
   * @throws Mismatch at the first difference
   */
  public CheckReport run(Collection<Request> further, long seed, int budget) {
    RequestSearch search = new RequestSearch(runner, seed, budget, this::compare);
    boolean exhaustive = search.search();
    int followed = 0;
    for (Request request : further) {
      Request sendable = sendable(request);
      if (!asked.contains(sendable)) {
        RuleRun run = runner.run(input -> runner.codec.decode(input, sendable));
        compare(sendable, run);
        if (!exhaustive && followed++ < budget / 16) {
          search.goOnFrom(run);
        }
      }
    }
    if (!exhaustive) {
      search.steer();
    }
    queue.finish();
    List<Request> resent = byAnswer.values().stream().flatMap(List::stream).toList();
    resent =
        new Random(seed)
            .ints(0, resent.size())
            .distinct()
            .limit(Math.min(resent.size(), 2L * MOST_RESENT))
            .mapToObj(resent::get)
            .toList();
    resent.forEach(this::withoutRequired);
    new WireFormsCheck(queue.pdp()).run(resent);
    return new CheckReport(asked.size(), exhaustive, runner.branches.unreached());
  }

  /**
   * Compares the PDP's answer to a request that is made of the state's own facts with that of each
   * machine in that state. A difference may show only in a later call.
   */
  public void runInState(Request request, List<Machine> machines) {
    boolean readsClock =
        runner.inputs.required().stream().anyMatch(input -> input.attribute().isClock());
    boolean known =
        runner.inputs.parameters().stream()
            .noneMatch(input -> runner.names.isStranger(runner.codec.decode(input, request)));
    Request sendable = sendable(request);
    if (readsClock || !known) {
      compare(sendable, runner.run(input -> runner.codec.decode(input, sendable)));
      return;
    }
    asked.add(request);
    List<Verdict> verdicts =
        machines.stream().map(machine -> new Verdict(runner.runInState(machine, request))).toList();
    queue.ask(
        request,
        answer -> {
          for (int index = 0; index < verdicts.size(); index++) {
            judgeInState(
                request, machines.get(index) instanceof Interpreter, verdicts.get(index), answer);
          }
        });
  }

  private void judgeInState(
      Request request, boolean interpreted, Verdict verdict, Pdp.Answer answer) {
    if (agrees(request, verdict, answer)) {
      return;
    }
    boolean blamesFacts =
        interpreted
            && agrees(
                request,
                new Verdict(runner.run(input -> runner.codec.decode(input, request))),
                answer);
    throw mismatch(
        request,
        interpreted ? "the specification" : "the compiled machine",
        verdict,
        answer,
        blamesFacts
            ? "\n"
                + "  hint: an @attribute function gives the rule something else than a request"
                + " would carry: it fails, reads what the rule has updated, or is undef although"
                + " it is false or empty for a stranger"
            : "");
  }

  /**
   * The request with numbers that the wire can carry, and with a time in place of the PDP's own.
   */
  private Request sendable(Request request) {
    Map<Attribute, List<Object>> values = new LinkedHashMap<>();
    request
        .values()
        .forEach(
            (attribute, its) ->
                values.put(
                    attribute,
                    its.stream()
                        .map(
                            value ->
                                value instanceof Double number
                                    ? Candidates.carried(number, attribute)
                                    : value)
                        .filter(Objects::nonNull)
                        .toList()));
    runner.inputs.required().stream()
        .map(Input::attribute)
        .filter(Attribute::isClock)
        .forEach(
            clock ->
                values.compute(
                    clock, (key, its) -> its == null || its.isEmpty() ? List.of(1e9) : its));
    return new Request(values);
  }

  private void compare(Request request, RuleRun run) {
    asked.add(request);
    Verdict verdict = new Verdict(run);
    queue.ask(request, answer -> judge(request, verdict, answer));
  }

  private void judge(Request request, Verdict verdict, Pdp.Answer answer) {
    if (!agrees(request, verdict, answer)) {
      throw mismatch(request, "the specification", verdict, answer, "");
    }
    List<Request> alike =
        byAnswer.computeIfAbsent(
            new Pdp.Answer(answer.decision(), answer.rule()), key -> new ArrayList<>());
    if (alike.size() < 3 && !alike.contains(request)) {
      alike.add(request);
    }
  }

  private boolean agrees(Request request, Verdict right, Pdp.Answer answer) {
    boolean permitted = answer.decision() == Decision.PERMIT;
    if (runner.lacksRequired(request)) {
      return !permitted;
    } else if (permitsOnly || right.decision() == Decision.INDETERMINATE) {
      return permitted == (right.decision() == Decision.PERMIT);
    }
    return answer.decision() == right.decision()
        && inSeconds(answer.obligations()).equals(right.obligations());
  }

  /** The obligations with each instant as the number that the model has for it. */
  private static Set<Obligation> inSeconds(Set<Obligation> obligations) {
    Set<Obligation> plain = new HashSet<>();
    for (Obligation obligation : obligations) {
      Map<String, Set<Object>> assignments = new HashMap<>();
      obligation
          .assignments()
          .forEach(
              (name, values) ->
                  assignments.put(
                      name,
                      values.stream()
                          .map(
                              value ->
                                  value instanceof Instant at
                                      ? (Object) ((double) at.getEpochSecond() + at.getNano() / 1e9)
                                      : value)
                          .collect(Collectors.toSet())));
      plain.add(new Obligation(obligation.id(), assignments));
    }
    return plain;
  }

  /** Leaves each required attribute out, and gives it in each wrong type. */
  private void withoutRequired(Request request) {
    for (Input input : runner.inputs.required()) {
      Attribute right = input.attribute();
      Map<Attribute, List<Object>> rest = new LinkedHashMap<>(request.values());
      rest.keySet().removeAll(List.of(right, RequestCodec.blank(input)));
      Attribute loose =
          new Attribute(
              right.id(),
              right.name(),
              right.category(),
              right.many(),
              List.of(DataType.values()),
              false);
      List<DataType> accepted = runner.inputs.acceptedTypes(right);
      List<Request> malformed =
          new ArrayList<>(right.isClock() ? List.of() : List.of(new Request(rest)));
      for (Object value : List.of("17", 17.0, 17, true)) {
        boolean fits =
            value instanceof Integer
                ? right.wire() == Doc.Wire.INTEGER
                : accepted.contains(DataType.of(value))
                    && !(value instanceof Double && right.wire() != Doc.Wire.STANDARD);
        if (!fits && !right.isClock()) {
          malformed.add(new Request(rest).with(loose, List.of(value)));
        }
      }
      for (Request one : malformed) {
        if (asked.add(one) && queue.pdp().decide(one).decision() == Decision.PERMIT) {
          throw new Mismatch(
              "the bundle permits the request "
                  + one
                  + ", which lacks the required attribute "
                  + right
                  + " or has it in a wrong type");
        }
      }
    }
  }

  private Mismatch mismatch(
      Request request, String judge, Verdict right, Pdp.Answer answer, String hint) {
    String verdict =
        runner.lacksRequired(request)
            ? "requires an attribute that it lacks"
            : right.decision() == Decision.INDETERMINATE
                ? "fails"
                : "decides " + right.decision() + with(right.obligations());
    return new Mismatch(
        "the bundle differs on the request "
            + request
            + ": "
            + judge
            + " "
            + verdict
            + ", but AuthzForce decides "
            + answer.decision()
            + with(answer.obligations())
            + hint);
  }

  private static String with(Set<Obligation> obligations) {
    return obligations.isEmpty() ? "" : " with " + obligations;
  }
}
