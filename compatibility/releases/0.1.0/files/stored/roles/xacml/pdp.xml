<?xml version="1.0" encoding="UTF-8"?>
<!-- Configuration for AuthzForce Core. It finds the policies beside itself, wherever the folder is. -->
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="8.1">
  <policyProvider id="policies" xsi:type="StaticPolicyProvider">
    <policyLocation>${PARENT_DIR}/policies/root.xml</policyLocation>
  </policyProvider>
  <rootPolicyRef policySet="true">urn:entente:Roles</rootPolicyRef>
</pdp>
