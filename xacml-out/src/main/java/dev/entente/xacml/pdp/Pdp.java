package dev.entente.xacml.pdp;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.document.Expr;
import dev.entente.xacml.document.Vocabulary;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attributes;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;

/** AuthzForce Core, embedded, with one bundle loaded as its own {@code pdp.xml} says. */
public final class Pdp implements Closeable {
  /** A decision, and the id of the rule that gave it; that is empty if none did. */
  public record Answer(Decision decision, String rule) {}

  /** Holds the compiled schemas, which take far longer to load than a small bundle. */
  private static final PdpModelHandler SCHEMAS = new PdpModelHandler(null, null);

  private final PdpEngineInoutAdapter<oasis.names.tc.xacml._3_0.core.schema.wd_17.Request, Response>
      engine;

  /**
   * Loads the bundle in {@code folder}.
   *
   * @throws IOException with the reason if AuthzForce does not accept it
   */
  public Pdp(Path folder) throws IOException {
    Path configuration = folder.resolve(Bundle.CONFIGURATION);
    try {
      engine =
          PdpEngineAdapters.newXacmlJaxbInoutAdapter(
              PdpEngineConfiguration.getInstance(configuration.toFile(), SCHEMAS));
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new FileSystemException(
          configuration.toString(),
          null,
          "AuthzForce does not accept the bundle: " + cause.getMessage());
    }
  }

  /** Decides a request, whose values may also be {@code Integer}s, so that it can be malformed. */
  public Answer decide(Request request) {
    return prepare(request).get();
  }

  /** Puts a request into the engine's form, to be decided any number of times. */
  public Supplier<Answer> prepare(Request request) {
    Map<Attribute.Category, List<oasis.names.tc.xacml._3_0.core.schema.wd_17.Attribute>>
        categories = new EnumMap<>(Attribute.Category.class);
    request
        .values()
        .forEach(
            (attribute, values) -> {
              // AuthzForce wants the values of one element to be of one type.
              for (Object value : values) {
                Expr written = Expr.value(value);
                AttributeValueType typed =
                    new AttributeValueType(
                        List.<Serializable>of(written.name()), written.type(), null);
                categories
                    .computeIfAbsent(attribute.category(), category -> new ArrayList<>())
                    .add(
                        new oasis.names.tc.xacml._3_0.core.schema.wd_17.Attribute(
                            List.of(typed), attribute.idFor(DataType.of(value)), null, false));
              }
            });
    List<Attributes> parts = new ArrayList<>();
    categories.forEach(
        (category, attributes) ->
            parts.add(new Attributes(null, attributes, Vocabulary.category(category), null)));
    var written =
        new oasis.names.tc.xacml._3_0.core.schema.wd_17.Request(null, parts, null, false, false);
    return () -> answer(engine.evaluate(written).getResults().get(0));
  }

  private static Answer answer(Result result) {

    String rule =
        result.getAssociatedAdvice() == null
            ? ""
            : result.getAssociatedAdvice().getAdvices().get(0).getAdviceId();
    return new Answer(Decision.valueOf(result.getDecision().name()), rule);
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }
}
