package dev.entente.xacml.rbac;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.templates.Template;
import dev.entente.xacml.bundle.Json;
import java.util.List;
import java.util.Map;

/** The sets and relations of the RBAC standard, as JSON with its schema. */
public final class RbacJson {
  private RbacJson() {}

  public static Map<String, String> files(RoleModel model) {
    ObjectNode root = Json.document("entente-rbac", 1);
    root.set("users", Json.of(model.users()));
    root.set("roles", Json.of(model.roles()));
    root.set("operations", Json.of(model.operations()));
    root.set("objects", Json.of(model.objects()));
    root.set("permissions", Json.of(model.permissions()));
    pairs(root.putArray("userAssignments"), "role", "user", model.assigned());
    ArrayNode grants = root.putArray("permissionAssignments");
    model
        .granted()
        .forEach(
            (role, permissions) ->
                permissions.forEach(
                    one ->
                        grants
                            .addObject()
                            .put("role", role)
                            .put("object", one.object())
                            .put("operation", one.operation())));
    pairs(root.putArray("hierarchy"), "senior", "junior", model.juniors());
    constraints(root.putArray("staticConstraints"), model.staticConstraints());
    constraints(root.putArray("dynamicConstraints"), model.dynamicConstraints());
    pairs(root.putArray("actingRoles"), "user", "role", model.acting());
    pairs(root.putArray("owners"), "object", "user", model.owners());
    pairs(root.putArray("holders"), "object", "coalition", model.holders());
    pairs(root.putArray("members"), "coalition", "user", model.members());
    return Map.of(
        "rbac.json", Json.pretty(root), "rbac.schema.json", Template.RBAC_SCHEMA.render(Map.of()));
  }

  private static void pairs(
      ArrayNode target, String first, String second, Map<String, List<String>> relation) {
    relation.forEach(
        (key, values) ->
            values.forEach(value -> target.addObject().put(first, key).put(second, value)));
  }

  private static void constraints(ArrayNode target, List<List<String>> pairs) {
    pairs.forEach(
        pair ->
            target
                .addObject()
                .<ObjectNode>set("roles", Json.of(pair))
                .put("cardinality", pair.size()));
  }
}
