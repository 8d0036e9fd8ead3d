package dev.entente.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole specification. The maps keep the order of the source.
 *
 * @param files the root file first
 * @param init the init rule; a module has none
 * @param firstFreshElement the id of the first element that a run creates
 */
public record Specification(
    String name,
    Doc doc,
    List<SourceFile> files,
    Map<String, Symbol.Domain> domains,
    Map<String, Symbol.Stored> functions,
    Map<String, Symbol.Derived> deriveds,
    Map<String, Symbol.NamedRule> rules,
    @Nullable RuleValue init,
    Scheduling scheduling,
    long firstFreshElement,
    Typing types) {

  /**
   * Ends the name of the derived function through which one that is {@code initialized by} is read.
   */
  public static final String WITH_DEFAULT = "#orDefault";

  public Specification withTypes(Typing inferred) {
    return new Specification(
        name,
        doc,
        files,
        domains,
        functions,
        deriveds,
        rules,
        init,
        scheduling,
        firstFreshElement,
        inferred);
  }

  public Symbol.Stored function(String function) {
    return requireNonNull(functions.get(function), function);
  }

  public Symbol.Derived derived(String function) {
    return requireNonNull(deriveds.get(function), function);
  }

  public Symbol.NamedRule rule(String rule) {
    return requireNonNull(rules.get(rule), rule);
  }

  public Symbol.Domain domain(String domain) {
    return requireNonNull(domains.get(domain), domain);
  }

  /** The stored functions whose signatures each step must respect. */
  public Set<String> enforced() {
    return functions.keySet().stream()
        .filter(name -> deriveds.containsKey(name + Machine.FITS))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The derived functions, then the rules. */
  public List<Symbol.Definition> definitions() {
    List<Symbol.Definition> all = new ArrayList<>(deriveds.values());
    all.addAll(rules.values());
    return all;
  }

  /** Every initial value and every body. */
  public List<Node> code() {
    List<Node> code = Node.of(functions.values().stream().map(Symbol.Stored::initial).toArray());
    definitions().forEach(definition -> code.add(definition.body()));
    return code;
  }

  /** The symbols that carry {@code tag}. */
  public List<Symbol> tagged(Tag tag) {
    return Stream.of(domains, functions, deriveds, rules)
        .<Symbol>flatMap(symbols -> symbols.values().stream())
        .filter(symbol -> symbol.doc().has(tag))
        .toList();
  }

  /**
   * The symbols that carry {@code tag} in the user's files, or if there are none, in the library.
   */
  public List<Symbol> taggedByUserFirst(Tag tag) {
    List<Symbol> all = tagged(tag);
    List<Symbol> own =
        all.stream().filter(symbol -> !symbol.position().file().isLibrary()).toList();
    return own.isEmpty() ? all : own;
  }

  /** The rule whose result is the access decision. */
  public Optional<Symbol.NamedRule> decision() {
    return first(Tag.DECISION, Symbol.NamedRule.class);
  }

  /** What is marked as one part of a role-based model. */
  public Optional<Symbol> rbacPart(RbacPart part) {
    return tagged(Tag.RBAC).stream().filter(symbol -> symbol.doc().rbac() == part).findFirst();
  }

  /** What is marked as one part of a Secure Tropos model. */
  public Optional<Symbol> troposPart(TroposPart part) {
    return tagged(Tag.TROPOS).stream().filter(symbol -> symbol.doc().tropos() == part).findFirst();
  }

  /** The function that names elements. */
  public Optional<Symbol.Stored> nameFunction() {
    return first(Tag.NAME, Symbol.Stored.class);
  }

  private <S extends Symbol> Optional<S> first(Tag tag, Class<S> kind) {
    return taggedByUserFirst(tag).stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** The start of the root file, for findings about the whole. */
  public Position start() {
    return new Position(files.get(0), 1, 1);
  }
}
