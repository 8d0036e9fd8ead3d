<?xml version="1.0" encoding="UTF-8"?>
<Request xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" ReturnPolicyIdList="false" CombinedDecision="false">
<#list blocks as block>
  <Attributes Category="${block.category}">
<#list block.attributes as attribute>
    <Attribute AttributeId="${attribute.id}" IncludeInResult="${attribute.echoed?c}">
<#list attribute.values as value>
      <AttributeValue DataType="${value.type}">${value.name?esc?markup_string?replace("\r", "&#13;")?no_esc}</AttributeValue>
</#list>
    </Attribute>
</#list>
  </Attributes>
</#list>
</Request>
