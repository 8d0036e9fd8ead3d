<?xml version="1.0" encoding="UTF-8"?>
<Response xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17">
  <Result>
    <Decision>${decision}</Decision>
<#list obligations![]>
    <Obligations>
<#items as obligation>
      <Obligation ObligationId="${obligation.id}">
<#list obligation.assignments as assignment>
        <AttributeAssignment AttributeId="${assignment.name}" DataType="${assignment.value.type}">${assignment.value.name?esc?markup_string?replace("\r", "&#13;")?no_esc}</AttributeAssignment>
</#list>
      </Obligation>
</#items>
    </Obligations>
</#list>
<#if rule?has_content>
    <AssociatedAdvice>
      <Advice AdviceId="${rule}"/>
    </AssociatedAdvice>
</#if>
  </Result>
</Response>
