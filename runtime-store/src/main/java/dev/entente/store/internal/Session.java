package dev.entente.store.internal;

import dev.entente.store.StoreException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection that threads use in turn, and that is opened again after a failure. Outside a
 * transaction a failed statement is tried once more, so each must be safe to repeat.
 */
final class Session {
  /** Makes a value of the current row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Opens a connection. */
  interface Opener {
    Connection open() throws SQLException;
  }

  private interface Execution<T> {
    T run(PreparedStatement statement) throws SQLException;
  }

  private final Opener opener;
  private final Function<SQLException, StoreException> failure;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private @Nullable Connection connection;
  private boolean inTransaction;
  private boolean closed;

  Session(Opener opener, Function<SQLException, StoreException> failure) {
    this.opener = opener;
    this.failure = failure;
  }

  /** Returns the number of rows that changed. */
  int update(String sql, @Nullable Object... parameters) {
    return execute(sql, parameters, PreparedStatement::executeUpdate);
  }

  <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... parameters) {
    return execute(
        sql,
        parameters,
        statement -> {
          List<T> rows = new ArrayList<>();
          try (ResultSet row = statement.executeQuery()) {
            while (row.next()) {
              rows.add(reader.read(row));
            }
          }
          return rows;
        });
  }

  private synchronized <T> T execute(
      String sql, @Nullable Object[] parameters, Execution<T> execution) {
    // A connection that has been idle may have died with a database that is back by now.
    for (boolean again = connection != null && !inTransaction; ; again = false) {
      try {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
          statement = connection().prepareStatement(sql);
          prepared.put(sql, statement);
        }
        for (int index = 0; index < parameters.length; index++) {
          if (parameters[index] == null) {
            statement.setString(index + 1, null);
          } else {
            statement.setObject(index + 1, parameters[index]);
          }
        }
        T result = execution.run(statement);
        statement.clearParameters();
        return result;
      } catch (SQLException e) {
        disconnect();
        if (!again) {
          throw failure.apply(e);
        }
      }
    }
  }

  private Connection connection() throws SQLException {
    if (closed || (connection == null && inTransaction)) {
      throw new SQLException(closed ? "it is closed" : "its transaction was broken off");
    } else if (connection == null) {
      connection = opener.open();
    }
    return connection;
  }

  /**
   * Does {@code work} in a transaction, of which only what it {@linkplain #commit commits} stays.
   */
  synchronized <T> T inTransaction(Supplier<T> work) {
    try {
      connection().setAutoCommit(false);
    } catch (SQLException e) {
      disconnect();
      throw failure.apply(e);
    }
    inTransaction = true;
    try {
      return work.get();
    } finally {
      rollBack();
    }
  }

  /** Ends the open transaction, if there is one, and keeps what it did. */
  synchronized void commit() {
    if (inTransaction) {
      try {
        connection().commit();
        connection().setAutoCommit(true);
      } catch (SQLException e) {
        disconnect();
        throw failure.apply(e);
      } finally {
        inTransaction = false;
      }
    }
  }

  private void rollBack() {
    try {
      if (inTransaction && connection != null) {
        connection.rollback();
        connection.setAutoCommit(true);
      }
    } catch (SQLException e) {
      disconnect();
    } finally {
      inTransaction = false;
    }
  }

  private void disconnect() {
    prepared.clear();
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException alreadyBroken) {
      // The database drops what the connection had not committed.
    } finally {
      connection = null;
    }
  }

  synchronized void close() {
    closed = true;
    disconnect();
  }
}
