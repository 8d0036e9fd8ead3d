package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.policy.Request;
import dev.entente.toolchain.internal.decide.AttributeTexts;
import dev.entente.toolchain.internal.decide.RequestRows;
import dev.entente.toolchain.internal.decide.UnknownNames;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.document.UnwritableText;
import dev.entente.xacml.internal.explain.Explanations;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks AuthzForce about a bundle, with the attributes that the user leaves open taken from its
 * facts.
 */
public final class Decider implements AutoCloseable {
  /** Tables repeat their requests, so as many answers are kept. */
  private static final int MOST_KEPT = 50_000;

  private final Bundle bundle;
  private final Pdp pdp;

  /** Loads the bundle in {@code folder}. */
  public Decider(Path folder) {
    if (!Bundle.isAt(folder)) {
      String hint =
          Bundle.isAt(folder.resolve("xacml"))
              ? "; did you mean " + folder.resolve("xacml") + "?"
              : "; 'build' writes one to OUT/xacml";
      throw new Failure(Status.USAGE, "there is no bundle in " + folder + hint);
    }
    try {
      bundle = Bundle.read(folder);
      pdp = new Pdp(folder);
    } catch (IOException e) {
      throw Failures.of("read", folder, e);
    }
  }

  public Facts facts() {
    return bundle.facts();
  }

  /**
   * The attributes given as {@code NAME=VALUE}. A name may repeat, and an empty value takes one
   * away.
   */
  public Request attributes(List<String> assignments) {
    Map<Attribute, List<Object>> given = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new Failure(
            Status.USAGE, "an attribute is given as NAME=VALUE, not as " + assignment);
      }
      Attribute attribute =
          new AttributeTexts(bundle.manifest().attributes())
              .require(assignment.substring(0, equals));
      String text = assignment.substring(equals + 1);
      List<Object> values = given.computeIfAbsent(attribute, a -> new ArrayList<>());
      if (!text.isEmpty()) {
        values.add(AttributeTexts.value(attribute, text));
      }
    }
    return new Request(given);
  }

  public Pdp.Answer decide(Request request) {
    try {
      return pdp.decide(facts().complete(request));
    } catch (UnwritableText e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Prints a table of requests with the answers added, and returns remarks on it. A column that
   * names an attribute gives that attribute, unless {@code given} does.
   *
   * @param encoding that of a file which is not Unicode; with null it is guessed
   */
  public List<String> decideTable(
      Path file,
      @Nullable Charset encoding,
      Request given,
      Consumer<String> out,
      Consumer<String> warnings) {
    RequestRows rows = new RequestRows(file, encoding, bundle.manifest().attributes(), warnings);
    answerColumns().forEach(rows::drop);
    List<String> remarks = new ArrayList<>();
    if (!rows.otherColumns().isEmpty() && !bundle.manifest().attributes().isEmpty()) {
      remarks.add(
          "these columns name no attribute of the bundle, and are only copied: "
              + String.join(", ", rows.otherColumns()));
    }
    UnknownNames unknown = new UnknownNames(facts(), bundle.manifest().open());
    Map<Request, List<String>> kept = new HashMap<>();
    boolean changesWithTime = bundle.manifest().attributes().stream().anyMatch(Attribute::isClock);
    out.accept(RequestRows.line(rows.header(), answerColumns()));
    rows.forEach(
        (cells, request) -> {
          if (changesWithTime || kept.size() == MOST_KEPT) {
            kept.clear();
          }
          out.accept(
              RequestRows.line(
                  cells,
                  kept.computeIfAbsent(
                      request.with(given),
                      whole -> {
                        unknown.accept(whole);
                        return answerCells(whole);
                      })));
        });
    remarks.addAll(unknown.remarks());
    return remarks;
  }

  /**
   * Prints the table of every request that can be made of the known names, and returns remarks on
   * it.
   *
   * @param given attributes for all requests; any of the four ids among them is the only name that
   *     is tried
   */
  public List<String> decideAll(Request given, Consumer<String> out) {
    Map<Attribute, List<String>> names = new HashMap<>(facts().names());
    Attribute.IDS.stream()
        .filter(id -> !given.get(id).isEmpty())
        .forEach(id -> names.put(id, List.of(given.id(id))));
    Facts chosen = new Facts(names, Map.of(), Map.of(), Request.EMPTY);
    RequestTable.printAll(
        chosen, answerColumns(), request -> answerCells(request.with(given)), out);
    return chosen.requestCount() == 0
        ? List.of()
        : unknownNames(List.of(chosen.request(0).with(given)));
  }

  private List<String> answerColumns() {
    return bundle.manifest().obligations().isEmpty()
        ? List.of(RequestRows.DECISION)
        : List.of(RequestRows.DECISION, RequestRows.OBLIGATIONS);
  }

  private List<String> answerCells(Request request) {
    Pdp.Answer answer = decide(request);
    return List.of(
            answer.decision().toString(),
            answer.obligations().stream().map(Obligation::toString).collect(joining("; ")))
        .subList(0, answerColumns().size());
  }

  /**
   * Lines that say what was asked, which rule decided and on which values, and what stood in the
   * way of a Permit.
   */
  public List<String> explain(Request request, Pdp.Answer answer) {
    Request whole = facts().complete(request);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "request: " + whole,
                "rule: " + (answer.rule().isEmpty() ? "none applies" : answer.rule())));
    for (Attribute attribute : bundle.manifest().attributes()) {
      whole =
          attribute.isClock() && whole.get(attribute).isEmpty()
              ? whole.with(attribute, List.of((double) Instant.now().getEpochSecond()))
              : whole;
    }
    try {
      Explanations rules =
          Explanations.read(
              bundle.folder(), bundle.manifest().attributes(), request.id(Attribute.RESOURCE));
      // The checks for malformed requests come before all rules, and are described in the policy
      // alone.
      boolean byRule =
          !answer.rule().isEmpty() && !answer.rule().matches(".*:(malformed|required):[^:]*");
      List<String> deciding = byRule ? rules.ofDeciding(whole) : List.of();
      lines.addAll(
          deciding.isEmpty() && !answer.rule().isEmpty()
              ? List.of(bundle.describe(answer.rule()).orElse(""))
              : deciding);
      if (answer.decision() != Decision.PERMIT && (byRule || answer.rule().isEmpty())) {
        lines.addAll(rules.ofNearestPermit(whole));
      }
      return lines;
    } catch (IOException e) {
      throw Failures.of("read", bundle.folder(), e);
    }
  }

  /** Remarks on the names in requests that the exported state does not know, which may be typos. */
  public List<String> unknownNames(List<Request> requests) {
    UnknownNames unknown = new UnknownNames(facts(), bundle.manifest().open());
    requests.forEach(unknown);
    return unknown.remarks();
  }

  @Override
  public void close() {
    try {
      pdp.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
