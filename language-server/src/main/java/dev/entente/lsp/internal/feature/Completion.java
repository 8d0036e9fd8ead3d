package dev.entente.lsp.internal.feature;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.TroposPart;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.Meaning;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.index.NameIndex;
import dev.entente.lsp.internal.index.NameKind;
import dev.entente.lsp.internal.index.OutlineEntry;
import dev.entente.lsp.internal.workspace.Workspace;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Proposes what may stand at the cursor. It goes by tokens, so the file need not parse. */
public final class Completion {
  private static final Pattern FILE =
      Pattern.compile("(?:(?<![\\p{L}\\p{Nd}_])include|(@data))\\s*\"([^\"]*)$");
  private static final Pattern AFTER_TAG =
      Pattern.compile(
          "@(attribute|rbac|tropos)\\h+(\\w+\\h+(?:\"[^\"]*\"\\h+)?(?:(?:required|integer|dateTime)\\h+)*)?$");
  private static final Pattern IN_TYPE =
      Pattern.compile("/\\*\\s*(?::\\s*|(?::\\s*\\w+\\s+)?of\\s+)(?:\\w+\\s+of\\s+)*$");

  private final Workspace workspace;
  private final Cursor cursor;
  private final NameIndex index;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  /** Where the text starts that a proposal replaces. */
  private int start;

