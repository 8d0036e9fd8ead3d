<#ftl output_format="plainText">
/** A clinic lets a doctor read a record, and keeps a visitor out. */
CoreASM Clinic

use Standard
use Modularity
<#if model == "tropos">
use Math
</#if>

<#if model == "governance">
<#include "governance.casm.ftl">
<#elseif model == "tropos">
<#include "tropos.casm.ftl">
<#else>
<#include "coalition.casm.ftl">
</#if>
