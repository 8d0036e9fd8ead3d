package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.document.UnwritableText;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Asks AuthzForce about a bundle, with the attributes that the user leaves open taken from its
 * facts.
 */
public final class Decider implements AutoCloseable {
  private static final int MOST_REMARKS = 10;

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
      Attribute attribute = attribute(assignment.substring(0, equals));
      String text = assignment.substring(equals + 1);
      List<Object> values = given.computeIfAbsent(attribute, a -> new ArrayList<>());
      if (!text.isEmpty()) {
        values.add(value(attribute, text));
      }
    }
    return new Request(given);
  }

  /** An attribute goes by its id, its name, or the last part of either if no other shares it. */
  private Attribute attribute(String name) {
    List<Attribute> all = bundle.manifest().attributes();
    List<Attribute> exact =
        all.stream().filter(one -> name.equals(one.id()) || name.equals(one.name())).toList();
    List<Attribute> found =
        !exact.isEmpty()
            ? exact
            : all.stream()
                .filter(one -> shortNames(one).contains(name.toLowerCase(Locale.ROOT)))
                .toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    String options =
        (found.isEmpty() ? all : found)
            .stream().map(Attribute::name).limit(20).collect(joining(", "));
    throw new Failure(
        Status.USAGE,
        !found.isEmpty()
            ? "the attribute " + name + " could be any of " + options
            : "the bundle reads no attribute "
                + name
                + (all.isEmpty() ? ", nor any other" : "; it reads " + options));
  }

  private static List<String> shortNames(Attribute attribute) {
    String key = attribute.name().substring(attribute.name().indexOf(':') + 1);
    return Stream.of(
            key,
            attribute.category() + "." + key,
            attribute.name().replaceFirst(":.*", ""),
            attribute.id().replaceFirst(".*:", ""))
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Where an attribute may have several types, quotes make a string of what looks like another. */
  private static Object value(Attribute attribute, String text) {
    List<DataType> types = attribute.types();
    if (types.contains(DataType.NUMBER)
        && text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      return Double.valueOf(text);
    } else if (types.contains(DataType.BOOLEAN) && text.matches("true|false")) {
      return Boolean.valueOf(text);
    } else if (types.contains(DataType.STRING)) {
      return types.size() > 1 && text.matches("(?s)\".*\"")
          ? text.substring(1, text.length() - 1)
          : text;
    }
    throw new Failure(
        Status.USAGE,
        "the attribute "
            + attribute
            + " is "
            + (types.contains(DataType.NUMBER) ? "a number" : "true or false")
            + ", not "
            + text);
  }

  public Pdp.Answer decide(Request request) {
    try {
      return pdp.decide(facts().complete(request));
    } catch (UnwritableText e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
  }

  /** Lines that say what was asked, and which rule decided. */
  public List<String> explain(Request request, Pdp.Answer answer) {
    String asked = "request: " + facts().complete(request);
    if (answer.rule().isEmpty()) {
      return List.of(asked, "rule: none applies");
    }
    try {
      return List.of(asked, "rule: " + answer.rule(), bundle.describe(answer.rule()).orElse(""));
    } catch (IOException e) {
      throw Failures.of("read", bundle.folder(), e);
    }
  }

  /** Remarks on the names in requests that the exported state does not know, which may be typos. */
  public List<String> unknownNames(List<Request> requests) {
    List<String> remarks = new ArrayList<>();
    for (Attribute id : Attribute.IDS) {
      Set<String> known = new LinkedHashSet<>(facts().names(id));
      if (known.isEmpty() || known.equals(Set.of(Facts.ANY_NAME))) {
        continue;
      }
      List<String> unknown =
          requests.stream()
              .map(request -> request.id(id))
              .distinct()
              .filter(name -> !known.contains(name))
              .toList();
      for (String name : unknown.subList(0, Math.min(MOST_REMARKS, unknown.size()))) {
        remarks.add("the exported state has no " + id + " " + name + hint(name, known));
      }
      if (unknown.size() > MOST_REMARKS) {
        remarks.add("nor has it " + (unknown.size() - MOST_REMARKS) + " more in the column " + id);
      }
    }
    return remarks;
  }

  private static String hint(String name, Set<String> known) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return known.stream()
            .anyMatch(other -> Normalizer.normalize(other, Normalizer.Form.NFKC).equals(plain))
        ? "; it has one that looks alike, but is written with other Unicode characters"
        : Spelling.nearest(name, known).map(near -> "; " + Spelling.propose(near)).orElse("");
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
