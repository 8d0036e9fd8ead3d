package dev.entente.store.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.state.BadStateException;
import dev.entente.state.internal.ValueCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A step as JSON: its counters, then {@code [function, arguments, value]} for each location, or for
 * a large set {@code [function, arguments, added, removed]}. One thread uses it at a time.
 */
final class StepCodec {
  private static final int LARGEST_WHOLE_SET = 8;

  final ValueCodec values;

  StepCodec(ValueCodec values) {
    this.values = values;
  }

  StoredJson encode(List<Change> changes, Counters counters) throws IOException {
    StoredJson out = new StoredJson();
    try {
      out.add(encode(counters));
      for (Change change : changes) {
        out.add(encode(change));
      }
    } catch (UncheckedIOException tooDeep) {
      throw requireNonNull(tooDeep.getCause());
    }
    return out;
  }

  private JsonNode encode(Change change) {
    if (change.before() instanceof ValueSet before
        && change.after() instanceof ValueSet after
        && after.size() > LARGEST_WHOLE_SET
        && before.size() <= 2 * after.size()
        && after.size() <= 2 * before.size()) {
      return start(change.location())
          .add(values.encodeAll(after.diff(before)))
          .add(values.encodeAll(before.diff(after)));
    }
    return encode(change.location(), change.after());
  }

  JsonNode encode(Location location, @Nullable Object value) {
    return start(location).add(values.encode(value));
  }

  private ArrayNode start(Location location) {
    return StoredJson.JSON
        .createArrayNode()
        .add(location.function())
        .add(values.encodeAll(location.arguments()));
  }

  ObjectNode encode(Counters counters) {
    return StoredJson.JSON
        .createObjectNode()
        .put("created", counters.nextElement() - values.firstFresh())
        .put("choices", Long.toHexString(counters.choices()))
        .set("moved", values.encodeAll(counters.movedThisRound()));
  }

  Counters counters(long step, JsonNode node) throws BadStateException {
    String choices = node.path("choices").asText();
    if (!choices.matches("[0-9a-f]{1,16}") || !node.path("created").isIntegralNumber()) {
      throw new BadStateException("it is damaged: step " + step + " has no counters");
    }
    return new Counters(
        step,
        values.firstFresh() + node.path("created").asLong(),
        Long.parseUnsignedLong(choices, 16),
        ValueSet.of(values.decodeAll(node.path("moved"))));
  }

  Location location(JsonNode entry) throws BadStateException {
    if (!entry.isArray() || entry.size() < 3) {
      throw new BadStateException("it is damaged: " + entry + " is no location with a value");
    }
    return Location.of(entry.path(0).asText(), values.decodeAll(entry.path(1)));
  }

  /**
   * A step that has been read.
   *
   * @param bytes the size of its JSON
   */
  record Decoded(Counters counters, long bytes) {}

  /** Adds a step's changes to those of the steps before it. */
  Decoded decode(long step, byte[] column, Map<Location, Patch> patches) throws IOException {
    List<Counters> counters = new ArrayList<>(1);
    long bytes =
        StoredJson.read(
            column,
            entry -> {
              if (counters.isEmpty()) {
                counters.add(counters(step, entry));
              } else {
                patch(entry, patches.computeIfAbsent(location(entry), at -> new Patch()));
              }
            });
    if (counters.isEmpty()) {
      throw new BadStateException("it is damaged: step " + step + " is empty");
    }
    return new Decoded(counters.get(0), bytes);
  }

  private void patch(JsonNode entry, Patch patch) throws BadStateException {
    if (entry.size() == 3) {
      patch.assign(values.decode(entry.path(2)));
      return;
    }
    for (JsonNode added : entry.path(2)) {
      patch.change(values.decode(added), true);
    }
    for (JsonNode removed : entry.path(3)) {
      patch.change(values.decode(removed), false);
    }
  }
}
