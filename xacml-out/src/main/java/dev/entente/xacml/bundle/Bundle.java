package dev.entente.xacml.bundle;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.policy.Request;
import dev.entente.templates.Template;
import dev.entente.xacml.document.Expr;
import dev.entente.xacml.document.PolicyElement;
import dev.entente.xacml.document.RuleElement;
import dev.entente.xacml.internal.text.Digests;
import dev.entente.xacml.internal.wire.RequestDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A bundle on disk. */
public record Bundle(Path folder, Manifest manifest, Facts facts) {
  /** The configuration that AuthzForce is started with. */
  public static final String CONFIGURATION = "pdp.xml";

  /** The same for a PDP that takes JSON requests too. */
  public static final String JSON_CONFIGURATION = "pdp-json.xml";

  private static final String POLICIES = "policies";
  private static final String UNVERSIONED = " Version=\"1.0\"";

  public static Bundle read(Path folder) throws IOException {
    Manifest manifest = Manifest.read(folder);
    return new Bundle(folder, manifest, FactsFile.read(folder, manifest));
  }

  /** Whether {@code folder} looks like a bundle. */
  public static boolean isAt(Path folder) {
    return Files.exists(folder.resolve(Manifest.FILE));
  }

  /**
   * The files of a bundle by relative path.
   *
   * @param referenced the policy sets that {@code root} refers to, by file name, each after those
   *     that it refers to itself
   */
  public static SortedMap<String, String> files(
      PolicyElement root, Map<String, PolicyElement> referenced, Manifest manifest, Facts facts) {
    return files(root, referenced, manifest, facts, null);
  }

  /**
   * The same, with the {@code Version} of its policies; with null that follows from their content.
   */
  public static SortedMap<String, String> files(
      PolicyElement root,
      Map<String, PolicyElement> referenced,
      Manifest manifest,
      Facts facts,
      @Nullable String version) {
    Map<String, String> policies = new LinkedHashMap<>();
    referenced.forEach((name, set) -> policies.put(POLICIES + "/" + name, set.render()));
    policies.put(POLICIES + "/root.xml", root.render());
    // A user's text holds no bare quotation mark, so this finds the XML attributes only.
    String versioned =
        " Version=\"" + (version != null ? version : versionOf(policies.values())) + "\"";
    policies.replaceAll((name, text) -> text.replace(UNVERSIONED, versioned));
    SortedMap<String, String> files = new TreeMap<>(policies);
    for (String configuration : List.of(CONFIGURATION, JSON_CONFIGURATION)) {
      files.put(
          configuration,
          Template.XACML_PDP.render(
              Map.of(
                  "root",
                  root.id(),
                  "files",
                  List.copyOf(policies.keySet()),
                  "json",
                  configuration.equals(JSON_CONFIGURATION))));
    }
    files.put(Manifest.FILE, manifest.render());
    files.put(FactsFile.FILE, FactsFile.render(facts));
    return files;
  }

  /** Engines read each part of a version as an int. */
  private static String versionOf(Collection<String> policies) {
    String hash = Digests.hex(policies.toArray(String[]::new));
    return "1." + Integer.parseInt(hash, 0, 7, 16) + "." + Integer.parseInt(hash, 7, 14, 16);
  }

  /** A request as an XACML document. */
  public static String requestXml(Request request) {
    return RequestDocuments.xml(List.of(request));
  }

  /** A request in XACML's JSON profile. */
  public static String requestJson(Request request) {
    return RequestDocuments.json(List.of(request));
  }

  /** The files of an example without obligations. */
  public static Map<String, String> example(
      int number, Request request, Decision decision, String rule) {
    return example(number, request, decision, rule, Set.of());
  }

  /** The files of an example: a request as XML and as JSON, and the response to the first. */
  public static Map<String, String> example(
      int number, Request request, Decision decision, String rule, Set<Obligation> obligations) {
    String stem =
        "requests/%s%s-%s"
            .formatted(
                number < 10 ? "0" : "", number, decision.toString().toLowerCase(Locale.ROOT));
    List<RuleElement.ObligationElement> written =
        obligations.stream()
            .map(
                obligation ->
                    new RuleElement.ObligationElement(
                        obligation.id(),
                        obligation.assignments().entrySet().stream()
                            .flatMap(
                                its ->
                                    its.getValue().stream()
                                        .map(
                                            value ->
                                                new RuleElement.Assigned(
                                                    its.getKey(), Expr.value(value))))
                            .toList()))
            .toList();
    return Map.of(
        stem + ".request.xml",
        requestXml(request),
        stem + ".request.json",
        requestJson(request),
        stem + ".response.xml",
        Template.XACML_RESPONSE.render(
            Map.of("decision", decision.toString(), "rule", rule, "obligations", written)));
  }

  /** The description of the rule with the given id, from the policy files. */
  public Optional<String> describe(String rule) throws IOException {
    return RuleDescriptions.find(folder.resolve(POLICIES), rule);
  }
}
