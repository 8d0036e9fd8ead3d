package dev.entente.xacml.rbac;

import dev.entente.compiler.policy.RoleModel;
import dev.entente.templates.Template;
import dev.entente.xacml.document.UnwritableText;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;

/** A role-based model for Casbin. */
public final class CasbinFiles {
  private final StringBuilder lines = new StringBuilder();

  private CasbinFiles() {}

  /**
   * The model and the policy.
   *
   * @throws UnwritableText for a name that Casbin would read as another
   */
  public static Map<String, String> files(RoleModel model) {
    CasbinFiles policy = new CasbinFiles();
    model
        .owners()
        .forEach(
            (item, owners) ->
                owners.forEach(
                    owner ->
                        model
                            .operations()
                            .forEach(
                                action ->
                                    policy.add(
                                        "p",
                                        "user:" + owner,
                                        "item:" + item,
                                        "action:" + action))));
    model
        .granted()
        .forEach(
            (role, permissions) ->
                permissions.forEach(
                    one ->
                        policy.add(
                            "p",
                            "role:" + role,
                            "item:" + one.object(),
                            "action:" + one.operation())));
    model
        .acting()
        .forEach(
            (user, roles) ->
                roles.forEach(role -> policy.add("g", "user:" + user, "role:" + role)));
    // Casbin follows only ten links, so each role is linked to all its juniors.
    model
        .roles()
        .forEach(
            role ->
                model
                    .allJuniors(role)
                    .forEach(junior -> policy.add("g", "role:" + role, "role:" + junior)));
    model
        .members()
        .forEach(
            (coalition, users) ->
                users.forEach(user -> policy.add("g2", "user:" + user, "coalition:" + coalition)));
    model
        .holders()
        .forEach(
            (item, coalitions) ->
                coalitions.forEach(
                    coalition -> policy.add("g3", "coalition:" + coalition, "item:" + item)));
    return Map.of(
        "model.conf",
        Template.CASBIN_MODEL.render(Map.of()),
        "policy.csv",
        policy.lines.toString());
  }

  private void add(String... fields) {
    for (String field : fields) {
      // Casbin reads line by line, and trims each field even inside quotes.
      if (!field.equals(field.strip()) || field.chars().anyMatch(Character::isISOControl)) {
        throw new UnwritableText(field.substring(field.indexOf(':') + 1), "Casbin's policy file");
      }
    }
    lines.append(CSVFormat.DEFAULT.format((Object[]) fields)).append('\n');
  }
}
