package dev.entente.lsp.internal.index;

import dev.entente.compiler.bind.Binder;
import dev.entente.compiler.check.Checker;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.internal.files.IncludeNames;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Typing;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.compiler.syntax.Program;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every mention of a name in one specification. The binder says which are variables; a declaration
 * that does not parse has none, but its other names are still found.
 */
public final class NameIndex {
  /** After these a word names nothing of the program. */
  private static final Set<String> LABELS = Set.of("CoreASM", "CoreModule", "use", "debuginfo");

  private final Plugins plugins;
  private final Specification bound;
  private final boolean isTypable;
  private final GlobalNames globals;
  private final Map<String, OutlinedFile> files = new LinkedHashMap<>();
  private final Map<OutlinedFile, NavigableMap<Integer, Mention>> mentions = new HashMap<>();
  private final Map<OutlinedFile, Map<Integer, Variable>> variableUses = new HashMap<>();
  private final Map<Variable, Meaning> variables = new HashMap<>();
  private @Nullable Typing types;

  /** Indexes as much of the specification in {@code root} as can be read. */
  public static NameIndex of(Path root, Limits limits, SourceOptions options) throws IOException {
    return new NameIndex(load(root, limits, options));
  }

  /** The files and tables of a specification, without the cost of an index. */
  public static List<SourceFile> sources(Path root, Limits limits, SourceOptions options)
      throws IOException {
    return load(root, limits, options).files();
  }

  private static Program load(Path root, Limits limits, SourceOptions options) throws IOException {
    return Loader.load(root, limits, options.tolerating(), new Diagnostics());
  }

  private NameIndex(Program program) {
    plugins = program.plugins();
    for (SourceFile file : program.files()) {
      if (files.isEmpty() || !isTable(file)) {
        files.put(file.name(), new OutlinedFile(file, plugins));
      }
    }
    Diagnostics mistakes = new Diagnostics();
    bound = Binder.bind(program, mistakes, this::noteVariable);
    isTypable =
        mistakes.sorted().stream()
            .allMatch(
                found ->
                    found.code().weight() != Code.Weight.FATAL || found.code() == Code.BAD_INIT);
    globals = new GlobalNames(List.copyOf(files.values()), bound, plugins);
    files.values().forEach(this::index);
  }

  /** Whether none of the files so far includes this one, which follows all that are included. */
  private boolean isTable(SourceFile file) {
    return files.values().stream()
        .noneMatch(
            from -> from.includes().stream().anyMatch(target -> isNamed(file, target, from)));
  }

  private static boolean isNamed(SourceFile file, Lexeme target, OutlinedFile from) {
    try {
      return IncludeNames.of(
              target.text().substring(1, target.text().length() - 1), from.source().file())
          .contains(file.name());
    } catch (InvalidPathException noName) {
      return false;
    }
  }

  /** The file that an include's string means. */
  public Optional<OutlinedFile> included(Lexeme target, OutlinedFile from) {
    List<SourceFile> candidates =
        bound.files().stream().filter(file -> isNamed(file, target, from)).toList();
    return candidates.isEmpty()
        ? Optional.empty()
        : IncludeNames.among(
                candidates,
                target.text().substring(1, target.text().length() - 1),
                from.source().file())
            .map(file -> files.get(file.name()));
  }

  private void noteVariable(Position position, Variable variable) {
    OutlinedFile file = files.get(position.file().name());
    if (file != null) {
      variableUses
          .computeIfAbsent(file, key -> new HashMap<>())
          .put(file.source().offset(position.line(), position.column()), variable);
    }
  }

