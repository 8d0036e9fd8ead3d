package dev.entente.toolchain.internal.decide;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.internal.table.NumberColumn;
import dev.entente.compiler.internal.table.TableReader;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.internal.Instants;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the attributes of a bundle, and their values, as people write them. */
public record AttributeTexts(List<Attribute> all) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** The attribute of a name, which the bundle must have. */
  public Attribute require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new Failure(
                    Status.USAGE,
                    "the bundle reads no attribute "
                        + name
                        + (all.isEmpty() ? ", nor any other" : "; it reads " + names(all))));
  }

  /** An attribute goes by its id, its name, or the last part of either if no other shares it. */
  public Optional<Attribute> find(String name) {
    List<Attribute> exact =
        all.stream().filter(one -> name.equals(one.id()) || name.equals(one.name())).toList();
    List<Attribute> found =
        !exact.isEmpty()
            ? exact
            : all.stream().filter(one -> shortNames(one).contains(TableReader.key(name))).toList();
    // The name of a bag is also the start of that of its companion, as in Roles and Roles:defined.
    List<Attribute> main =
        found.stream()
            .filter(
                one ->
                    found.stream()
                        .noneMatch(
                            bag ->
                                one.id().equals(bag.id() + ":defined")
                                    || one.id().equals(bag.id() + ":false")))
            .toList();
    if (main.size() > 1) {
      throw new Failure(Status.USAGE, "the attribute " + name + " could be any of " + names(main));
    }
    return main.stream().findFirst();
  }

  private static String names(List<Attribute> some) {
    return some.stream().map(Attribute::name).limit(20).collect(joining(", "));
  }

  private static List<String> shortNames(Attribute attribute) {
    String key = attribute.name().substring(attribute.name().indexOf(':') + 1);
    return Stream.of(
            key,
            attribute.category() + "." + key,
            attribute.name().replaceFirst(":.*", ""),
            attribute.id().replaceFirst(".*:", ""))
        .map(TableReader::key)
        .toList();
  }

  /** The value of a table's cell, whose number may also be written as spreadsheets do. */
  static Object cellValue(Attribute attribute, String cell, char delimiter) {
    if (!attribute.types().contains(DataType.NUMBER)
        || !NumberColumn.isNumber(cell)
        || attribute.wire() == Doc.Wire.DATE_TIME) {
      return value(attribute, cell);
    }
    try {
      return fitting(attribute, new NumberColumn(List.of(cell), delimiter).read(cell), cell);
    } catch (IllegalArgumentException unclear) {
      throw new Failure(Status.USAGE, cell + " " + unclear.getMessage());
    }
  }

  /** Where an attribute may have several types, quotes make a string of what looks like another. */
  public static Object value(Attribute attribute, String text) {
    List<DataType> types = attribute.types();
    if (attribute.wire() == Doc.Wire.DATE_TIME && types.contains(DataType.NUMBER)) {
      return instant(attribute, text);
    } else if (types.contains(DataType.NUMBER) && NUMBER.matcher(text).matches()) {
      return fitting(attribute, Double.parseDouble(text), text);
    } else if (types.contains(DataType.BOOLEAN)
        && text.matches(types.size() > 1 ? "true|false|TRUE|FALSE" : "(?i)true|false")) {
      return Boolean.valueOf(text);
    } else if (types.contains(DataType.STRING)) {
      return types.size() > 1 && text.matches("(?s)\".*\"")
          ? text.substring(1, text.length() - 1)
          : text;
    }
    throw misfit(attribute, types.contains(DataType.NUMBER) ? "a number" : "true or false", text);
  }

  private static double fitting(Attribute attribute, double number, String text) {
    if (attribute.wire() == Doc.Wire.INTEGER
        && !(Values.isWhole(number) && Math.abs(number) <= Integer.MAX_VALUE)) {
      throw misfit(attribute, "an integer of at most 32 bits", text);
    }
    return number;
  }

  private static double instant(Attribute attribute, String text) {
    double seconds;
    try {
      seconds =
          NumberColumn.isNumber(text) ? Double.NaN : new NumberColumn(List.of(), ',').read(text);
    } catch (IllegalArgumentException noDate) {
      seconds = Double.NaN;
    }
    if (!Instants.isWritable(seconds)) {
      throw misfit(
          attribute,
          "a date, or a time with its zone, as in 2030-12-31 or 2030-12-31T18:00:00+01:00",
          text);
    }
    return seconds;
  }

  private static Failure misfit(Attribute attribute, String wanted, String text) {
    return new Failure(
        Status.USAGE, "the attribute " + attribute + " is " + wanted + ", not " + text);
  }
}
