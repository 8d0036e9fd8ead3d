<?xml version="1.0" encoding="UTF-8"?>
<Response xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17">
  <Result>
    <Decision>Permit</Decision>
    <AssociatedAdvice>
      <Advice AdviceId="urn:entente:Roles:rbac:owners:Ward"/>
    </AssociatedAdvice>
  </Result>
</Response>
