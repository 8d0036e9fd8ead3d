package dev.entente.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.StateMachine;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.step.Text;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.state.internal.StateUpgrade;
import dev.entente.state.internal.ValueCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A machine's state in a file: versioned JSON with a checksum, written whole or not at all. */
public final class StateFile {
  private static final String FORMAT = "entente-state";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private StateFile() {}

  /** Saves the state of a generated machine. A failure leaves an earlier file as it was. */
  public static void save(StateMachine machine, Path file) throws IOException {
    write(() -> machine.withEngine(StateFile::encode), file);
  }

  /** As the other, for an engine of Entente's own tools. */
  public static void save(Machine machine, Path file) throws IOException {
    write(() -> encode(machine), file);
  }

  /**
   * Makes a newly built machine go on from a saved state, with the choices that were to come. The
   * specification may have gained functions, enums, universes and their members since. A failure
   * leaves the machine as it was.
   *
   * @throws BadStateException if the file is damaged, or holds something that the specification no
   *     longer declares in that form, and that no {@code @migrates} rule deals with
   * @throws IllegalStateException if the machine has taken a step, so that its handles would go
   *     stale
   */
  public static void restore(StateMachine machine, Path file) throws IOException {
    machine.withEngine().replaceState(engine -> restore(engine, file));
  }

  /** As the other, for an engine of Entente's own tools. */
  public static void restore(Machine machine, Path file) throws IOException {
    if (machine.steps() > 0) {
      throw new IllegalStateException("only a newly built machine can be restored");
    }
    ObjectNode root = parse(file);
    if (!checksum(root).equals(root.path("sha256").asText())) {
      throw new BadStateException("it is damaged: its content does not match its checksum");
    }
    StringJoiner lines = new StringJoiner("\n");
    root.path("signature").forEach(line -> lines.add(line.asText()));
    Signature saved = new Signature(lines.toString());
    new StateUpgrade(saved, machine)
        .restore(decode(root, saved.functions(), new ValueCodec(machine.signature(), saved)));
  }

  private static ObjectNode encode(Machine machine) {
    Image image = machine.image();
    Signature signature = machine.signature();
    ValueCodec values = new ValueCodec(signature);
    ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
    signature.declarations().forEach(root.putArray("signature")::add);
    root.put("steps", image.steps()).put("created", image.nextElement() - values.firstFresh());
    root.put("choices", Long.toHexString(image.choices()))
        .set("moved", values.encodeAll(image.movedThisRound()));
    ArrayNode state = root.putArray("state");
    image
        .state()
        .forEach(
            (at, value) ->
                state
                    .addArray()
                    .add(at.function())
                    .add(values.encodeAll(at.arguments()))
                    .add(values.encode(value)));
    return root.put("sha256", checksum(root));
  }

  private static void write(Supplier<JsonNode> state, Path file) throws IOException {
    JsonNode root;
    try {
      root = state.get();
    } catch (UncheckedIOException tooDeep) {
      throw new IOException(requireNonNull(tooDeep.getCause()).getMessage(), tooDeep);
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    // A new file is for its owner alone; one that is replaced keeps its permissions.
    Path aside = Files.createTempFile(folder, ".entente-", ".tmp");
    try {
      Files.write(aside, JSON.writeValueAsBytes(root));
      try (FileChannel channel = FileChannel.open(aside, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
      }
      Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  private static Image decode(ObjectNode root, Set<String> functions, ValueCodec values)
      throws BadStateException {
    SortedMap<Location, Object> state = new TreeMap<>();
    for (JsonNode entry : root.path("state")) {
      Object value = values.decode(entry.path(2));
      if (value == null || !functions.contains(entry.path(0).asText())) {
        throw new BadStateException("it is damaged: " + entry + " is no location with a value");
      }
      state.put(Location.of(entry.path(0).asText(), values.decodeAll(entry.path(1))), value);
    }
    return new Image(
        root.path("steps").asLong(),
        values.firstFresh() + root.path("created").asLong(),
        Long.parseUnsignedLong(root.path("choices").asText(), 16),
        ValueSet.of(values.decodeAll(root.path("moved"))),
        state);
  }

  private static ObjectNode parse(Path file) throws IOException {
    JsonNode root;
    try {
      root = JSON.readTree(Text.decode(Files.readAllBytes(file)));
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new BadStateException("it is damaged: it stops being JSON" + place);
    }
    if (!(root instanceof ObjectNode object) || !root.path("format").asText().equals(FORMAT)) {
      throw new BadStateException("it is not a saved state");
    }
    if (root.path("version").asInt() != VERSION) {
      throw new BadStateException(
          "it has format version "
              + root.path("version")
              + ", and this release reads version "
              + VERSION);
    }
    return object;
  }

  /** A hash of the content and not of its spelling, so that reformatting the file does no harm. */
  private static String checksum(ObjectNode root) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (String field : List.of("signature", "steps", "created", "choices", "moved", "state")) {
        digest(root.path(field), digest);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void digest(JsonNode node, MessageDigest digest) {
    String own =
        node.isNumber()
            ? Double.toHexString(node.doubleValue())
            : node.isObject() && !node.isEmpty() ? node.fieldNames().next() : node.asText();
    digest.update(
        (node.getNodeType() + " " + node.size() + " " + own.length() + " " + own).getBytes(UTF_8));
    node.forEach(child -> digest(child, digest));
  }
}
