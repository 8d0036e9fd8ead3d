package dev.entente.store;

import java.util.List;

/**
 * A stretch of a store's history, oldest first.
 *
 * @param next where the next page starts. At the end that page is empty, until more happens.
 */
public record HistoryPage(List<HistoryEntry> entries, String next) {
  public HistoryPage {
    entries = List.copyOf(entries);
  }
}
