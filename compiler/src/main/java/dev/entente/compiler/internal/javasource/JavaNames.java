package dev.entente.compiler.internal.javasource;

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
public final class JavaNames {
  private static final int LONGEST = 80;

  /** Words with a meaning in some places, and the first parts of the packages that we qualify. */
  private static final Set<String> AVOIDED =
      Set.of("var", "yield", "record", "sealed", "permits", "java", "dev");

  private final @Nullable JavaNames outer;
  private final boolean ignoresCase;
  private final Map<String, Integer> taken = new HashMap<>();

  private JavaNames(@Nullable JavaNames outer, boolean ignoresCase) {
    this.outer = outer;
    this.ignoresCase = ignoresCase;
  }

  /** Types become files, and some file systems ignore case. Classes that we use stay visible. */
  public static JavaNames forTypes() {
    JavaNames names = new JavaNames(null, true);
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
  public static JavaNames forMembers(Class<?> base, Class<?>... others) {
    return avoiding(Class::getDeclaredMethods, base, others);
  }

  /** The fields of such a class. */
  public static JavaNames forFields(Class<?> base, Class<?>... others) {
    return avoiding(Class::getDeclaredFields, base, others);
  }

  private static JavaNames avoiding(
      Function<Class<?>, java.lang.reflect.Member[]> declared, Class<?> base, Class<?>... others) {
    JavaNames names = new JavaNames(null, false);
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
  public JavaNames inner() {
    return new JavaNames(this, false);
  }

  public void reserve(String name) {
    taken.putIfAbsent(key(name), 1);
  }

  public String member(String name) {
    return fresh(camelCase(name));
  }

  /** As {@link #member}, but where a field has the name, the variable is "theName". */
  public String variable(String name) {
    String wanted = camelCase(name);
    return fresh(outer != null && outer.isTaken(wanted) ? "the" + capitalized(wanted) : wanted);
  }

  private static String camelCase(String name) {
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
    return plain.substring(0, lowered).toLowerCase(Locale.ROOT) + plain.substring(lowered);
  }

  public String constant(String name) {
    return fresh(plain(name).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT));
  }

  /** Type names are ASCII, since not every file system can store others. */
  public String type(String name) {
    String ascii =
        Normalizer.normalize(plain(name), Normalizer.Form.NFD).replaceAll("[^A-Za-z0-9_]", "");
    return fresh(ascii.matches("[A-Za-z].*") ? capitalized(ascii) : "Type" + ascii);
  }

  public static String capitalized(String name) {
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
  public static String commentText(String text) {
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
  public static CodeBlock javadoc(Doc doc, String what, Position position) {
    String origin = commentText(what + ", declared at " + position.fileAndLine() + ".");
    return doc.text().isEmpty()
        ? CodeBlock.of("$L\n", origin)
        : CodeBlock.of("$L\n\n<p>$L\n", commentText(doc.text()).replace("\n\n", "\n\n<p>"), origin);
  }
}
