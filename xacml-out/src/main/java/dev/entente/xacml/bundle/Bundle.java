package dev.entente.xacml.bundle;

import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.templates.Template;
import dev.entente.xacml.document.Expr;
import dev.entente.xacml.document.PolicyElement;
import dev.entente.xacml.document.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A bundle on disk. */
public record Bundle(Path folder, Manifest manifest, Facts facts) {
  /** The configuration that AuthzForce is started with. */
  public static final String CONFIGURATION = "pdp.xml";

  private static final String POLICIES = "policies";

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
    Map<String, String> policies = new LinkedHashMap<>();
    referenced.forEach((name, set) -> policies.put(POLICIES + "/" + name, set.render()));
    policies.put(POLICIES + "/root.xml", root.render());
    SortedMap<String, String> files = new TreeMap<>(policies);
    files.put(
        CONFIGURATION,
        Template.XACML_PDP.render(
            Map.of("root", root.id(), "files", List.copyOf(policies.keySet()))));
    files.put(Manifest.FILE, manifest.render());
    files.put(FactsFile.FILE, FactsFile.render(facts));
    return files;
  }

  /** A request as an XACML document. */
  public static String requestXml(Request request) {
    Map<String, Map<String, List<Expr>>> categories = new TreeMap<>();
    request
        .values()
        .forEach(
            (attribute, values) ->
                values.forEach(
                    value ->
                        categories
                            .computeIfAbsent(
                                Vocabulary.category(attribute.category()),
                                category -> new TreeMap<>())
                            .computeIfAbsent(
                                attribute.idFor(DataType.of(value)), id -> new ArrayList<>())
                            .add(Expr.value(value))));
    return Template.XACML_REQUEST.render(Map.of("categories", categories));
  }

  /** The two files of an example: a request, and the response to it. */
  public static Map<String, String> example(
      int number, Request request, Decision decision, String rule) {
    String stem =
        "requests/%s%s-%s"
            .formatted(
                number < 10 ? "0" : "", number, decision.toString().toLowerCase(Locale.ROOT));
    return Map.of(
        stem + ".request.xml", requestXml(request),
        stem + ".response.xml",
            Template.XACML_RESPONSE.render(Map.of("decision", decision.toString(), "rule", rule)));
  }

  /** The description of the rule with the given id, from the policy files. */
  public Optional<String> describe(String rule) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (Stream<Path> files = Files.list(folder.resolve(POLICIES))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".xml")).toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          XMLStreamReader xml = factory.createXMLStreamReader(in);
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT
                && rule.equals(xml.getAttributeValue(null, "RuleId"))) {
              xml.nextTag();
              return xml.getLocalName().equals("Description")
                  ? Optional.of(xml.getElementText())
                  : Optional.empty();
            }
          }
        } catch (XMLStreamException e) {
          throw new FileSystemException(file.toString(), null, e.getMessage());
        }
      }
    }
    return Optional.empty();
  }
}
