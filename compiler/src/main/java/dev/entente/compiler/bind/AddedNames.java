package dev.entente.compiler.bind;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps names that a release adds from changing what an earlier specification means.
 *
 * <p>Such a name is a library declaration marked {@code @since}, a built-in function that the first
 * release lacked, or one whose plugin only the library uses. If the user's files declare the name,
 * or assign it without a declaration, it is theirs. The library's {@code ItemKind} is then called
 * {@code library_ItemKind}, and that is what {@code ItemKind} means in the library's files.
 */
final class AddedNames {
  static final AddedNames NONE = new AddedNames(Set.of(), Set.of());

  private static final String PREFIX = "library_";
  private static final Set<String> LATER_BUILTINS =
      Set.of("nanoTime", "isPositiveValue", "isNegativeValue", "domain", "range");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*");
  private static final Pattern NAMING_TAG =
      Pattern.compile("(@(?:declares|rebuilds|explains))((?:[ \\t]+\"[^\"]*\")+)");

  private final Set<String> later;
  private final Set<String> taken;

  private AddedNames(Set<String> later, Set<String> taken) {
    this.later = later;
    this.taken = taken;
  }

  /** Finds who has which name; {@code binder} binds a program without a word about its mistakes. */
  static AddedNames of(
      Program program, Function<Program, Specification> binder, Diagnostics diagnostics) {
    Set<String> later = laterBuiltins(program);
    Set<String> taken = new HashSet<>();
    Set<String> updatable = new HashSet<>();
    List<Declaration> earlier = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      if (!DocReader.has(declaration, Tag.SINCE)) {
        earlier.add(declaration);
      } else {
        namesOf(declaration).forEach(later::add);
        if (declaration instanceof Declaration.Stored
            || declaration instanceof Declaration.Domain) {
          updatable.add(declaration.name().text());
        }
      }
      if (!ReplacedDeclarations.isShipped(declaration)) {
        namesOf(declaration).forEach(taken::add);
      }
    }
    taken.retainAll(later);
    Set<String> doubtful = mentioned(program, later);
    doubtful.removeAll(taken);
    if (!doubtful.isEmpty()) {
      Plugins released = program.plugins().without(doubtful);
      assigned(binder.apply(new Program(program.files(), released, earlier, List.of())))
          .forEach(
              (name, position) -> {
                if (doubtful.contains(name) && taken.add(name) && updatable.contains(name)) {
                  diagnostics.report(
                      Code.HIDDEN_LIBRARY_NAME
                          .at(position, name)
                          .withHint(
                              "declare it, if it is meant to be yours; or call the library's rule"
                                  + " that sets it"));
                }
              });
    }
    return new AddedNames(later, taken);
  }

  private static Set<String> laterBuiltins(Program program) {
    Plugins own = new Plugins();
    program.declarations().stream()
        .filter(use -> use instanceof Declaration.Use && !ReplacedDeclarations.isShipped(use))
        .forEach(use -> own.use(use.name().text()));
    Set<String> names = new HashSet<>();
    for (Builtin builtin : Builtin.values()) {
      if (program.plugins().isUsed(builtin.plugin())
          && (!own.isUsed(builtin.plugin()) || LATER_BUILTINS.contains(builtin.label()))) {
        names.add(builtin.label());
      }
    }
    program.declarations().stream()
        .filter(ReplacedDeclarations::isShipped)
        .flatMap(AddedNames::namesOf)
        .forEach(names::remove);
    return names;
  }

  private static Stream<String> namesOf(Declaration declaration) {
    if (declaration instanceof Declaration.Domain domain) {
      return Stream.concat(Stream.of(domain.name()), domain.members().stream())
          .map(Identifier::text);
    }
    return declaration instanceof Declaration.Documented
            && !(declaration instanceof Declaration.Heading)
        ? Stream.of(declaration.name().text())
        : Stream.empty();
  }

  /** Those of {@code names} that occur in the user's files, if only in a comment. */
  private static Set<String> mentioned(Program program, Set<String> names) {
    return program.files().stream()
        .filter(file -> !names.isEmpty() && !file.isLibrary())
        .flatMap(file -> WORD.matcher(file.text()).results().map(MatchResult::group))
        .filter(names::contains)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** The functions that the user's files assign or make local, each with the first such place. */
  private static Map<String, Position> assigned(Specification specification) {
    Calls calls = new Calls(specification);
    Map<String, Position> found = new LinkedHashMap<>();
    for (Node code : specification.code()) {
      if (!code.position().file().isLibrary()) {
        code.walk(
            node -> {
              if (node instanceof Rule.Local local) {
                local.functions().forEach(name -> found.putIfAbsent(name, local.position()));
              }
              for (Node target : targets(node, calls)) {
                if (target instanceof Term.Read read) {
                  found.putIfAbsent(read.function(), read.position());
                }
              }
            });
      }
    }
    return found;
  }

  private static List<Node> targets(Node node, Calls calls) {
    if (node instanceof Rule.Call call) {
      return Node.of(
          call.result(),
          calls.bindings(call).stream().filter(one -> calls.isAssigned(one.variable())).toList());
    } else if (node instanceof Rule.CallValue call) {
      return Node.of(call.result());
    }
    return node instanceof Rule.Update update && update.change() == Rule.Change.ASSIGN
        ? List.of(update.target())
        : List.of();
  }

  /** Whether a variable of this name hides the global one, also where it is applied or called. */
  boolean yieldsToVariables(String name) {
    return later.contains(name);
  }

  /** Whether the user's files have the name for something of their own. */
  boolean isTaken(String name) {
    return taken.contains(name);
  }

  /** What the library's declaration of {@code name} is called. */
  String inLibrary(String name) {
    return isTaken(name) ? PREFIX + name : name;
  }

  /** The program with the library's declarations under their {@link #inLibrary} names. */
  Program renameIn(Program program) {
    List<Declaration> declarations =
        program.declarations().stream()
            .map(
                one -> ReplacedDeclarations.isShipped(one) && !taken.isEmpty() ? renamed(one) : one)
            .toList();
    return new Program(program.files(), program.plugins(), declarations, program.strayComments());
  }

  private Declaration renamed(Declaration declaration) {
    Identifier name = renamed(declaration.name());
    if (declaration instanceof Declaration.Domain old) {
      List<Identifier> members = old.members().stream().map(this::renamed).toList();
      return new Declaration.Domain(name, old.isEnum(), members, old.comment());
    } else if (declaration instanceof Declaration.Stored old) {

      return new Declaration.Stored(
          name,
          old.kind(),
          old.domain(),
          old.range(),
          old.initial(),
          old.lazy(),
          renamed(old.comment()));
    } else if (declaration instanceof Declaration.Derived old) {
      return new Declaration.Derived(name, old.parameters(), old.body(), old.comment());
    } else if (declaration instanceof Declaration.NamedRule old) {
      return new Declaration.NamedRule(name, old.parameters(), old.body(), renamed(old.comment()));
    }
    return declaration;
  }

  private Declaration.Comment renamed(Declaration.Comment comment) {
    String text =
        NAMING_TAG
            .matcher(comment.text())
            .replaceAll(
                tag ->
                    tag.group(1)
                        + WORD.matcher(tag.group(2)).replaceAll(word -> inLibrary(word.group())));
    return new Declaration.Comment(text, comment.position());
  }

  private Identifier renamed(Identifier name) {
    return new Identifier(inLibrary(name.text()), name.position());
  }
}
