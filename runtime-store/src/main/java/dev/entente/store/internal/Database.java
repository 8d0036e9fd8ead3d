package dev.entente.store.internal;

import dev.entente.store.StoreException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;

/** The database of a store, with a connection for each job so that none holds up another. */
public final class Database {
  private static final String SQLITE = "jdbc:sqlite:";
  private static final String POSTGRESQL = "jdbc:postgresql:";

  final Dialect dialect;
  final String url;

  /** All writes share one connection, since SQLite makes a second writer sleep. */
  final Session writes = new Session(this::connect, this::failure);

  final Session reads = new Session(this::connect, this::failure);
  final Session polls = new Session(this::connect, this::failure);
  private final String name;

  private Database(Dialect dialect, String url, String name) {
    this.dialect = dialect;
    this.url = url;
    this.name = name;
  }

  public static boolean isUrl(String fileOrUrl) {
    return fileOrUrl.matches("(?s)jdbc:.*|[A-Za-z][A-Za-z0-9+]+://.*");
  }

  public static Database at(String fileOrUrl) {
    if (fileOrUrl.startsWith(POSTGRESQL) && !fileOrUrl.matches("[^?]*@.*")) {
      // What follows the question mark may hold a password.
      return new Database(Dialect.POSTGRESQL, fileOrUrl, fileOrUrl.replaceFirst("(?s)[?;&].*", ""));
    }
    String file = fileOrUrl.startsWith(SQLITE) ? fileOrUrl.substring(SQLITE.length()) : fileOrUrl;
    if (isUrl(file) || file.isEmpty() || file.startsWith(":") || file.startsWith("file:")) {
      throw new StoreException(
          "a store is a file, jdbc:sqlite:FILE, or"
              + " jdbc:postgresql://HOST:PORT/DATABASE?user=NAME&password=SECRET");
    }
    try {
      return inFile(Path.of(file));
    } catch (InvalidPathException e) {
      throw new StoreException("a store cannot have this name: " + e.getMessage(), e);
    }
  }

  /** A new file is for its owner alone. */
  public static Database inFile(Path file) {
    Database database =
        new Database(Dialect.SQLITE, SQLITE + file.toAbsolutePath().toUri(), file.toString());
    try {
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
    } catch (FileAlreadyExistsException existing) {
      if (Files.isDirectory(file)) {
        throw database.failure("it is a folder");
      }
    } catch (IOException e) {
      throw database.failure(
          e instanceof NoSuchFileException
              ? "its folder does not exist"
              : e instanceof AccessDeniedException
                  ? "permission denied"
                  : String.valueOf(e.getMessage()));
    }
    return database;
  }

  /** The file or the URL, without any password. */
  public String name() {
    return name;
  }

  private Connection connect() throws SQLException {
    Properties settings = new Properties();
    settings.putAll(dialect.settings());
    return DriverManager.getConnection(url, settings);
  }

  StoreException failure(String reason) {
    return new StoreException("cannot use the store " + name + ": " + reason);
  }

  StoreException failure(Exception cause) {
    String reason = String.valueOf(cause.getMessage());
    StoreException failure = failure(reason.replace(url, name).strip());
    if (!reason.contains(url)) {
      failure.initCause(cause);
    }
    return failure;
  }

  /** Does {@code work} in a transaction of {@link #writes}, while other machines cannot write. */
  <T> T exclusively(Supplier<T> work) {
    return writes.inTransaction(
        () -> {
          writes.update(dialect.takeTurn());
          return work.get();
        });
  }

  void close() {
    List.of(polls, reads, writes).forEach(Session::close);
  }
}
