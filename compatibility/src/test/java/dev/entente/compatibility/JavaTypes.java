package dev.entente.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Lists what other packages can see of a Java type. */
final class JavaTypes {
  static final String EXTENSIBLE = "can be extended";
  static final String DEMANDS = "demands ";

  private JavaTypes() {}

  /**
   * Lists a type, unless other packages cannot see it.
   *
   * @param inherited whether inherited members count, so that one may move up to a supertype
   */
  static void list(String prefix, Class<?> type, boolean inherited, Listing listing) {
    if (!Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .allMatch(outer -> isVisible(outer.getModifiers()))) {
      return;
    }
    String subject = prefix + brief(type.getName());
    Set<Class<?>> ancestry = new LinkedHashSet<>();
    gather(type, ancestry);
    listing.add(subject, type.isInterface() ? "is an interface" : "is a class");
    ancestry.stream()
        .filter(ancestor -> ancestor != type && isVisible(ancestor.getModifiers()))
        .filter(ancestor -> ancestor != Object.class && !isInternal(ancestor.getName()))
        .filter(ancestor -> inherited || isDirectSupertype(ancestor, type))
        .forEach(ancestor -> listing.add(subject, "extends " + name(ancestor)));
    boolean extensible = isExtensible(type);
    if (extensible) {
      listing.add(subject, EXTENSIBLE);
      Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
          .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isGrammarVisitor(type))
          .forEach(method -> listing.add(subject, DEMANDS + method.getName() + parameters(method)));
    }
    Stream.concat(
            Stream.of(type.getDeclaredConstructors()),
            (inherited ? ancestry.stream() : Stream.<Class<?>>of(type))
                .flatMap(
                    holder ->
                        Stream.<Member>concat(
                            Stream.of(holder.getDeclaredFields()),
                            Stream.of(holder.getDeclaredMethods()))))
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> inherited || !isOfEveryObject(member))
        .forEach(member -> listing.add(subject, describe(member, extensible)));
  }

  /** ANTLR gives this a method for each rule of the grammar, and a base class that has them all. */
  private static boolean isGrammarVisitor(Class<?> type) {
    return type.getName().equals("dev.entente.compiler.parse.generated.CasmVisitor");
  }

  static boolean isInternal(String className) {
    return className.contains(".internal.");
  }

  private static boolean isDirectSupertype(Class<?> ancestor, Class<?> type) {
    return ancestor == type.getSuperclass() || Set.of(type.getInterfaces()).contains(ancestor);
  }

  private static void gather(Class<?> type, Set<Class<?>> ancestry) {
    if (type != null && ancestry.add(type)) {
      gather(type.getSuperclass(), ancestry);
      Stream.of(type.getInterfaces()).forEach(parent -> gather(parent, ancestry));
    }
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
  }

  private static boolean isOfEveryObject(Member member) {
    return member instanceof Method method
        && Set.of("equals(Object)", "hashCode()", "toString()")
            .contains(method.getName() + parameters(method));
  }

  private static String describe(Member member, boolean ofExtensible) {
    int shown = Modifier.PROTECTED | Modifier.STATIC | (ofExtensible ? Modifier.FINAL : 0);
    String modifiers = Modifier.toString(member.getModifiers() & shown) + " ";
    if (member instanceof Field field) {
      return (modifiers + name(field.getGenericType()) + " " + field.getName()).strip();
    }
    Executable code = (Executable) member;
    String start =
        code instanceof Constructor<?>
            ? "new"
            : name(((Method) code).getGenericReturnType()) + " " + code.getName();
    String thrown =
        Stream.of(code.getGenericExceptionTypes())
            .map(exception -> " throws " + name(exception))
            .collect(joining());
    return (modifiers + start + parameters(code) + thrown).strip();
  }

  private static String parameters(Executable code) {
    return Stream.of(code.getGenericParameterTypes())
        .map(JavaTypes::name)
        .collect(joining(", ", "(", code.isVarArgs() ? "...)" : ")"));
  }

  private static String name(Type type) {
    return brief(type.getTypeName());
  }

  private static String brief(String names) {
    return names.replaceAll("\\b(java\\.(lang|util)|dev\\.entente|entente\\.generated)\\.", "");
  }
}
