package dev.entente.compiler.bind;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The names that a whole specification shares. */
final class Globals {
  private static final Map<String, Type> BUILT_IN_TYPES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("ELEMENT", Type.Basic.ANY),
              Map.entry("NUMBER", Type.Basic.NUMBER),
              Map.entry("STRING", Type.Basic.STRING),
              Map.entry("BOOLEAN", Type.Basic.BOOLEAN),
              Map.entry("RULE", Type.Basic.RULE),
              Map.entry("FUNCTION", Type.Basic.FUNCTION),
              Map.entry("MAP", Type.Basic.MAP),
              Map.entry("SET", new Type.Many(Type.Form.SET, Type.Basic.ANY)),
              Map.entry("LIST", new Type.Many(Type.Form.LIST, Type.Basic.ANY)),
              Map.entry("BAG", new Type.Many(Type.Form.BAG, Type.Basic.ANY)),
              Map.entry("NUMBER_RANGE", new Type.Many(Type.Form.RANGE, Type.Basic.NUMBER))));

  final Diagnostics diagnostics;
  final Options options = new Options();
  final Map<String, Declaration.Domain> domains = new LinkedHashMap<>();
  final Map<String, Element> elements = new LinkedHashMap<>();
  final Map<String, Declaration.Stored> stored = new LinkedHashMap<>();
  final Map<String, Declaration.Derived> deriveds = new LinkedHashMap<>();
  final Map<String, RuleValue> rules = new LinkedHashMap<>();

  /** Each undeclared function, and where it is first used. */
  final Map<String, Position> undeclared = new LinkedHashMap<>();

  /** The undeclared functions that are assigned without arguments, and those assigned with some. */
  final Set<String> assignedBare = new HashSet<>();

  final Set<String> assignedApplied = new HashSet<>();

  /** For each rule, the parameters that are marked {@code @wildcard}, by their index. */
  final Map<String, Map<Integer, String>> wildcards = new HashMap<>();

  /** The rules that may reach a {@code step} or {@code stepwise}; the rehearsal finds them. */
  final Set<String> stepping = new HashSet<>();

  /** Hears of each place that declares or uses a variable. */
  BiConsumer<Position, Variable> variables = Binder.UNHEARD;

  final Plugins plugins;
  final AddedNames later;
  private final Map<String, Position> declared = new HashMap<>();
  private final Set<String> universeMembers = new HashSet<>();

  Globals(Program program, AddedNames later, Diagnostics diagnostics) {
    this.later = later;
    this.diagnostics = diagnostics;
    this.plugins = program.plugins();
    Position start = new Position(program.files().get(0), 1, 1);
    domains.put(
        Machine.AGENTS,
        new Declaration.Domain(
            new Identifier(Machine.AGENTS, start),
            false,
            List.of(),
            new Declaration.Comment("", start)));
    program.declarations().forEach(this::declare);
  }

  private void declare(Declaration declaration) {
    String name = declaration.name().text();
    if (declaration instanceof Declaration.Option option) {
      options.set(option, diagnostics);
    } else if (declaration instanceof Declaration.Domain domain && claim(domain.name())) {
      domains.put(name, domain);
      domain.members().forEach(member -> declareMember(member, domain.isEnum()));
    } else if (declaration instanceof Declaration.Stored function) {
      if (!name.equals(Machine.PROGRAM) && claim(function.name())) {
        stored.put(name, function);
      }
    } else if (declaration instanceof Declaration.Derived derived && claim(derived.name())) {
      deriveds.put(name, derived);
    } else if (declaration instanceof Declaration.NamedRule rule && claim(rule.name())) {
      rules.put(name, new RuleValue(rules.size(), name, rule.parameters().size()));
      wildcards.put(name, TaggedCalls.wildcardsOf(rule));
    }
    boolean isUniverse = declaration instanceof Declaration.Domain domain && !domain.isEnum();
    boolean isStored = declaration instanceof Declaration.Stored;
    if (declared.containsKey(name)
        && ((name.equals(Machine.AGENTS) && !isUniverse)
            || (name.equals(Machine.PROGRAM) && !isStored))) {
      diagnostics.report(Code.DUPLICATE_NAME.at(declaration.name().position(), name, "the kernel"));
    }
  }

  /** An element may be declared in several universes. */
  private void declareMember(Identifier member, boolean ofEnum) {
    if ((ofEnum || universeMembers.add(member.text())) && claim(member)) {
      elements.put(member.text(), new Element(elements.size() + 1L, member.text()));
    }
  }

  private boolean claim(Identifier name) {
    Position earlier = declared.putIfAbsent(name.text(), name.position());
    if (earlier != null) {
      diagnostics.report(
          Code.DUPLICATE_NAME
              .at(name.position(), name.text(), earlier)
              .withHint("rename one of the two"));
    }
    return earlier == null;
  }

  /** The built-in function called {@code name}, if its plugin is in use. */
  Optional<Builtin> builtin(String name) {
    return Builtin.named(name)
        .filter(builtin -> plugins.offers(builtin.plugin(), name) && !later.isTaken(name));
  }

  /** The global name that {@code written} stands for at a place. */
  String meant(String written, Position position) {
    return position.file().isLibrary() && declared.containsKey(later.inLibrary(written))
        ? later.inLibrary(written)
        : written;
  }

  /**
   * The built-in function that library code applies, although the user's files have its name: a
   * specification's own {@code size} must not change what the library computes.
   */
  Optional<Builtin> builtinForLibrary(String name, int count, Position position) {
    boolean hidden = later.isTaken(name) || isDeclaredByUser(name);
    return Builtin.named(name)
        .filter(builtin -> hidden && position.file().isLibrary())
        .filter(builtin -> plugins.isUsed(builtin.plugin()) && builtin.accepts(count));
  }

  /** Whether a variable at a place hides the global of its name even where it has arguments. */
  boolean yieldsToVariables(String name, Position position) {
    return position.file().isLibrary() ? isDeclaredByUser(name) : later.yieldsToVariables(name);
  }

  private boolean isDeclaredByUser(String name) {
    return declared.containsKey(name) && !declared.get(name).file().isLibrary();
  }

  /** Makes a variable of the source known, and returns it. */
  Variable declared(Variable variable) {
    variables.accept(variable.position(), variable);
    return variable;
  }

  boolean isStored(String name) {
    return stored.containsKey(name) || name.equals(Machine.PROGRAM);
  }

  boolean isUniverse(String name) {
    return domains.containsKey(name) && !domains.get(name).isEnum();
  }

  boolean isBackground(String name) {
    return BUILT_IN_TYPES.containsKey(name) && !declared.containsKey(name);
  }

  /** Whether {@code name} can only be a function that is used without a declaration. */
  boolean isUndeclared(String name) {
    return !declared.containsKey(name)
        && !isStored(name)
        && !isUniverse(name)
        && !isBackground(name)
        && builtin(name).isEmpty();
  }

  List<Element> members(Declaration.Domain domain) {
    return domain.members().stream()
        .map(member -> elements.get(member.text()))
        .filter(Objects::nonNull)
        .toList();
  }

  Type type(Declaration.TypeMention mention) {
    return type(mention.names(), mention.position());
  }

  /**
   * A type in a function's signature. As in CoreASM it need not be declared; then anything fits.
   */
  Type signatureType(Declaration.TypeMention mention) {
    String name = meant(mention.names().get(0), mention.position());
    if (domains.containsKey(name) || BUILT_IN_TYPES.containsKey(name)) {
      return type(mention);
    }
    diagnostics.report(unknownType(name, mention.position()).asWarning());
    return Type.Basic.ANY;
  }

  private Type type(List<String> names, Position position) {
    String name = meant(names.get(0), position);
    Declaration.Domain domain = domains.get(name);
    if (domain != null) {
      return new Type.Named(name, domain.isEnum());
    }
    Type type = BUILT_IN_TYPES.get(name);
    if (type == null) {
      reportUnknownType(name, position);
      return Type.Basic.ANY;
    }
    return type instanceof Type.Many many && names.size() > 1
        ? new Type.Many(many.form(), type(names.subList(1, names.size()), position))
        : type;
  }

  void reportUnknownType(String name, Position position) {
    diagnostics.report(unknownType(name, position));
  }

  private Diagnostic unknownType(String name, Position position) {
    List<String> known = new ArrayList<>(domains.keySet());
    known.addAll(BUILT_IN_TYPES.keySet());
    return Code.UNKNOWN_TYPE
        .at(position, name)
        .withHint(Spelling.hint(name, known, "declare it with 'universe " + name + "'"));
  }
}
