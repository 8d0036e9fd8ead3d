package dev.entente.compiler.specialize;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the evaluations for one resource have learnt from the state. Where the state says the
 * same of another resource but for which created elements stand in it, the rules for that are the
 * same but for their names. An element that is looked at in any other way than as itself is
 * <em>pinned</em>, and must be the very same one.
 */
final class Footprint {
  /** Matching a larger one would cost what it saves. */
  private static final int MOST_ELEMENTS = 256;

  private final Snapshot snapshot;
  private final Map<Location, @Nullable Object> reads = new LinkedHashMap<>();
  private final Set<Element> elements = new HashSet<>();
  private final Set<Element> pinned = new HashSet<>();

  private final Set<Element> traced = new HashSet<>();
  private final @Nullable Object resource;
  private boolean usable;

  /** Starts for a resource; with null it records nothing. */
  Footprint(Snapshot snapshot, @Nullable Object resource) {
    this.snapshot = snapshot;
    this.resource = resource;
    this.usable = resource instanceof Element;
    note(resource);
  }

  boolean isUsable() {
    return usable;
  }

  /** Notes that the result depends on the state in a way that is not recorded. */
  void giveUp() {
    usable = false;
  }

  void read(Location location, @Nullable Object value) {
    if (usable && !reads.containsKey(location)) {
      // An element that no earlier read has given comes from the source, or from the evaluation
      // itself.
      Values.forEachElement(
          location.arguments(),
          element -> {
            if (!elements.contains(element)) {
              pin(element);
            }
          });
      reads.put(location, value);
      note(value);
    }
  }

  /** Pins the elements in a value. */
  void pin(@Nullable Object value) {
    if (usable) {
      note(value);
      Values.forEachElement(value, pinned::add);
    }
  }

  /**
   * Notes a text that the policy may hold as it is, and that must not be taken for a name that
   * changes.
   */
  void pinText(String text) {
    if (usable) {
      snapshot.directory.bearersOf(text).forEach(this::pin);
    }
  }

  /** Notes that the policy says where an element was created, unless that has a name. */
  void traced(Element element) {
    traced.add(element);
  }

  private void note(@Nullable Object value) {
    usable &= !(value instanceof Enumerable members && members.size() > MOST_ELEMENTS);
    if (usable) {
      Values.forEachElement(value, elements::add);
      usable = elements.size() <= MOST_ELEMENTS;
    }
  }

  /**
   * For each name in the rules, the one that takes its place for another resource; empty unless the
   * state says the same of that.
   */
  Optional<Map<String, String>> renamingFor(Object other) {
    Map<Element, Element> images = new HashMap<>();
    pinned.forEach(element -> images.put(element, element));
    if (!match(resource, other, images)) {
      return Optional.empty();
    }
    for (Map.Entry<Location, @Nullable Object> read : reads.entrySet()) {
      @Nullable Object[] arguments = read.getKey().arguments().toArray().clone();
      for (int index = 0; index < arguments.length; index++) {
        if (arguments[index] instanceof Element element) {
          arguments[index] = images.get(element);
        } else if (arguments[index] instanceof Enumerable
            && !match(arguments[index], arguments[index], images)) {
          return Optional.empty();
        }
      }
      if (!match(
          read.getValue(),
          snapshot.valueAt(read.getKey().function(), ValueList.of(arguments)),
          images)) {
        return Optional.empty();
      }
    }
    return keepsOrder(images) ? names(images) : Optional.empty();
  }

  /**
   * Whether two values are the same once elements are replaced by their images, to which it adds.
   */
  private static boolean match(
      @Nullable Object old, @Nullable Object now, Map<Element, Element> images) {
    if (old instanceof Element a && now instanceof Element b) {
      return (a.equals(b) || (a.label() == null && b.label() == null))
          && images.computeIfAbsent(a, key -> b).equals(b);
    } else if (old instanceof Enumerable a
        && now instanceof Enumerable b
        && !(a instanceof Range)) {
      if (a.getClass() != b.getClass() || a.size() != b.size()) {
        return false;
      }
      Iterator<@Nullable Object> others = b.iterator();
      for (Object member : a) {
        if (!match(member, others.next(), images)) {
          return false;
        }
      }
      return true;
    }
    return Objects.equals(old, now);
  }

  /**
   * Sets are visited in the order of their members, so that must stay; and two elements must stay
   * two.
   */
  private boolean keepsOrder(Map<Element, Element> images) {
    long last = Long.MIN_VALUE;
    for (Element element :
        elements.stream().sorted(Comparator.comparingLong(Element::id)).toList()) {
      long next = images.getOrDefault(element, element).id();
      if (next <= last) {
        return false;
      }
      last = next;
    }
    return true;
  }

  private Optional<Map<String, String>> names(Map<Element, Element> images) {
    Directory directory = snapshot.directory;
    Map<String, String> names = new HashMap<>();
    for (Map.Entry<Element, Element> pair : images.entrySet()) {
      Element old = pair.getKey();
      Element now = pair.getValue();
      boolean alike =
          old.equals(now)
              || (directory.isSoleBearer(old) && directory.isSoleBearer(now))
              || (directory.name(old).isEmpty()
                  && directory.name(now).isEmpty()
                  && (!traced.contains(old)
                      || snapshot.machine.originOf(old).equals(snapshot.machine.originOf(now))));
      if (!alike) {
        return Optional.empty();
      }
      directory.name(old).ifPresent(name -> names.put(name, directory.name(now).orElseThrow()));
    }
    return Optional.of(names);
  }
}
