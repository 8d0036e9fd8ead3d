<?xml version="1.0" encoding="UTF-8"?>
<!-- The bundle's own pdp.xml is for a folder. Inside a jar, AuthzForce finds the policy by class path. -->
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="8.1">
  <policyProvider id="policies" xsi:type="StaticPolicyProvider">
    <policyLocation>classpath:xacml/Ward/policies/root.xml</policyLocation>
  </policyProvider>
</pdp>
