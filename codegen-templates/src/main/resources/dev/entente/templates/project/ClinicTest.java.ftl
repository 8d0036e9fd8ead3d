<#ftl output_format="plainText">
package org.example.clinic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

<#if model != "tropos">
import org.example.clinic.Clinic.Action;
</#if>
import org.example.clinic.Clinic.Effect;
import org.junit.jupiter.api.Test;

class ClinicTest {
  private final Clinic clinic = Clinic.builder().build();

  private Effect reading(String name) {
<#if model == "governance">
    return clinic.requestAccess(name, "Clinic", clinic.resource("Record"), Action.READ);
<#elseif model == "tropos">
    return clinic.requestService(name, "Clinic", "Record", "read");
<#else>
    return clinic.requestInfo(
        clinic.agent(name), clinic.agent("CareTeam"), clinic.information("Record"), Action.READ);
</#if>
  }

  @Test
  void onlyTheDoctorReadsTheRecord() {
    clinic.run();
    assertEquals(Effect.PERMIT, reading("Doctor"));
    assertNotEquals(Effect.PERMIT, reading("Visitor"));
  }
}
