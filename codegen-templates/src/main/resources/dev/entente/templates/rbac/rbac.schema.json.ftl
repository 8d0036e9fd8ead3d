<#ftl output_format="plainText">
{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "Entente RBAC configuration, version 1",
  "description": "The sets and relations of ANSI INCITS 359, and the coalition facts that limit where roles can be used.",
  "type": "object",
  "additionalProperties": false,
  "required": [
    "format", "version", "users", "roles", "operations", "objects", "permissions", "userAssignments",
    "permissionAssignments", "hierarchy", "staticConstraints", "dynamicConstraints", "actingRoles", "owners",
    "holders", "members"
  ],
  "properties": {
    "format": { "const": "entente-rbac" },
    "version": { "const": 1 },
    "users": { "$ref": "#/$defs/names" },
    "roles": { "$ref": "#/$defs/names" },
    "operations": { "$ref": "#/$defs/names" },
    "objects": { "$ref": "#/$defs/names" },
<#list {
  "permissions": ["object", "operation"],
  "userAssignments": ["role", "user"],
  "permissionAssignments": ["role", "object", "operation"],
  "hierarchy": ["senior", "junior"],
  "actingRoles": ["user", "role"],
  "owners": ["object", "user"],
  "holders": ["object", "coalition"],
  "members": ["coalition", "user"]
} as relation, fields>
    "${relation}": {
      "type": "array",
      "uniqueItems": true,
      "items": {
        "type": "object",
        "additionalProperties": false,
        "required": [<#list fields as field>"${field}"<#sep>, </#list>],
        "properties": { <#list fields as field>"${field}": { "type": "string" }<#sep>, </#list> }
      }
    },
</#list>
    "staticConstraints": { "$ref": "#/$defs/constraints" },
    "dynamicConstraints": { "$ref": "#/$defs/constraints" }
  },
  "$defs": {
    "names": { "type": "array", "uniqueItems": true, "items": { "type": "string" } },
    "constraints": {
      "description": "No user (static) or session (dynamic) may have as many of the roles as the cardinality.",
      "type": "array",
      "items": {
        "type": "object",
        "additionalProperties": false,
        "required": ["roles", "cardinality"],
        "properties": { "roles": { "$ref": "#/$defs/names" }, "cardinality": { "type": "integer", "minimum": 2 } }
      }
    }
  }
}
