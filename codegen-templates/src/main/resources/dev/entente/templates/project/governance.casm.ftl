<#ftl output_format="plainText">
include "governance/processes.casm"
include "testing/expect.casm"

init Open

/** The visitor never gets to read the record. @invariant */
derived RecordIsPrivate = not Reaches("Visitor", "Record")

/** The policy is compiled from the state in which the run ends. */
rule Open = seqblock
  SetUpStep("Examine")
  SetUpStep("Prescribe")
  SetUpProcess("Consultation", ["Examine", "Prescribe"])
  RequireStep("Prescribe", "Examine")
  SetUpItem("Record")
  UseItem("Examine", "Record", {read})
  SetUpRole("Physician")
  PermitProcess("Physician", "Consultation")
  SetUpPerson("Doctor")
  SetUpPerson("Visitor")
  AssumeRole("Doctor", "Physician")
  BeginProcess("Doctor", "Consultation")
  program(self) := undef
endseqblock

/** The doctor reads the record only during a consultation. @test */
rule LeavingEndsAccess = seqblock
  Expect(MayUse("Doctor", "Record", read), "the record is open during the consultation")
  EndProcess("Doctor")
  Expect(not MayUse("Doctor", "Record", read), "the record is closed after it")
endseqblock
