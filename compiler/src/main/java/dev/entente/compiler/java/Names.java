package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.source.Position;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** One Java name space: turns a specification's names into legal Java names that differ. */
final class Names {
  private static final int LONGEST = 80;

  /** Words with a meaning in some places, and the first parts of the packages that we qualify. */
  private static final Set<String> AVOIDED =
      Set.of("var", "yield", "record", "sealed", "permits", "java", "dev");

  private final @Nullable Names outer;
  private final boolean ignoresCase;
  private final Map<String, Integer> taken = new HashMap<>();

  private Names(@Nullable Names outer, boolean ignoresCase) {
    this.outer = outer;
    this.ignoresCase = ignoresCase;
  }

  /** Types become files, and some file systems ignore case. Classes that we use stay visible. */
  static Names forTypes() {
    Names names = new Names(null, true);
    Stream.of(
            "Object",
            "String",
            "Double",
            "Boolean",
            "Enum",
            "Override",
            "Builder",
            "Monitored",
            "System",
            "Math")
        .forEach(names::reserve);
    return names;
  }

  /** The methods of a class that extends {@code base} and imports from {@code others}. */
  static Names forMembers(Class<?> base, Class<?>... others) {
    return avoiding(Class::getDeclaredMethods, base, others);
  }

  /** The fields of such a class. */
  static Names forFields(Class<?> base, Class<?>... others) {
    return avoiding(Class::getDeclaredFields, base, others);
  }

  private static Names avoiding(
      Function<Class<?>, java.lang.reflect.Member[]> declared, Class<?> base, Class<?>... others) {
    Names names = new Names(null, false);
    int inherited = java.lang.reflect.Modifier.PUBLIC | java.lang.reflect.Modifier.PROTECTED;
    Stream.concat(
            Stream.of(others),
            Stream.<Class<?>>iterate(base, Objects::nonNull, Class::getSuperclass))
        .flatMap(type -> Stream.of(declared.apply(type)))
        .filter(member -> (member.getModifiers() & inherited) != 0)
        .forEach(member -> names.reserve(member.getName()));
    return names;
  }

  /** The variables of a method, which hide none of these names. */
  Names inner() {
    return new Names(this, false);
  }

  void reserve(String name) {
    taken.putIfAbsent(key(name), 1);
  }

  String member(String name) {
    String plain = plain(name);
    int capitals = 0;
    while (capitals < plain.length() && Character.isUpperCase(plain.charAt(capitals))) {
      capitals++;
    }
    // ERNurse becomes erNurse, and CTNUMBER ctnumber.
    int lowered =
        capitals > 1 && capitals < plain.length() && Character.isLowerCase(plain.charAt(capitals))
            ? capitals - 1
            : capitals;
    return fresh(plain.substring(0, lowered).toLowerCase(Locale.ROOT) + plain.substring(lowered));
  }

  String constant(String name) {
    return fresh(plain(name).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT));
  }

  /** Type names are ASCII, since not every file system can store others. */
  String type(String name) {
    String ascii =
        Normalizer.normalize(plain(name), Normalizer.Form.NFD).replaceAll("[^A-Za-z0-9_]", "");
    return fresh(ascii.matches("[A-Za-z].*") ? capitalized(ascii) : "Type" + ascii);
  }

  static String capitalized(String name) {
    int first = name.offsetByCodePoints(0, 1);
    return name.substring(0, first).toUpperCase(Locale.ROOT) + name.substring(first);
  }

  private static String plain(String name) {
    StringBuilder plain = new StringBuilder();
    name.codePoints()
        .limit(LONGEST)
        .forEach(c -> plain.appendCodePoint(Character.isLetterOrDigit(c) ? c : '_'));
    return plain.isEmpty() || Character.isDigit(plain.codePointAt(0))
        ? "_" + plain
        : plain.toString();
  }

  private String fresh(String wanted) {
    String name =
        SourceVersion.isKeyword(wanted) || AVOIDED.contains(wanted) ? wanted + "_" : wanted;
    String candidate = name;
    while (isTaken(candidate)) {
      candidate = name + taken.merge(key(name), 2, (last, first) -> last + 1);
    }
    reserve(candidate);
    return candidate;
  }

  private boolean isTaken(String name) {
    return taken.containsKey(key(name)) || (outer != null && outer.isTaken(name));
  }

  private String key(String name) {
    return ignoresCase ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** Text that stays text inside any Java comment, Javadoc included. */
  static String commentText(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("&<>@\\*{}".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
              } else {
                safe.appendCodePoint(c != '\n' && Character.isISOControl(c) ? ' ' : c);
              }
            });
    return safe.toString();
  }

  /** The Javadoc for a declaration: its doc comment, then where it stands. */
  static CodeBlock javadoc(Doc doc, String what, Position position) {
    String origin = commentText(what + ", declared at " + position.fileAndLine() + ".");
    return doc.text().isEmpty()
        ? CodeBlock.of("$L\n", origin)
        : CodeBlock.of("$L\n\n<p>$L\n", commentText(doc.text()).replace("\n\n", "\n\n<p>"), origin);
  }
}
