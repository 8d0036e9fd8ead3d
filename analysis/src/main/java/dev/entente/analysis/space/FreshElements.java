package dev.entente.analysis.space;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.store.Probe;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Renames the elements created after the init step, so that states which differ only in them become
 * one. Elements are told apart by how they stand in the state (colour refinement), and then by age.
 * Any renaming is sound; this one finds most duplicates.
 */
final class FreshElements {
  private static final Pattern TEXT = Pattern.compile("Element(\\d{1,18})");

  /** A location or a value, and the fresh elements in it as offsets from the first. */
  @SuppressWarnings("ArrayRecordComponent") // Holders are never compared.
  private record Holder(@Nullable Object value, int[] elements) {}

  private final Probe probe;
  private final ValueCodes codes;
  private final long first;
  private final List<Holder> locations = new ArrayList<>();
  private final List<Holder> values = new ArrayList<>();

  /** For the state last surveyed: its fresh elements, and which of its entries have any. */
  private final BitSet present = new BitSet();

  private final BitSet entries = new BitSet();
  private long[] colours = {};
  private int[] names = {};

  FreshElements(Probe probe, ValueCodes codes, long first) {
    this.probe = probe;
    this.codes = codes;
    this.first = first;
    values.add(holder(null));
  }

  private Holder location(int key) {
    while (locations.size() <= key) {
      locations.add(holder(probe.location(locations.size()).arguments()));
    }
    return locations.get(key);
  }

  /** Small numbers are never looked at, and share the holder of undef. */
  private Holder value(int code) {
    while ((code & 1) == 0 && values.size() <= code >>> 1) {
      values.add(holder(codes.value(2 * values.size())));
    }
    return values.get((code & 1) == 0 ? code >>> 1 : 0);
  }

  private Holder holder(@Nullable Object value) {
    IntStream.Builder found = IntStream.builder();
    collect(value, found);
    return new Holder(value, found.build().toArray());
  }

  private void collect(@Nullable Object value, IntConsumer found) {
    if (value instanceof Element element && element.id() >= first) {
      found.accept((int) (element.id() - first));
    } else if (value instanceof Enumerable members && !(value instanceof Range)) {
      members.forEach(member -> collect(member, found));
    } else if (value instanceof String text
        && TEXT.matcher(text).results().anyMatch(id -> Long.parseLong(id.group(1)) >= first)) {
      throw new Identity.Shown();
    }
  }

  /** Finds the fresh elements of a state, and returns the id that follows the last. */
  long survey(Delta state) {
    present.clear();
    entries.clear();
    for (int index = 0; index < state.size(); index++) {
      note(location(state.key(index)), index);
      note(value(state.code(index)), index);
    }
    return first + present.length();
  }

  private void note(Holder holder, int index) {
    for (int element : holder.elements()) {
      present.set(element);
      entries.set(index);
    }
  }

  /**
   * Gives the fresh elements of a state the lowest ids, in an order that {@code identity} allows.
   */
  void normalize(Delta state, Identity identity) {
    survey(state);
    Stream<Integer> byAge = present.stream().boxed();
    if (identity == Identity.ANONYMOUS) {
      colour(state);
      byAge = byAge.sorted(Comparator.comparingLong(element -> colours[element]));
    }
    int[] order = byAge.mapToInt(Integer::intValue).toArray();
    names = new int[present.length()];
    Arrays.fill(names, -1);
    for (int rank = 0; rank < order.length; rank++) {
      names[order[rank]] = rank;
    }
    entries.stream().forEach(index -> rename(state, index));
    state.sort();
  }

  /** Whether the last {@link #normalize} left an agent its id. */
  boolean kept(Object agent) {
    if (!(agent instanceof Element element) || element.id() < first) {
      return true;
    }
    int offset = (int) (element.id() - first);
    return offset < names.length && names[offset] == offset;
  }

