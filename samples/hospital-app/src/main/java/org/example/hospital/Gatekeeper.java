package org.example.hospital;

import jakarta.xml.bind.JAXBException;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.example.hospital.model.WardXacmlRequest;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/** An enforcement point that asks AuthzForce, with requests that the generated class writes. */
public final class Gatekeeper implements Closeable {
  private final PdpEngineInoutAdapter<Request, Response> pdp;

  /** Loads the bundle from the class path, which may be a jar. */
  public Gatekeeper() throws IOException {
    pdp =
        PdpEngineAdapters.newXacmlJaxbInoutAdapter(
            PdpEngineConfiguration.getInstance("classpath:pdp.xml"));
  }

  /** Whether a member of the care team may do something with an item at this hour. */
  public boolean permits(String member, String item, String action, double hour) {
    String xml =
        new WardXacmlRequest(member, "CareTeam", item, action)
            .memberOf(List.of("CareTeam"))
            .hour(hour)
            .toXml();
    Result result = pdp.evaluate(parsed(xml)).getResults().get(0);
    // A Permit with an obligation counts only where that is carried out, and nothing here does so.
    return result.getDecision() == DecisionType.PERMIT && result.getObligations() == null;
  }

  private static Request parsed(String xml) {
    try {
      return (Request) Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(new StringReader(xml));
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    pdp.close();
  }
}
