package dev.entente.server.internal;

import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.server.internal.http.Endpoint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to serve a specification.
 *
 * @param store a file or a JDBC URL
 * @param coalition for requests that name none
 * @param openFacts whether the bundle takes an item's owner, holders and kind from the request
 * @param cache where compiled machines are kept, if anywhere
 * @param output takes what the machine prints, and its warnings
 */
public record ServiceOptions(
    String store,
    Endpoint endpoint,
    Tokens tokens,
    @Nullable String coalition,
    boolean openFacts,
    FirstState first,
    LiveOptions live,
    Duration maxLag,
    Limits limits,
    @Nullable Path cache,
    Consumer<String> output) {
  /**
   * Where a new store gets its state.
   *
   * @param steps how many steps to take, or null to run to the end
   * @param file a saved state to take in place of a run
   */
  public record FirstState(long seed, @Nullable Long steps, @Nullable Path file) {}
}
