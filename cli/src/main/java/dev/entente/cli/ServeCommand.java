package dev.entente.cli;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.server.internal.Service;
import dev.entente.server.internal.ServiceOptions;
import dev.entente.server.internal.Tokens;
import dev.entente.server.internal.http.Endpoint;
import dev.entente.store.internal.Database;
import dev.entente.toolchain.Status;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description =
        "Keeps a specification's machine in a store, and serves its decisions over OpenID AuthZEN,"
            + " with its operations, history and XACML bundle.",
    footer = {
      "%nThe bearer tokens are ENTENTE_DECIDE_TOKEN and ENTENTE_ADMIN_TOKEN. Without them, the"
          + " first start",
      "writes random ones to a file. A key store's password is ENTENTE_TLS_PASSWORD.",
      "%nExample:",
      "  entente serve samples/stroke/ibac.casm --store stroke.db --coalition StrokeCoalition"
    })
final class ServeCommand extends SpecificationCommand {
  enum FactsMode {
    REQUEST,
    OPEN
  }

  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = "--store",
      paramLabel = "FILE|JDBC-URL",
      description =
          "A SQLite file, or a PostgreSQL database (default: ENTENTE_STORE, or else the"
              + " specification's name with .db, in this folder).")
  private @Nullable String store;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any free one (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "H",
      description =
          "The address to listen on (default: ${DEFAULT-VALUE}). Any but loopback needs TLS.")
  private String host = "127.0.0.1";

  @Option(
      names = "--coalition",
      paramLabel = "NAME",
      description = "For requests without context.coalition.")
  private @Nullable String coalition;

  @Option(
      names = "--enforce-invariants",
      description = "Refuses an operation that would make an @invariant false.")
  private boolean enforceInvariants;

  @Option(
      names = "--facts",
      paramLabel = "request|open",
      description =
          "As for 'build': with open, a new item does not change the bundle (default: request).")
  private FactsMode facts = FactsMode.REQUEST;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "Serves HTTPS with the key in this PKCS#12 file.")
  private @Nullable Path keyStore;

  @Option(names = "--behind-tls-proxy", description = "Says that a proxy in front provides TLS.")
  private boolean behindTlsProxy;

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description =
          "The file of tokens (default: the store's file, or the specification's name, with .tokens"
              + " added).")
  private @Nullable Path tokenFile;

  @Option(
      names = "--max-lag",
      paramLabel = "SECONDS",
      description =
          "Stops deciding when the store has not been reached for so long (default:"
              + " ${DEFAULT-VALUE}).")
  private int maxLag = 10;

  @Option(
      names = "--readers",
      paramLabel = "N",
      description =
          "How many requests are decided at once. Each takes a copy of the state (default:"
              + " ${DEFAULT-VALUE}).")
  private int readers = 2;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description = "A new store starts from this saved state, and not from a run.")
  private @Nullable Path state;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "A new store starts from the state after step N, and not from the end of the run.")
  private @Nullable Long steps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes the choices of a new store's run (default: 0).")
  private long seed;

  @Override
  public Integer call() throws InterruptedException {
    Endpoint endpoint = endpoint();
    LiveOptions live =
        new LiveOptions((int) atLeast(0, readers, "--readers"), false, false, enforceInvariants);
    Duration lag = Duration.ofSeconds(atLeast(1, maxLag, "--max-lag"));
    atLeast(1, requireNonNullElse(steps, 1L), "--steps");
    if (steps != null && state != null) {
      throw misuse("--state and --steps exclude each other");
    }
    Specification specification = toolchain().load(file);
    String place =
        store != null
            ? store
            : System.getenv().getOrDefault("ENTENTE_STORE", specification.name() + ".db");
    Path tokensAt =
        tokenFile != null
            ? tokenFile
            : Path.of((Database.isUrl(place) ? specification.name() : place) + ".tokens");
    Tokens tokens = Tokens.find(System.getenv(), tokensAt);
    // The store's messages should be one line each, like the command's own.
    System.getProperties()
        .putIfAbsent("java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT %4$s: %5$s%6$s%n");
    Service service =
        Service.start(
            specification,
            new ServiceOptions(
                place,
                endpoint,
                tokens,
                coalition,
                facts == FactsMode.OPEN,
                new ServiceOptions.FirstState(seed, steps, state),
                live,
                lag,
                limits(),
                CacheFolder.find(),
                err()::println));
    Runtime.getRuntime().addShutdownHook(new Thread(service::close));
    if (!service.hasCreatedStore() && (state != null || steps != null)) {
      err()
          .println(
              "warning: the store has a state already, so "
                  + (state != null ? "--state" : "--steps")
                  + " is not used");
    }
    print("Serving " + specification.name() + " at " + service.url());
    print("  store: " + service.describeStore());
    print("  tokens: " + (tokens.areFromFile() ? tokensAt : "from the environment"));
    out().flush();
    service.join();
    return Status.DONE.code();
  }

  private Endpoint endpoint() {
    try {
      return new Endpoint(
          InetAddress.getByName(host),
          port,
          keyStore == null
              ? null
              : new Endpoint.Tls(
                  keyStore, System.getenv().getOrDefault("ENTENTE_TLS_PASSWORD", "")),
          behindTlsProxy);
    } catch (UnknownHostException e) {
      throw misuse("--host names " + host + ", which is no known address");
    } catch (IllegalArgumentException e) {
      throw misuse(String.valueOf(e.getMessage()));
    }
  }
}
