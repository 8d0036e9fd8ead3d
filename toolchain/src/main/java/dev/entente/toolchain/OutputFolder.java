package dev.entente.toolchain;

import dev.entente.toolchain.internal.files.LedgerFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A folder that builds write to, and that may hold other files too. A ledger lists what the last
 * build wrote: nothing else is ever replaced or deleted.
 */
public final class OutputFolder {
  private final LedgerFolder folder;

  public OutputFolder(Path root) {
    folder = new LedgerFolder(root);
  }

  /** Whether the last build had input with this stamp, and all that it wrote is still as it was. */
  public boolean isCurrent(String stamp) {
    return folder.isCurrent(stamp);
  }

  /**
   * Makes {@code files} the generated content, and returns the paths of the stale files that went.
   */
  public List<String> replaceWith(Map<String, String> files, String stamp) {
    return folder.replaceWith(files, stamp);
  }

  /** Adds files that are the user's from then on. One that is there must have the same text. */
  public void add(Map<String, String> files) {
    folder.add(files);
  }
}
