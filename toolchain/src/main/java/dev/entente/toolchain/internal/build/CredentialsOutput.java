package dev.entente.toolchain.internal.build;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.xacml.trust.Credentials;
import java.util.List;
import java.util.Optional;

/** A Secure Tropos model as RT credentials. */
final class CredentialsOutput implements Output {
  private static final int MOST_NAMED = 20;

  @Override
  public String name() {
    return "rt";
  }

  @Override
  public Optional<Product> make(Compilation compilation) {
    return TroposStatements.file(
        compilation,
        this,
        "credentials.rt",
        statements -> {
          Credentials credentials = new Credentials(statements);
          List<String> excess = credentials.excess();
          if (!excess.isEmpty()) {
            String more =
                excess.size() > MOST_NAMED ? ", and " + (excess.size() - MOST_NAMED) + " more" : "";
            String some = excess.stream().limit(MOST_NAMED).collect(joining(", "));
            compilation.warn(
                Code.RT_GRANTS_MORE
                    .at(compilation.specification.start(), some + more)
                    .withHint("the file lists them all; the bundle in xacml/ is exact"));
          }
          return credentials.text();
        });
  }
}
