package org.example.hospital;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.ow2.authzforce.core.pdp.api.AttributeFqns;
import org.ow2.authzforce.core.pdp.api.DecisionRequestBuilder;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.api.value.DoubleValue;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;

/** An enforcement point that asks AuthzForce. The attribute ids are those of manifest.json. */
public final class Gatekeeper implements Closeable {
  private static final String SUBJECT =
      "urn:oasis:names:tc:xacml:1.0:subject-category:access-subject";
  private static final String CATEGORY = "urn:oasis:names:tc:xacml:3.0:attribute-category:";

  private final BasePdpEngine pdp;

  /** Loads the bundle from the class path, which may be a jar. */
  public Gatekeeper() throws IOException {
    pdp = new BasePdpEngine(PdpEngineConfiguration.getInstance("classpath:pdp.xml"));
  }

  /** Whether a member of the care team may do something with an item at this hour. */
  public boolean permits(String member, String item, String action, double hour) {
    DecisionRequestBuilder<?> request = pdp.newRequestBuilder(-1, -1);
    put(request, SUBJECT, "urn:oasis:names:tc:xacml:1.0:subject:subject-id", text(member));
    put(request, SUBJECT, "urn:entente:member-of", text("CareTeam"));
    put(request, CATEGORY + "resource", "urn:entente:coalition-id", text("CareTeam"));
    put(
        request,
        CATEGORY + "resource",
        "urn:oasis:names:tc:xacml:1.0:resource:resource-id",
        text(item));
    put(
        request,
        CATEGORY + "action",
        "urn:oasis:names:tc:xacml:1.0:action:action-id",
        text(action));
    put(
        request,
        CATEGORY + "environment",
        "urn:example:hour",
        Bags.newAttributeBag(StandardDatatypes.DOUBLE, List.of(new DoubleValue(hour))));
    return pdp.evaluate(request.build(false)).getDecision() == DecisionType.PERMIT;
  }

  private static AttributeBag<StringValue> text(String value) {
    return Bags.singletonAttributeBag(StandardDatatypes.STRING, new StringValue(value));
  }

  private static void put(
      DecisionRequestBuilder<?> request, String category, String id, AttributeBag<?> values) {
    request.putNamedAttributeIfAbsent(
        AttributeFqns.newInstance(category, Optional.empty(), id), values);
  }

  @Override
  public void close() throws IOException {
    pdp.close();
  }
}
