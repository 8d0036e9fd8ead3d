package org.example.hospital;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.entente.runtime.Outcome;
import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipFile;
import org.example.hospital.model.Ward;
import org.example.hospital.model.Ward.Action;
import org.example.hospital.model.Ward.Agent;
import org.example.hospital.model.Ward.Effect;
import org.example.hospital.model.Ward.Information;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WardTest {
  private final List<String> log = new ArrayList<>();
  private double hour = 10;
  private final Ward machine = opened();
  private final Agent team = machine.agent("CareTeam");
  private final Agent lab = machine.agent("Laboratory");
  private final Information sample = machine.information("BloodSample");

  private Ward opened() {
    Ward ward = Ward.builder().seed(7).onPrint(log::add).monitored(() -> hour).build();
    ward.run();
    return ward;
  }

  @Test
  void theMachineAndAuthzForceDecideAlike() throws IOException {
    int permits = 0;
    try (Gatekeeper gatekeeper = new Gatekeeper()) {
      for (hour = 0; hour < 24; hour++) {
        for (Agent member : machine.coalitionMembers(team)) {
          for (Action action : Action.values()) {
            boolean permitted = machine.decide(member, team, sample, action).permitted();
            assertEquals(
                permitted,
                gatekeeper.permits(
                    member.name(), "BloodSample", action.name().toLowerCase(Locale.ROOT), hour));
            permits += permitted ? 1 : 0;
          }
        }
      }
    }
    assertEquals(24 * 4 + 12, permits, "the ward always, and the laboratory reading in its hours");
  }

  @Test
  void aMemberThatLeavesLosesAccess() {
    assertEquals(List.of("The ward is open."), log);
    assertTrue(machine.decide(lab, team, sample, Action.READ).permitted());
    assertFalse(machine.removeCoalMember(lab, team).refused());
    assertFalse(machine.decide(lab, team, sample, Action.READ).permitted());
  }

  @Test
  void theBundleIsAlsoPackedForDeployment() throws IOException {
    try (ZipFile zip = new ZipFile("target/hospital-app-1.0-xacml.zip")) {
      assertTrue(zip.getEntry("Ward/pdp.xml").getSize() > 0);
    }
  }

  @Test
  void aRefusalSaysWhy() {
    Outcome outcome = machine.changeInfoOwner(lab, lab, sample);
    assertEquals(Optional.of("Laboratory does not own BloodSample"), outcome.refusal());
    assertEquals(machine.agent("Ward"), machine.infoOwner(sample));
  }

  @Test
  void anotherMachineRefusesTheHandles() {
    assertThrows(IllegalArgumentException.class, () -> opened().addCoalMember(lab, team));
  }

  @Test
  void aSavedStateGoesOnInANewMachine(@TempDir Path folder) throws IOException {
    machine.setUpACRule(
        machine.agent("Ward"),
        Set.of(machine.agent("Pharmacy")),
        Set.of(sample),
        Set.of(Action.COPY),
        Effect.PERMIT);
    StateFile.save(machine, folder.resolve("ward.json"));

    Ward restored = Ward.builder().monitored(() -> hour).build();
    StateFile.restore(restored, folder.resolve("ward.json"));

    assertTrue(restored.hasEnded());
    assertTrue(restored.decide("Pharmacy", "CareTeam", "BloodSample", "copy").permitted());
  }
}
