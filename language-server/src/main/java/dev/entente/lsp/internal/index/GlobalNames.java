package dev.entente.lsp.internal.index;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a name that is no variable means: in the user's files, and in the library's. */
public final class GlobalNames {
  /** The names that the language gives a meaning, even where a specification declares them. */
  public static final Set<String> KERNEL = Set.of(Machine.AGENTS, Machine.PROGRAM, Machine.RESULT);

  private static final List<String> TYPES =
      List.of(
          "ELEMENT",
          "NUMBER",
          "STRING",
          "BOOLEAN",
          "RULE",
          "FUNCTION",
          "MAP",
          "SET",
          "LIST",
          "BAG",
          "NUMBER_RANGE");

  /** The binder gives this to a library name that the user's files have for something else. */
  static final String SET_ASIDE = "library_";

  private final Map<String, Meaning> own = new LinkedHashMap<>();
  private final Map<String, Meaning> shipped = new LinkedHashMap<>();
  private final Map<String, Meaning> provided = new LinkedHashMap<>();
  private final Set<String> setAside = new HashSet<>();

  GlobalNames(List<OutlinedFile> files, Specification bound, Plugins plugins) {
    Map<String, Symbol> symbols = new HashMap<>();
    Stream.of(bound.domains(), bound.functions(), bound.deriveds(), bound.rules())
        .forEach(symbols::putAll);
    for (OutlinedFile file : files) {
      for (OutlineEntry entry : file.entries()) {
        String name = composed(entry.name());
        boolean isLibrary = file.source().file().isLibrary();
        Symbol kept = symbols.get(name);
        if (isLibrary && symbols.containsKey(SET_ASIDE + name)) {
          setAside.add(name);
        } else if (isLibrary
            && kept != null
            && !KERNEL.contains(name)
            && !kept.position().file().name().equals(file.source().file().name())) {
          continue; // Another file's declaration has replaced it.
        }
        declare(isLibrary ? shipped : own, entry);
      }
    }
    bound
        .domains()
        .values()
        .forEach(
            domain ->
                domain.members().stream()
                    .map(Object::toString)
                    .filter(member -> member.startsWith(SET_ASIDE))
                    .forEach(member -> setAside.add(member.substring(SET_ASIDE.length()))));
    Stream<String> functions =
        Stream.of(Builtin.values())
            .filter(
                builtin ->
                    Builtin.named(builtin.label()).isPresent() && plugins.isUsed(builtin.plugin()))
            .map(Builtin::label);
    Stream.of(functions, TYPES.stream(), KERNEL.stream().sorted())
        .flatMap(names -> names)
        .forEach(name -> provided.put(name, new Meaning(NameKind.BUILT_IN, name, null, null)));
  }

  private static void declare(Map<String, Meaning> names, OutlineEntry entry) {
    names.computeIfAbsent(
        composed(entry.name()), name -> new Meaning(entry.kind(), name, entry, null));
    if (entry.hasMembers()) {
      entry
          .parts()
          .forEach(
              member ->
                  names.computeIfAbsent(
                      composed(member), name -> new Meaning(NameKind.MEMBER, name, entry, null)));
    }
  }

  /** An accent that is typed in two ways makes one name. */
  static String composed(Lexeme name) {
    return Normalizer.normalize(name.text(), Normalizer.Form.NFC);
  }

  /** The meaning of a name; one that nothing declares is a function from now on. */
  Meaning meaning(String name, boolean inLibrary) {
    Meaning meaning = inLibrary ? forLibrary(name) : forUser(name);
    return meaning != null
        ? meaning
        : (inLibrary ? shipped : own)
            .computeIfAbsent(name, key -> new Meaning(NameKind.UNDECLARED, name, null, null));
  }

  private @Nullable Meaning forUser(String name) {
    if (own.containsKey(name) || setAside.contains(name)) {
      return own.get(name);
    }
    return isDeclared(shipped.get(name)) ? shipped.get(name) : provided.get(name);
  }

  private @Nullable Meaning forLibrary(String name) {
    if (shipped.containsKey(name)) {
      return shipped.get(name);
    }
    return isDeclared(own.get(name)) && (KERNEL.contains(name) || !provided.containsKey(name))
        ? own.get(name)
        : provided.get(name);
  }

  private static boolean isDeclared(@Nullable Meaning meaning) {
    return meaning != null && meaning.kind() != NameKind.UNDECLARED;
  }

  /** All that the user's files can name, their own first. A name that is only read is left out. */
  public Collection<Meaning> visible() {
    Map<String, Meaning> visible = new LinkedHashMap<>(own);
    visible.values().removeIf(meaning -> !isDeclared(meaning) && meaning.definitions().isEmpty());
    shipped.values().stream()
        .filter(GlobalNames::isDeclared)
        .forEach(meaning -> visible.putIfAbsent(meaning.name(), meaning));
    provided.forEach(visible::putIfAbsent);
    return visible.values();
  }
}
