package dev.entente.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the command line keeps what it can make again. */
final class CacheFolder {
  private CacheFolder() {}

  /**
   * The folder in {@code ENTENTE_CACHE}, none if that is empty, or else one in the user's cache.
   */
  static @Nullable Path find() {
    String chosen = System.getenv("ENTENTE_CACHE");
    if (chosen != null) {
      return chosen.isEmpty() ? null : Path.of(chosen);
    }
    String caches = System.getenv("XDG_CACHE_HOME");
    Path folder =
        caches == null || caches.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(caches);
    return folder.isAbsolute() ? folder.resolve("entente") : null;
  }
}
