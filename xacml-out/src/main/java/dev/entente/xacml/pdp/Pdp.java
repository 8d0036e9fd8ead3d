package dev.entente.xacml.pdp;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.internal.wire.RequestDocuments;
import jakarta.xml.bind.JAXBException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attributes;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.json.JSONObject;
import org.ow2.authzforce.core.pdp.api.io.BaseXacmlJaxbResultPostprocessor;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.core.pdp.impl.io.SingleDecisionXacmlJaxbRequestPreprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonResultPostprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.MultipleDecisionXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/** AuthzForce Core, embedded, with one bundle loaded as its own {@code pdp.xml} says. */
public final class Pdp implements Closeable {
  /**
   * A decision, its obligations, and the id of the rule that gave it; that is empty if none did.
   */
  public record Answer(Decision decision, String rule, Set<Obligation> obligations) {
    public Answer(Decision decision, String rule) {
      this(decision, rule, Set.of());
    }
  }

  /** Holds the compiled schemas, which take far longer to load than a small bundle. */
  private static final PdpModelHandler SCHEMAS = new PdpModelHandler(null, null);

  private final PdpEngineConfiguration configuration;
  private final BasePdpEngine engine;
  private final PdpEngineInoutAdapter<oasis.names.tc.xacml._3_0.core.schema.wd_17.Request, Response>
      xml;

  /**
   * Loads the bundle in {@code folder}.
   *
   * @throws IOException with the reason if AuthzForce does not accept it
   */
  public Pdp(Path folder) throws IOException {
    Path file = folder.resolve(Bundle.CONFIGURATION);
    try {
      configuration = PdpEngineConfiguration.getInstance(file.toFile(), SCHEMAS);
      engine = new BasePdpEngine(configuration);
      xml =
          PdpEngineAdapters.newInoutAdapter(
              oasis.names.tc.xacml._3_0.core.schema.wd_17.Request.class,
              Response.class,
              engine,
              configuration.getInOutProcChains(),
              features ->
                  SingleDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.INSTANCE.getInstance(
                      configuration.getAttributeValueFactoryRegistry(), false, false, features),
              () -> new BaseXacmlJaxbResultPostprocessor(0));
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new FileSystemException(
          file.toString(), null, "AuthzForce does not accept the bundle: " + cause.getMessage());
    }
  }

  /** Decides a request, whose values may also be {@code Integer}s, so that it can be malformed. */
  public Answer decide(Request request) {
    return prepare(request).get();
  }

  /** Puts a request into the engine's form, to be decided any number of times. */
  public Supplier<Answer> prepare(Request request) {
    List<Attributes> parts = new ArrayList<>();
    for (RequestDocuments.Block block : RequestDocuments.blocks(List.of(request))) {
      parts.add(
          new Attributes(
              null,
              block.attributes().stream()
                  .map(
                      entry ->
                          new oasis.names.tc.xacml._3_0.core.schema.wd_17.Attribute(
                              entry.values().stream()
                                  .map(
                                      value ->
                                          new AttributeValueType(
                                              List.<Serializable>of(value.name()),
                                              value.type(),
                                              null))
                                  .toList(),
                              entry.id(),
                              null,
                              false))
                  .toList(),
              block.category(),
              null));
    }
    var written =
        new oasis.names.tc.xacml._3_0.core.schema.wd_17.Request(null, parts, null, false, false);
    return () -> Answers.of(xml.evaluate(written).getResults().get(0));
  }

  /**
   * Decides an XML document. Each answer goes by the resource id that it echoes, or by "" if it
   * echoes none.
   *
   * @throws IllegalArgumentException if the document is no XACML request
   */
  public Map<String, Answer> decideXml(String request) {
    try {
      return Answers.of(
          xml.evaluate(
              (oasis.names.tc.xacml._3_0.core.schema.wd_17.Request)
                  Xacml3JaxbHelper.createXacml3Unmarshaller()
                      .unmarshal(new StringReader(request))));
    } catch (JAXBException e) {
      throw new IllegalArgumentException("this is no XACML request", e);
    }
  }

  /** The same for a JSON document, which is read as {@code pdp-json.xml} says. */
  public Map<String, Answer> decideJson(String request) {
    return Answers.of(
        PdpEngineAdapters.newInoutAdapter(
                JSONObject.class,
                JSONObject.class,
                engine,
                configuration.getInOutProcChains(),
                features ->
                    new MultipleDecisionXacmlJsonRequestPreprocessor.LaxVariantFactory()
                        .getInstance(
                            configuration.getAttributeValueFactoryRegistry(),
                            false,
                            false,
                            features),
                () -> new BaseXacmlJsonResultPostprocessor(0))
            .evaluate(new JSONObject(request)));
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }
}
