package dev.entente.store.internal;

import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Creates the tables of a store, or brings them up to this release. */
final class Schema {
  /** That of the last script in {@code dev/entente/store/schema}. */
  private static final int VERSION = 1;

  private Schema() {}

  /** Flyway takes a second to start, so it runs only if there is something to do. */
  static void prepare(Database database) {
    int found = version(database);
    if (found > VERSION) {
      throw database.failure(
          "it has format version " + found + ", and this release reads up to version " + VERSION);
    } else if (found < VERSION) {
      try {
        migrate(database);
      } catch (FlywayException e) {
        // Another machine that started at the same moment may have done it.
        if (version(database) != VERSION) {
          throw database.failure(e);
        }
      }
    }
  }

  private static int version(Database database) {
    if (database.reads.query(database.dialect.findSchema(), row -> true).isEmpty()) {
      return 0;
    }
    return database
        .reads
        .query(
            "SELECT coalesce(max(CAST(version AS INTEGER)), 0) FROM entente_schema WHERE success",
            row -> row.getInt(1))
        .get(0);
  }

  private static void migrate(Database database) {
    Flyway.configure(Schema.class.getClassLoader())
        .dataSource(database.url, null, null)
        .locations("classpath:dev/entente/store/schema")
        .failOnMissingLocations(true)
        .placeholders(database.dialect.types())
        .table("entente_schema")
        // The database may hold an application's own tables.
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .load()
        .migrate();
  }
}
