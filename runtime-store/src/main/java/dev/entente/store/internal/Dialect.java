package dev.entente.store.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that differs between the two databases.
 *
 * @param types the column types that the schema's scripts leave open
 * @param settings those of a connection, which a URL may override
 * @param takeTurn within a transaction, makes other writers wait for its end
 * @param limitTurn within a transaction, has the database end it if its machine freezes
 * @param findSchema gives a row if the table of schema versions exists
 */
record Dialect(
    Map<String, String> types,
    Map<String, String> settings,
    String takeTurn,
    @Nullable String limitTurn,
    String findSchema) {
  static final Dialect SQLITE =
      new Dialect(
          Map.of("key", "INTEGER", "bytes", "BLOB"),
          Map.of(
              "journal_mode",
              "WAL",
              "synchronous",
              "FULL",
              "busy_timeout",
              "30000",
              "jdbc.get_generated_keys",
              "false"),
          "UPDATE entente_journal SET step = step WHERE 0",
          null,
          "SELECT 1 FROM sqlite_master WHERE name = 'entente_schema'");

  static final Dialect POSTGRESQL =
      new Dialect(
          Map.of("key", "BIGINT", "bytes", "BYTEA"),
          Map.of(
              "connectTimeout",
              "5",
              "loginTimeout",
              "10",
              "socketTimeout",
              "60",
              "tcpKeepAlive",
              "true",
              "ApplicationName",
              "entente"),
          "LOCK TABLE entente_journal IN EXCLUSIVE MODE",
          "SET LOCAL idle_in_transaction_session_timeout = '30s'",
          "SELECT 1 WHERE to_regclass('entente_schema') IS NOT NULL");
}
