package dev.entente.compiler.model;

import static java.util.stream.Collectors.joining;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the text of a {@link Signature}. */
public final class Signatures {
  private Signatures() {}

  public static String describe(Specification specification) {
    StringBuilder text = new StringBuilder();
    SortedSet<Element> elements = new TreeSet<>(Values::compare);
    for (Symbol.Domain domain : specification.domains().values()) {
      text.append(domain.isEnum() ? "enum " : "universe ").append(domain.name());
      text.append(
          domain.members().stream()
              .map(Element::toString)
              .sorted()
              .collect(joining(", ", " = {", "}\n")));
      elements.addAll(domain.members());
    }
    Set<String> lasting = new HashSet<>();
    Set<String> locals = new HashSet<>();
    specification.code().forEach(code -> sort(code, Set.of(), lasting, locals));
    for (Symbol.Stored function : specification.functions().values()) {
      boolean isLocal =
          !function.hasSignature()
              && locals.contains(function.name())
              && !lasting.contains(function.name());
      text.append(isLocal ? "local " : "function ").append(function.name());
      if (function.hasSignature()) {
        text.append(" :")
            .append(
                function.domain().stream().map(type -> " " + written(type)).collect(joining(" *")));
        text.append(" -> ").append(written(function.range()));
      }
      text.append('\n');
      if (function.kind() == Symbol.Kind.STATIC) {
        text.append("static ").append(function.name()).append('\n');
      }
    }
    elements.remove(Element.INIT_AGENT);
    elements.forEach(element -> text.append("element ").append(element).append('\n'));
    specification
        .rules()
        .values()
        .forEach(
            rule ->
                text.append("rule ")
                    .append(rule.name())
                    .append(' ')
                    .append(rule.value().arity())
                    .append('\n'));
    for (Symbol rule : specification.tagged(Tag.REBUILDS)) {
      text.append("rebuilds ").append(rule.name());
      for (String functions : rule.doc().quoted(Tag.REBUILDS)) {
        text.append(' ').append(functions.strip().replaceAll("\\s+", " "));
      }
      text.append('\n');
    }
    for (Symbol rule : specification.tagged(Tag.MIGRATES)) {
      rule.doc()
          .quoted(Tag.MIGRATES)
          .forEach(old -> text.append("migrates %s %s\n".formatted(rule.name(), old)));
    }
    specification.tagged(Tag.INVARIANT).stream()
        .filter(
            symbol -> symbol instanceof Symbol.Derived derived && derived.parameters().isEmpty())
        .forEach(symbol -> text.append("invariant ").append(symbol.name()).append('\n'));
    return text.toString();
  }

  private static String written(Type type) {
    if (type instanceof Type.Many many) {
      return many.form() + (many.member() == Type.Basic.ANY ? "" : " of " + written(many.member()));
    }
    return type instanceof Type.Named named
        ? named.name()
        : type == Type.Basic.ANY ? "ELEMENT" : type.toString();
  }

  /** Sorts the functions that some code names by whether they are local there. */
  private static void sort(
      Node node, Set<String> inScope, Set<String> lasting, Set<String> locals) {
    if (node instanceof Term.Read read) {
      (inScope.contains(read.function()) ? locals : lasting).add(read.function());
    }
    Set<String> inner =
        node instanceof Rule.Local local
            ? Stream.concat(inScope.stream(), local.functions().stream())
                .collect(Collectors.toSet())
            : inScope;
    node.children().forEach(child -> sort(child, inner, lasting, locals));
  }
}
