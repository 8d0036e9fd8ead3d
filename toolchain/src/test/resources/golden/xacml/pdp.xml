<?xml version="1.0" encoding="UTF-8"?>
<!-- Configuration for AuthzForce Core. It finds the policies beside itself, wherever the folder is. -->
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="8.1">
  <policyProvider id="policies" xsi:type="StaticPolicyProvider">
    <policyLocation>${PARENT_DIR}/policies/root.xml</policyLocation>
  </policyProvider>
  <rootPolicyRef policySet="true">urn:entente:Dispensing</rootPolicyRef>
  <!-- Without this, the last of several resources in one request would be decided for all. -->
  <ioProcChain>
    <requestPreproc>urn:ow2:authzforce:feature:pdp:request-preproc:xacml-xml:multiple:repeated-attribute-categories-lax</requestPreproc>
  </ioProcChain>
</pdp>