  private void index(OutlinedFile file) {
    mentions.put(file, new TreeMap<>());
    Set<Lexeme> declaring = new HashSet<>();
    for (OutlineEntry entry : file.entries()) {
      declaring.add(entry.name());
      declaring.addAll(entry.hasMembers() ? entry.parts() : List.of());
    }
    List<Lexeme> lexemes = file.lexemes();
    Lexeme previous = new Lexeme(Lexeme.Kind.OTHER, "", 0);
    boolean inOption = false;
    for (int i = 0; i < lexemes.size(); i++) {
      Lexeme lexeme = lexemes.get(i);
      if (lexeme.kind() == Lexeme.Kind.COMMENT) {
        if (previous.kind() == Lexeme.Kind.NAME) {
          CommentNames.types(lexeme).forEach(type -> noteKnown(file, type));
        }
        continue;
      }
      inOption = OutlinedFile.startsDeclaration(lexeme) ? lexeme.is("option") : inOption;
      if (lexeme.kind() == Lexeme.Kind.NAME
          && !inOption
          && !(previous.kind() == Lexeme.Kind.KEYWORD && LABELS.contains(previous.text()))) {
        Variable variable = variableUses.getOrDefault(file, Map.of()).get(lexeme.start());
        if (variable != null && !variable.name().equals(Machine.RESULT)) {
          Position declared = variable.position();
          Meaning meaning =
              variables.computeIfAbsent(
                  variable, key -> new Meaning(NameKind.VARIABLE, key.name(), null, key));
          note(
              file,
              lexeme,
              meaning,
              file.source().offset(declared.line(), declared.column()) == lexeme.start());
        } else {
          Meaning meaning = global(file, lexeme);
          note(
              file,
              lexeme,
              meaning,
              meaning.kind() == NameKind.UNDECLARED
                  ? previous.is("local") || isAssigned(lexemes, i)
                  : declaring.contains(lexeme));
        }
      }
      previous = lexeme;
    }
    file.entries().forEach(entry -> indexTags(file, entry));
  }

  private void indexTags(OutlinedFile file, OutlineEntry entry) {
    Lexeme doc = entry.doc();
    if (doc != null) {
      CommentNames.functions(doc).forEach(function -> noteKnown(file, function));
      for (Lexeme quoted : CommentNames.parameters(doc)) {
        entry.parts().stream()
            .filter(parameter -> parameter.text().equals(quoted.text()))
            .findFirst()
            .flatMap(parameter -> at(file, parameter.start()))
            .ifPresent(parameter -> note(file, quoted, parameter.meaning(), false));
      }
    }
  }

  /** Whether {@code :=} or {@code <-} follows a name and its arguments. */
  private static boolean isAssigned(List<Lexeme> lexemes, int name) {
    int depth = 0;
    for (Lexeme next : lexemes.subList(name + 1, lexemes.size())) {
      if (next.is("(")) {
        depth++;
      } else if (depth == 0 || OutlinedFile.startsDeclaration(next)) {
        return next.is(":=") || next.is("<-");
      } else if (next.is(")")) {
        depth--;
      }
    }
    return false;
  }

  private Meaning global(OutlinedFile file, Lexeme name) {
    return globals.meaning(GlobalNames.composed(name), file.source().file().isLibrary());
  }

  private void noteKnown(OutlinedFile file, Lexeme name) {
    Meaning meaning = global(file, name);
    if (meaning.kind() != NameKind.UNDECLARED) {
      note(file, name, meaning, false);
    }
  }

  private void note(OutlinedFile file, Lexeme name, Meaning meaning, boolean defines) {
    Mention mention = new Mention(file, name, meaning, defines);
    meaning.mentions.add(mention);
    mentionsIn(file).put(name.start(), mention);
  }

  /** The files of code, the root first. */
  public Collection<OutlinedFile> files() {
    return files.values();
  }

  public GlobalNames globals() {
    return globals;
  }

  public List<String> keywords() {
    return Lexeme.keywords(plugins);
  }

  public static Set<String> plugins() {
    return Plugins.supported();
  }

  /** A file's mentions by their offsets. */
  public NavigableMap<Integer, Mention> mentionsIn(OutlinedFile file) {
    return Objects.requireNonNull(mentions.get(file));
  }

  /** The name that a cursor is in, or touches. */
  public Optional<Mention> at(OutlinedFile file, int offset) {
    return Optional.ofNullable(mentionsIn(file).floorEntry(offset))
        .map(Map.Entry::getValue)
        .filter(mention -> offset <= mention.name().end());
  }

  /** What the checker infers for a variable, or for the values of a function or a rule. */
  public Type typeOf(Meaning meaning) {
    if (types == null) {
      types = isTypable ? Checker.allTypes(bound) : Typing.UNKNOWN;
    }
    Variable variable = meaning.variable();
    if (variable != null) {
      return types.parameters().getOrDefault(variable, variable.declared());
    }
    String aside = GlobalNames.SET_ASIDE + meaning.name();
    return types.resultOf(
        meaning.isShipped() && types.results().containsKey(aside) ? aside : meaning.name());
  }
}