  private void rename(Delta state, int index) {
    int key = state.key(index);
    int code = state.code(index);
    if (changes(location(key))) {
      ValueList arguments = (ValueList) requireNonNull(renamed(location(key).value()));
      key = probe.key(new Location(probe.location(key).function(), arguments));
    }
    state.set(index, key, changes(value(code)) ? codes.of(renamed(value(code).value())) : code);
  }

  private boolean changes(Holder holder) {
    for (int element : holder.elements()) {
      if (names[element] != element) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Object renamed(@Nullable Object value) {
    if (value instanceof Element element && element.id() >= first) {
      return new Element(first + names[(int) (element.id() - first)], null);
    } else if (value instanceof ValueMap map) {
      ValueMap result = ValueMap.EMPTY;
      for (int index = 0; index < map.size(); index++) {
        result = result.with(renamed(map.get(index).get(0)), renamed(map.get(index).get(1)));
      }
      return result;
    } else if (!(value instanceof Enumerable) || value instanceof Range) {
      return value;
    }
    @Nullable Object[] members = ((Enumerable) value).toArray();
    Arrays.setAll(members, index -> renamed(members[index]));
    return value instanceof ValueSet
        ? ValueSet.of(members)
        : value instanceof ValueBag ? ValueBag.of(members) : ValueList.of(members);
  }

  /** A hash that no renaming changes. */
  long fingerprint(Delta state) {
    survey(state);
    colour(state);
    long sum = 0;
    for (int index = 0; index < state.size(); index++) {
      sum +=
          entries.get(index)
              ? hash(state, index)
              : Delta.mix(state.key(index), (long) state.code(index) << 32);
    }
    return sum;
  }

  private void colour(Delta state) {
    colours = new long[present.length()];
    long distinct = Math.min(1, present.cardinality());
    for (long before = 0; distinct > before && distinct < present.cardinality(); ) {
      long[] next = new long[colours.length];
      Arrays.setAll(next, element -> Delta.mix(colours[element], 0));
      for (int index = entries.nextSetBit(0); index >= 0; index = entries.nextSetBit(index + 1)) {
        long whole = hash(state, index);
        spread(location(state.key(index)), Delta.mix(whole, 1), next);
        spread(value(state.code(index)), Delta.mix(whole, 2), next);
      }
      colours = next;
      before = distinct;
      distinct = present.stream().mapToLong(element -> colours[element]).distinct().count();
    }
  }

  private long hash(Delta state, int index) {
    int key = state.key(index);
    Holder value = value(state.code(index));
    long location =
        Delta.mix(probe.location(key).function().hashCode(), hash(location(key).value()));
    return Delta.mix(
        location, value.elements().length == 0 ? state.code(index) : hash(value.value()));
  }

  private long hash(@Nullable Object value) {
    if (value instanceof Element element && element.id() >= first) {
      return Delta.mix(colours[(int) (element.id() - first)], -1);
    } else if (!(value instanceof Enumerable members) || value instanceof Range) {
      return Delta.mix(Objects.hashCode(value), 1);
    } else {
      long hash = members.getClass().getName().hashCode();
      for (Object member : members) {
        hash = value instanceof ValueList ? Delta.mix(hash, hash(member)) : hash + hash(member);
      }
      return Delta.mix(hash, members.size());
    }
  }

  private void spread(Holder holder, long context, long[] next) {
    if (holder.elements().length > 0) {
      spread(holder.value(), context, next);
    }
  }

  /** Adds to the next colour of each element in a value where it stands there. */
  private void spread(@Nullable Object value, long context, long[] next) {
    if (value instanceof Element element && element.id() >= first) {
      next[(int) (element.id() - first)] += context;
    } else if (value instanceof Enumerable members && !(value instanceof Range)) {
      int position = 0;
      for (Object member : members) {
        spread(
            member,
            Delta.mix(context, value instanceof ValueList ? position++ : hash(member)),
            next);
      }
    }
  }
}
