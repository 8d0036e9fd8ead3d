<#ftl output_format="plainText">
include "trust/tropos.casm"
include "testing/expect.casm"

init Open

/** The visitor never gets to read the record, and the model breaks none of P1 to P8. @invariant */
derived RecordIsPrivate = PermissionDepth("Visitor", "Record") = 0 and Violations = {}

/** The policy is compiled from the state in which the run ends. */
rule Open = seqblock
  Owns("Patient", "Record")
  Trusts("Patient", "Ward", "Record", 2)
  Delegates("Patient", "Ward", "Record", 2)
  Trusts("Ward", "Doctor", "Record", 1)
  Delegates("Ward", "Doctor", "Record", 1)
  CompleteModel
  program(self) := undef
endseqblock

/** The doctor cannot pass the record on. @test */
rule PassingOnIsCaught = seqblock
  Delegates("Doctor", "Visitor", "Record", 1)
  CompleteModel
  ExpectEqual(PermissionDepth("Visitor", "Record"), 0, "the depth of the visitor's permission")
  ExpectEqual(Violated, {"P3"}, "what is violated")
endseqblock
