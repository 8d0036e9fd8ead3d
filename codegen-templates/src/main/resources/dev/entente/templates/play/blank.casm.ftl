<#ftl output_format="plainText">
/** Put together with entente play, on the library's model ${model}. */
CoreASM ${name}

use Standard
use Modularity
<#if model == "tropos">
use Math
</#if>

<#if model == "tropos">
include "trust/tropos.casm"
<#elseif model == "governance">
include "governance/processes.casm"
<#else>
include "coalition/${model}.casm"
</#if>

init SetUp
<#if model == "tropos">

/** The properties P1 to P8 hold. @invariant */
derived Consistent = Violations = {}
<#elseif model?starts_with("rbac")>

/** Lets an agent create and assign roles. @says "{1} may administer roles" */
rule AppointAdministrator(ag /* : Agents */) = add ag to RoleAdmins
</#if>
