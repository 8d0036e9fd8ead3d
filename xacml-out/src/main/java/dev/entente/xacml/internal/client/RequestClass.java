package dev.entente.xacml.internal.client;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.templates.Template;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.document.Vocabulary;
import dev.entente.xacml.internal.text.WireValues;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** A Java class that writes requests for one bundle, as its template reads it. */
public record RequestClass(
    String packageName,
    String className,
    Map<String, String> categories,
    List<Setter> ids,
    List<Setter> setters,
    List<Setter> required) {
  /** A class file has no room for the methods of many more attributes. */
  public static final int MOST_ATTRIBUTES = 3_000;

  private static final Set<String> TAKEN =
      Set.of(
          "toXml",
          "toJson",
          "toString",
          "equals",
          "hashCode",
          "getClass",
          "clone",
          "finalize",
          "wait",
          "notify",
          "notifyAll",
          "put",
          "given",
          "require",
          "requireComplete",
          "finite",
          "isXml",
          "inXml",
          "inJson");

  /**
   * The method for one type of one attribute.
   *
   * @param key a Java literal that the methods for all its types share
   * @param id a Java literal
   * @param blank the literal of the attribute that says that a set is empty; empty if there is none
   */
  public record Setter(
      String method,
      String label,
      String category,
      String key,
      String id,
      String type,
      String parameter,
      boolean many,
      boolean required,
      String blank) {}

  public static RequestClass of(String packageName, String className, Manifest manifest) {
    Map<String, String> categories = new LinkedHashMap<>();
    Stream.concat(Attribute.IDS.stream(), manifest.attributes().stream())
        .forEach(
            attribute ->
                categories.put(
                    attribute.category().name(), Vocabulary.category(attribute.category())));
    Map<String, Attribute> byId = new HashMap<>();
    manifest
        .attributes()
        .forEach(attribute -> byId.put(attribute.category() + attribute.id(), attribute));
    Set<String> names = new HashSet<>(TAKEN);
    List<Setter> setters = new ArrayList<>();
    List<Setter> required = new ArrayList<>();
    Set<Attribute> blanks = new HashSet<>();
    for (Attribute attribute : manifest.attributes()) {
      if (blanks.contains(attribute)) {
        continue;
      }
      Attribute blank =
          attribute.many() ? byId.get(attribute.category() + attribute.id() + ":defined") : null;
      Optional.ofNullable(blank).ifPresent(blanks::add);
      String method = methodName(attribute, names);
      manifest
          .countedTypes(attribute)
          .forEach(
              type ->
                  setters.add(
                      setter(method, attribute, type, blank == null ? "" : literal(blank.id()))));
      if (attribute.required() && !attribute.isClock()) {
        required.add(setters.get(setters.size() - 1));
      }
    }
    return new RequestClass(
        packageName,
        className,
        categories,
        Attribute.IDS.stream().map(id -> setter(id.name(), id, DataType.STRING, "")).toList(),
        setters,
        required);
  }

  private static Setter setter(String method, Attribute attribute, DataType type, String blank) {
    String wire = WireValues.typeName(attribute, type);
    String parameter =
        switch (wire) {
          case "string" -> attribute.many() ? "Collection<String>" : "String";
          case "integer" -> "int";
          case "dateTime" -> "java.time.Instant";
          default -> wire;
        };
    return new Setter(
        method,
        attribute.name().replaceAll("[^A-Za-z0-9 :._-]", "?"),
        attribute.category().name(),
        literal(attribute.id()),
        literal(attribute.idFor(type)),
        wire,
        parameter,
        attribute.many(),
        attribute.required() && !attribute.isClock(),
        blank);
  }

  /** {@code SubjectAttribute:job title} becomes {@code subjectAttributeJobTitle}. */
  private static String methodName(Attribute attribute, Set<String> taken) {
    String plain =
        Normalizer.normalize(attribute.name(), Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    String joined =
        Stream.of(plain.split("[^A-Za-z0-9]+", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
    String base =
        joined.isEmpty() || Character.isDigit(joined.charAt(0))
            ? "attribute" + joined
            : Character.toLowerCase(joined.charAt(0)) + joined.substring(1);
    String name = SourceVersion.isName(base) && !TAKEN.contains(base) ? base : base + "Attribute";
    String free = name;
    for (int number = 2; !taken.add(free); number++) {
      free = name + number;
    }
    return free;
  }

  private static String literal(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c > '~'
                    ? "\\u%04x".formatted(c)
                    : c < ' ' || c == '"' || c == '\\'
                        ? "\\%03o".formatted(c)
                        : Character.toString(c))
        .collect(joining("", "\"", "\""));
  }

  /** Where the source belongs, below a source root. */
  public String path() {
    return packageName.replace('.', '/') + "/" + className + ".java";
  }

  public String render() {
    return Template.XACML_REQUEST_CLASS.render(Map.of("request", this));
  }
}
