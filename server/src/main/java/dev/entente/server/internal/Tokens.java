package dev.entente.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.step.Text;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two bearer tokens: one to decide, and one for everything. */
public final class Tokens {
  public static final String DECIDE = "ENTENTE_DECIDE_TOKEN";
  public static final String ADMIN = "ENTENTE_ADMIN_TOKEN";

  private static final String BEARER = "Bearer ";
  private static final Pattern LINE =
      Pattern.compile("\\s*(?:export\\s+)?(\\w+)\\s*=\\s*(['\"]?)(.*?)\\2\\s*");

  /** What a caller may do, from least to most. */
  enum Access {
    OPEN,
    DECIDE,
    ADMIN
  }

  private final byte[] decide;
  private final byte[] admin;
  private final boolean fromFile;

  private Tokens(String decide, String admin, boolean fromFile) {
    if (decide.equals(admin)) {
      throw new Failure(Status.USAGE, DECIDE + " and " + ADMIN + " must differ");
    }
    this.decide = decide.getBytes(UTF_8);
    this.admin = admin.getBytes(UTF_8);
    this.fromFile = fromFile;
  }

  /** Takes each token from the environment, or else from a file, which the first start writes. */
  public static Tokens find(Map<String, String> environment, Path file) {
    boolean fromFile = !environment.containsKey(DECIDE) || !environment.containsKey(ADMIN);
    Map<String, String> found = fromFile ? readOrCreate(file) : new HashMap<>();
    Map<String, String> tokens = new HashMap<>();
    for (String name : List.of(DECIDE, ADMIN)) {
      String token = environment.getOrDefault(name, found.getOrDefault(name, ""));
      if (!token.matches("[!-~]+")) {
        throw new Failure(
            Status.USAGE,
            "%s in %s must be one or more ASCII characters without spaces"
                .formatted(name, environment.containsKey(name) ? "the environment" : file));
      }
      tokens.put(name, token);
    }
    return new Tokens(
        requireNonNull(tokens.get(DECIDE)), requireNonNull(tokens.get(ADMIN)), fromFile);
  }

  private static Map<String, String> readOrCreate(Path file) {
    try {
      if (!Files.exists(file)) {
        create(file);
      }
      Map<String, String> found = new HashMap<>();
      Text.decode(Files.readAllBytes(file))
          .lines()
          .map(LINE::matcher)
          .filter(Matcher::matches)
          .forEach(line -> found.put(line.group(1), line.group(3)));
      return found;
    } catch (IOException e) {
      throw Failures.of("use the tokens in", file, e);
    }
  }

  /** A temporary file is for its owner alone, and the move shows it only when it is whole. */
  private static void create(Path file) throws IOException {
    Path aside =
        Files.createTempFile(
            requireNonNull(file.toAbsolutePath().getParent()), ".entente-", ".tmp");
    try {
      Files.writeString(
          aside,
          DECIDE + "=" + random() + "\n" + ADMIN + "=" + random() + "\n",
          StandardOpenOption.SYNC,
          StandardOpenOption.WRITE);
      Files.move(aside, file);
    } catch (FileAlreadyExistsException byAnotherServer) {
      // Its tokens serve both.
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  private static String random() {
    byte[] bytes = new byte[32];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Whether at least one of them came from the file. */
  public boolean areFromFile() {
    return fromFile;
  }

  /** What an {@code Authorization} header allows. The time taken tells nothing of a token. */
  Access grantedTo(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return Access.OPEN;
    }
    byte[] given = header.substring(BEARER.length()).strip().getBytes(UTF_8);
    boolean mayDecide = MessageDigest.isEqual(given, decide);
    return MessageDigest.isEqual(given, admin)
        ? Access.ADMIN
        : mayDecide ? Access.DECIDE : Access.OPEN;
  }
}
