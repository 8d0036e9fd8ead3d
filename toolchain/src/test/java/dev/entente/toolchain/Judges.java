package dev.entente.toolchain;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Request;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.casbin.jcasbin.main.Enforcer;
import org.wso2.balana.AbstractPolicy;
import org.wso2.balana.Balana;
import org.wso2.balana.PDP;
import org.wso2.balana.PDPConfig;
import org.wso2.balana.PolicyMetaData;
import org.wso2.balana.PolicySet;
import org.wso2.balana.VersionConstraints;
import org.wso2.balana.ctx.EvaluationCtx;
import org.wso2.balana.finder.AttributeFinder;
import org.wso2.balana.finder.PolicyFinder;
import org.wso2.balana.finder.PolicyFinderModule;
import org.wso2.balana.finder.PolicyFinderResult;
import org.xml.sax.SAXException;

/** Engines and schemas that others wrote, to which the output is held. */
final class Judges {
  private static final Pattern DECISION = Pattern.compile("<Decision>(\\w+)</Decision>");
  private static final Schema XACML = xacmlSchema();

  private Judges() {}

  private static Schema xacmlSchema() {
    Source[] sources =
        Stream.of("/xml.xsd", "/xacml-core-v3-schema-wd-17.xsd")
            .map(name -> new StreamSource(Judges.class.getResource(name).toString()))
            .toArray(Source[]::new);
    try {
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      return factory.newSchema(sources);
    } catch (SAXException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Validates the policies and examples of a bundle, and returns how many files that were. */
  static int validateXacml(Path bundle) throws IOException, SAXException {
    try (Stream<Path> files = Files.walk(bundle)) {
      List<Path> documents =
          files
              .filter(
                  file ->
                      file.toString().endsWith(".xml")
                          && !file.getFileName().toString().startsWith("pdp"))
              .toList();
      for (Path document : documents) {
        XACML.newValidator().validate(new StreamSource(document.toFile()));
      }
      return documents.size();
    }
  }

  static Set<?> schemaViolations(Path rbac) throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(rbac.resolve("rbac.schema.json")))
        .validate(new ObjectMapper().readTree(rbac.resolve("rbac.json").toFile()));
  }

  static Predicate<Request> casbin(Path folder) {
    Enforcer enforcer =
        new Enforcer(
            folder.resolve("model.conf").toString(),
            folder.resolve("policy.csv").toString(),
            false);
    return request -> enforcer.enforce(Attribute.IDS.stream().map(request::id).toArray());
  }

  /**
   * WSO2 Balana with a bundle's policies. It takes a request as XML, and gives the decision's word.
   */
  static UnaryOperator<String> balana(Path bundle) throws Exception {
    UnaryOperator<String> responses = balanaResponses(bundle);
    return request ->
        DECISION.matcher(responses.apply(request)).results().findFirst().orElseThrow().group(1);
  }

  /** The same, with the whole response. */
  static UnaryOperator<String> balanaResponses(Path bundle) throws Exception {
    Balana.getInstance();
    PolicyFinder finder = new PolicyFinder();
    Map<String, AbstractPolicy> byId = new HashMap<>();
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultNSInstance();
    try (Stream<Path> files = Files.list(bundle.resolve("policies"))) {
      for (Path file : files.toList()) {
        AbstractPolicy set =
            PolicySet.getInstance(
                xml.newDocumentBuilder()
                    .parse(
                        new org.xml.sax.InputSource(
                            new java.io.StringReader(withOldDurations(Files.readString(file)))))
                    .getDocumentElement(),
                finder);
        byId.put(file.endsWith("root.xml") ? "" : set.getId().toString(), set);
      }
    }
    finder.setModules(Set.of(new Finder(byId)));
    PDP pdp = new PDP(new PDPConfig(new AttributeFinder(), finder, null, false));
    return pdp::evaluate;
  }

  /** Balana knows the sum of an instant and a duration only under its names of XACML 1.0. */
  private static String withOldDurations(String policy) {
    return policy
        .replaceAll("3\\.0(:function:dateTime-(add|subtract)-dayTimeDuration)", "1.0$1")
        .replace(
            "http://www.w3.org/2001/XMLSchema#dayTimeDuration",
            org.wso2.balana.attr.DayTimeDurationAttribute.identifier);
  }

  private static final class Finder extends PolicyFinderModule {
    private final Map<String, AbstractPolicy> byId;

    Finder(Map<String, AbstractPolicy> byId) {
      this.byId = byId;
    }

    @Override
    public void init(PolicyFinder finder) {}

    @Override
    public boolean isRequestSupported() {
      return true;
    }

    @Override
    public boolean isIdReferenceSupported() {
      return true;
    }

    @Override
    public PolicyFinderResult findPolicy(EvaluationCtx context) {
      return byId.get("").match(context).getResult() == org.wso2.balana.MatchResult.MATCH
          ? new PolicyFinderResult(byId.get(""))
          : new PolicyFinderResult();
    }

    @Override
    public PolicyFinderResult findPolicy(
        URI id, int type, VersionConstraints versions, PolicyMetaData parent) {
      return new PolicyFinderResult(byId.get(id.toString()));
    }
  }
}
