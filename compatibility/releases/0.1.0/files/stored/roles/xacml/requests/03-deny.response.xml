<?xml version="1.0" encoding="UTF-8"?>
<Response xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17">
  <Result>
    <Decision>Deny</Decision>
    <AssociatedAdvice>
      <Advice AdviceId="urn:entente:Roles:policy:BloodSample:rule-3:coalition/roles.casm:177"/>
    </AssociatedAdvice>
  </Result>
</Response>
