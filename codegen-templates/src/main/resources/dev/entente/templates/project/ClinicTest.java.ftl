<#ftl output_format="plainText">
package org.example.clinic;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ClinicTest {
  private final Clinic clinic = Clinic.builder().build();

  private boolean mayRead(String name) {
<#if model == "governance" || model == "tropos">
    return clinic.decide(name, "Clinic", "Record", "read").permitted();
<#else>
    return clinic.decide(name, "CareTeam", "Record", "read").permitted();
</#if>
  }

  @Test
  void onlyTheDoctorReadsTheRecord() {
    clinic.run();
    assertTrue(mayRead("Doctor"));
    assertFalse(mayRead("Visitor"));
  }
}
