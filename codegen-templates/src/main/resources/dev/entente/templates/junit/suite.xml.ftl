<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="${name}" tests="${cases?size}" failures="${cases?filter(it -> it.problem == "failure")?size}" errors="${cases?filter(it -> it.problem == "error")?size}" skipped="0">
<#list cases as it>
  <testcase name="${it.name}" classname="${name}" time="${it.seconds}">
  <#if it.problem != "">
    <${it.problem} message="${it.details?keep_before("\n")}">${it.details}</${it.problem}>
  </#if>
  <#if it.printed != "">
    <system-out>${it.printed}</system-out>
  </#if>
  </testcase>
</#list>
</testsuite>
