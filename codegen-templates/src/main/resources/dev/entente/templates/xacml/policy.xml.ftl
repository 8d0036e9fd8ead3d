<#macro expression e pad>
<#if e.element == "Apply">
${pad}<Apply FunctionId="${e.name}">
<#list e.arguments as argument><@expression argument pad + "  "/></#list>
${pad}</Apply>
<#elseif e.element == "VariableReference">
${pad}<VariableReference VariableId="${e.name}"/>
<#elseif e.element == "AttributeValue">
${pad}<AttributeValue DataType="${e.type}">${e.name?esc?markup_string?replace("\r", "&#13;")?no_esc}</AttributeValue>
<#else>
${pad}<AttributeDesignator AttributeId="${e.name}" Category="${e.category}" DataType="${e.type}" MustBePresent="false"/>
</#if>
</#macro>
<#macro target anyOfs pad>
<#list anyOfs>
${pad}<Target>
<#items as anyOf>
${pad}  <AnyOf>
<#list anyOf as allOf>
${pad}    <AllOf>
<#list allOf as match>
${pad}      <Match MatchId="${match.name}">
<#list match.arguments as argument><@expression argument pad + "        "/></#list>
${pad}      </Match>
</#list>
${pad}    </AllOf>
</#list>
${pad}  </AnyOf>
</#items>
${pad}</Target>
<#else>
${pad}<Target/>
</#list>
</#macro>
<#macro rule r pad>
${pad}<Rule RuleId="${r.id}" Effect="${r.effect}">
${pad}  <Description>${r.description}</Description>
<#if r.target?has_content><@target r.target pad + "  "/></#if>
<#if r.condition??>
${pad}  <Condition>
<@expression r.condition pad + "    "/>
${pad}  </Condition>
</#if>
<#list r.obligations>
${pad}  <ObligationExpressions>
<#items as obligation>
${pad}    <ObligationExpression ObligationId="${obligation.id}" FulfillOn="${r.effect}">
<#list obligation.assignments as assignment>
${pad}      <AttributeAssignmentExpression AttributeId="${assignment.name}">
<@expression assignment.value pad + "        "/>
${pad}      </AttributeAssignmentExpression>
</#list>
${pad}    </ObligationExpression>
</#items>
${pad}  </ObligationExpressions>
</#list>
${pad}  <AdviceExpressions>
${pad}    <AdviceExpression AdviceId="${r.id}" AppliesTo="${r.effect}"/>
${pad}  </AdviceExpressions>
${pad}</Rule>
</#macro>
<#macro policy p pad>
<#if p.element == "PolicySetIdReference">
${pad}<PolicySetIdReference Version="1.0">${p.id}</PolicySetIdReference>
<#else>
${pad}<${p.element}<#if pad == ""> xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17"</#if> ${p.element}Id="${p.id}" Version="1.0"
${pad}    ${(p.element == "Policy")?then("Rule", "Policy")}CombiningAlgId="${p.algorithm}">
${pad}  <Description>${p.description}</Description>
<@target p.target pad + "  "/>
<#list p.variables as id, value>
${pad}  <VariableDefinition VariableId="${id}">
<@expression value pad + "    "/>
${pad}  </VariableDefinition>
</#list>
<#list p.rules as r><@rule r pad + "  "/></#list>
<#list p.children as child><@policy child pad + "  "/></#list>
${pad}</${p.element}>
</#if>
</#macro>
<?xml version="1.0" encoding="UTF-8"?>
<@policy root ""/>
