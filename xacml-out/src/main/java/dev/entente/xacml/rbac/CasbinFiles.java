package dev.entente.xacml.rbac;

import dev.entente.compiler.policy.RoleModel;
import dev.entente.templates.Template;
import dev.entente.xacml.document.UnwritableText;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** A role-based model for Casbin. */
public final class CasbinFiles {
  /**
   * Casbin reads line by line, and trims each field even inside quotes. node-casbin also trims
   * Unicode spaces, halves doubled quotation marks once more, and joins fields while a bracket is
   * open.
   */
  private static final Pattern MISREAD =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029]|[\\p{Z}\\uFEFF]$|\"\"");

  private final StringBuilder lines = new StringBuilder();

  private CasbinFiles() {}

  /**
   * The model and the policy.
   *
   * @throws UnwritableText for a name that Casbin would read as another
   */
  public static Map<String, String> files(RoleModel model) {
    return files(model, List.of());
  }

  /**
   * The same, with each coalition as a domain for the roles that are held only there.
   *
   * @throws UnwritableText for a name that Casbin would read as another
   */
  public static Map<String, String> files(RoleModel model, List<RoleModel.Local> localRoles) {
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
    localRoles.forEach(local -> policy.addLocal(local, model));
    boolean domains = localRoles.stream().anyMatch(local -> !local.roles().isEmpty());
    return Map.of(
        "model.conf",
        Template.CASBIN_MODEL.render(Map.of("domains", domains)),
        "policy.csv",
        policy.lines.toString());
  }

  /**
   * The links among roles are not those of the domain, so the user is linked to the juniors too.
   */
  private void addLocal(RoleModel.Local local, RoleModel model) {
    SortedSet<String> roles = new TreeSet<>(local.roles());
    local.roles().forEach(role -> roles.addAll(model.allJuniors(role)));
    roles.forEach(
        role ->
            add("g4", "user:" + local.user(), "role:" + role, "coalition:" + local.coalition()));
  }

  private void add(String... fields) {
    for (String field : fields) {
      if (MISREAD.matcher(field).find()
          || field.chars().filter(c -> c == '(').count()
              != field.chars().filter(c -> c == ')').count()) {
        throw new UnwritableText(
            "Casbin would misread the name \""
                + field.substring(field.indexOf(':') + 1).replaceAll("\\p{Cc}", "?")
                + "\", which has a control character, a space at its end, an unmatched bracket or"
                + " two quotation marks in a row");
      }
    }
    lines.append(CSVFormat.DEFAULT.format((Object[]) fields)).append('\n');
  }
}