  private Completion(Workspace workspace, Cursor cursor) {
    this.workspace = workspace;
    this.cursor = cursor;
    this.index = cursor.analysis().index();
    String text = cursor.file().source().text();
    start = cursor.offset();
    while (start > 0 && Character.isUnicodeIdentifierPart(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
  }

  /**
   * The proposals, the likeliest first. The editor filters them by what is typed.
   *
   * @param trigger the character whose typing asked for them, or null
   */
  public static List<CompletionItem> at(
      Workspace workspace, Cursor cursor, @Nullable String trigger) {
    Completion completion = new Completion(workspace, cursor);
    completion.propose(trigger == null || trigger.equals("@"));
    return List.copyOf(completion.items.values());
  }

  private void propose(boolean wantsWords) {
    Matcher file = FILE.matcher(cursor.before());
    Lexeme around = cursor.lexeme().orElse(new Lexeme(Lexeme.Kind.OTHER, "", 0));
    boolean isLineComment = around.kind() == Lexeme.Kind.COMMENT && around.text().startsWith("//");
    if (isLineComment && cursor.offset() <= around.end()) {
      return;
    }
    if (file.find()) {
      start = cursor.offset() - file.group(2).length();
      FileNames.of(workspace, cursor, file.group(2), file.group(1) != null)
          .forEach(
              name ->
                  add(
                      name,
                      name.endsWith("/") ? CompletionItemKind.Folder : CompletionItemKind.File));
    } else if (!wantsWords) {
      return;
    } else if ((around.kind() == Lexeme.Kind.COMMENT && cursor.offset() < around.end())
        || followsOpen("/*")) {
      inComment();
    } else if (!(around.kind() == Lexeme.Kind.STRING && cursor.offset() < around.end())
        && !followsOpen("\"")) {
      inCode();
    }
  }

  /** Whether a comment or a string was opened before the cursor, and is never closed. */
  private boolean followsOpen(String opening) {
    return cursor.file().lexemes().stream()
        .anyMatch(one -> one.start() < cursor.offset() && one.is(opening));
  }

  private void inComment() {
    String line = cursor.before();
    String before = line.substring(0, line.length() - (cursor.offset() - start));
    Matcher tag = AFTER_TAG.matcher(before);
    if (before.matches("(?s)(.*[\\s*])?@")) {
      TagHelp.offered()
          .forEach(
              one ->
                  add(one.word(), CompletionItemKind.Keyword)
                      .setDetail(TagHelp.of(one).replace("`", "")));
    } else if (tag.find()) {
      wordsAfter(tag.group(1), tag.group(2) == null)
          .forEach(word -> add(word, CompletionItemKind.Keyword));
    } else if (IN_TYPE.matcher(before).find()) {
      addGlobals(
          meaning ->
              meaning.kind() == NameKind.ENUM
                  || meaning.kind() == NameKind.UNIVERSE
                  || (meaning.kind() == NameKind.BUILT_IN
                      && meaning.name().matches("[A-Z_]+|Agents")
                      && Builtin.named(meaning.name()).isEmpty()));
    }
  }

  private static Stream<String> wordsAfter(String tag, boolean isFirst) {
    if (!isFirst) {
      return tag.equals("attribute")
          ? Stream.of("required", "integer", "dateTime")
          : Stream.empty();
    }
    Enum<?>[] words =
        tag.equals("attribute")
            ? Doc.Category.values()
            : tag.equals("rbac") ? RbacPart.values() : TroposPart.values();
    return Stream.of(words).map(word -> word.name().toLowerCase(Locale.ROOT));
  }

  private void inCode() {
    List<Lexeme> lexemes = cursor.file().lexemes();
    int last = cursor.file().indexAt(start - 1);
    Lexeme previous = last < 0 ? new Lexeme(Lexeme.Kind.OTHER, "", 0) : lexemes.get(last);
    if (previous.is("use")) {
      NameIndex.plugins().forEach(plugin -> add(plugin, CompletionItemKind.Module));
    } else if (previous.is("init")) {
      addGlobals(
          meaning ->
              meaning.kind() == NameKind.RULE
                  && Objects.requireNonNull(meaning.entry()).parts().isEmpty());
    } else if (previous.is("@") || previous.is("ruleelement")) {
      addGlobals(meaning -> meaning.kind() == NameKind.RULE);
      addGlobals(
          meaning -> meaning.kind() == NameKind.DERIVED || meaning.kind() == NameKind.FUNCTION);
    } else {
      addVariables();
      addGlobals(meaning -> true);
      index.keywords().forEach(keyword -> add(keyword, CompletionItemKind.Keyword));
    }
  }

  /** The earlier variables of this declaration. Where it does not parse, they look undeclared. */
  private void addVariables() {
    cursor
        .file()
        .entryAt(start)
        .ifPresent(
            entry -> {
              for (Mention earlier :
                  index.mentionsIn(cursor.file()).subMap(entry.start(), start).values()) {
                NameKind kind = earlier.meaning().kind();
                if (kind == NameKind.VARIABLE || kind == NameKind.UNDECLARED) {
                  add(earlier.name().text(), CompletionItemKind.Variable);
                }
              }
            });
  }

  private void addGlobals(Predicate<Meaning> wanted) {
    Comparator<Meaning> internalLast =
        Comparator.comparing(
            meaning ->
                meaning.entry() != null
                    && meaning.isShipped()
                    && meaning.entry().documentation().contains("@internal"));
    index.globals().visible().stream()
        .filter(wanted)
        .sorted(internalLast)
        .forEach(
            meaning -> {
              CompletionItem item = add(meaning.name(), itemKind(meaning.kind()));
              item.setDetail(Hovers.signature(meaning));
              OutlineEntry entry = meaning.entry();
              if (entry != null && entry.doc() != null) {
                item.setDocumentation(entry.documentation());
              }
            });
  }

  private static CompletionItemKind itemKind(NameKind kind) {
    return switch (kind) {
      case RULE -> CompletionItemKind.Method;
      case DERIVED, BUILT_IN -> CompletionItemKind.Function;
      case UNIVERSE -> CompletionItemKind.Class;
      case ENUM -> CompletionItemKind.Enum;
      case MEMBER -> CompletionItemKind.EnumMember;
      default -> CompletionItemKind.Field;
    };
  }

  private CompletionItem add(String label, CompletionItemKind kind) {
    int rank = items.size();
    return items.computeIfAbsent(
        label,
        key -> {
          CompletionItem item = new CompletionItem(label);
          item.setKind(kind);
          item.setSortText(Integer.toString(1_000_000 + rank));
          item.setTextEdit(
              Either.forLeft(
                  new TextEdit(cursor.file().source().range(start, cursor.offset()), label)));
          return item;
        });
  }
}
