<#ftl output_format="plainText">
include "coalition/${model}.casm"
include "testing/expect.casm"

init Open

derived Team = CallByName("CareTeam")
derived Ward = CallByName("Ward")
derived Doctor = CallByName("Doctor")
derived Visitor = CallByName("Visitor")
derived Record = CallByName("Record")

/** The visitor never gets to read the record. @invariant */
derived RecordIsPrivate = LibraryDecision(Visitor, Team, Record, read) != permit

/** The policy is compiled from the state in which the run ends. */
rule Open = seqblock
  forall name in {"CareTeam", "Ward", "Doctor", "Visitor"} do SetUpEmptyAgent(name)
  forall member in {Ward, Doctor<#if model != "basic">, Visitor</#if>} do AddCoalMember(member, Team)
  CreateInfo(Ward, "Record")
  ShareInfo(Ward, Team, Record)
<#if model == "ibac">
  SetUpACRule(Ward, {Doctor}, {Record}, {read}, permit)
<#elseif model?starts_with("rbac")>
  RoleAdmins := {Ward}
  SetUpRole(Ward, "Physician")
  SetUpPermission(Ward, Record, read)
  AssignPermission(Ward, CallByName("Physician"), PermissionID(Record, read))
  AssignRole(Ward, Doctor, CallByName("Physician"))
  <#if model == "rbac-dsod">
  ActivateRole(Doctor, CallByName("Physician"))
  </#if>
<#elseif model == "abac">
  SetSubjectAttribute("profession", "physician", Doctor)
  let isPhysician <- CreateRuleCondition("profession", "physician", "=") in
    let isReading <- CreateRuleCondition("Action", read, "=") in
      SetUpACRule(Ward, {isPhysician, isReading}, permit)
<#elseif model?starts_with("tbac")>
  SetUpPermission(Ward, Record, read)
  SetTrustReq(Ward, PermissionID(Record, read), 0.7)
  ChangeTrust(<#if model == "tbac">Ward<#else>Team</#if>, Doctor, 0.9)
</#if>
  forall person in {Doctor, Visitor} do program(person) := @AskForRecord
  program(self) := undef
endseqblock

rule AskForRecord = let effect <- RequestInfo(self, Team, Record, read) in {
  print Name(self) + " asks for the record: " + effect
  program(self) := undef
}

/** The doctor reads the record only as long as it is in the team. @test */
rule LeavingEndsAccess = seqblock
  ExpectEqual(LibraryDecision(Doctor, Team, Record, read), permit, "the decision on a member")
  RemoveCoalMember(Doctor, Team)
  ExpectEqual(LibraryDecision(Doctor, Team, Record, read), notapplicable, "the decision on a former member")
endseqblock
