package dev.entente.toolchain.internal.build;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Specification;
import java.util.Map;
import java.util.Optional;

/** The RBAC configurations of a role-based model. */
final class RbacOutput implements Output {
  @Override
  public String name() {
    return "rbac";
  }

  @Override
  public Optional<Product> make(Compilation compilation) {
    Specification specification = compilation.specification;
    if (specification.decision().isEmpty() || specification.rbacPart(RbacPart.ROLES).isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> files = new RoleConfigurations(compilation).files();
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Product(
                Output.below(name(), files),
                "rbac: "
                    + files.keySet().stream()
                        .map(path -> path.replaceFirst("/.*", "/"))
                        .distinct()
                        .collect(joining(", "))));
  }
}
