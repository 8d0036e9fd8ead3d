package dev.entente.runtime.internal.api;

import dev.entente.runtime.internal.step.Inquiry;
import dev.entente.runtime.internal.store.TableAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An attribute function without whose value a request is denied.
 *
 * @param declaredBy the {@code @declares} function that says which further arguments are required;
 *     null if the function takes no further arguments
 */
public record RequiredAttribute(
    String function, Bearer bearer, Kind kind, @Nullable String declaredBy) {
  /** The part of the request that is the function's first argument. */
  public enum Bearer {
    SUBJECT(0),
    RESOURCE(2),
    ACTION(3),
    NONE(-1);

    private final int position;

    Bearer(int position) {
      this.position = position;
    }
  }

  /** What the value must be. */
  public enum Kind {
    ANY,
    NUMBER,
    INTEGER,
    STRING,
    BOOLEAN,
    ELEMENT,
    SET;

    private boolean admits(@Nullable Object value) {
      return switch (this) {
        case ANY -> value instanceof Double ? NUMBER.admits(value) : value != null;
        case NUMBER -> value instanceof Double number && Double.isFinite(number);
        case INTEGER -> value instanceof Double number && number % 1 == 0;
        case STRING -> value instanceof String;
        case BOOLEAN -> value instanceof Boolean;
        case ELEMENT -> value instanceof Element;
        case SET -> value instanceof ValueSet;
      };
    }
  }

  /** The first location that lacks a fitting value for a request, or null. */
  @Nullable Location lacking(@Nullable Object[] request, Inquiry inquiry, TableAccess tables) {
    if (declaredBy == null) {
      return lacking(request, ValueList.of(), kind, inquiry);
    }
    for (Map.Entry<Location, Object> entry : tables.entries(declaredBy).entrySet()) {
      List<String> words = List.of(String.valueOf(entry.getValue()).split("\\s+", -1));
      Kind declared =
          words.contains("integer")
              ? Kind.INTEGER
              : words.contains("dateTime") ? Kind.NUMBER : kind;
      Location lacking =
          words.contains("required")
              ? lacking(request, entry.getKey().arguments(), declared, inquiry)
              : null;
      if (lacking != null) {
        return lacking;
      }
    }
    return null;
  }

  private @Nullable Location lacking(
      @Nullable Object[] request, ValueList keys, Kind wanted, Inquiry inquiry) {
    List<@Nullable Object> arguments = new ArrayList<>();
    if (bearer != Bearer.NONE) {
      arguments.add(request[bearer.position]);
    }
    keys.forEach(arguments::add);
    return wanted.admits(inquiry.value(function, arguments.toArray()))
        ? null
        : Location.of(function, arguments.toArray());
  }
}
