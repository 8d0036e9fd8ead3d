package dev.entente.lsp.internal.feature;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.Meaning;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.index.NameIndex;
import dev.entente.lsp.internal.index.NameKind;
import dev.entente.lsp.internal.index.OutlineEntry;
import dev.entente.lsp.internal.index.SourceText;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/** Describes the name or the tag under the mouse. */
public final class Hovers {
  private static final Pattern TAG = Pattern.compile("@\\p{L}+");
  private static final Pattern CODE_OR_MARKUP = Pattern.compile("`[^`\\n]+`|[<\\[`\\\\]");

  private Hovers() {}

  /** A hover in Markdown, or for an editor without it in plain text. */
  public static Optional<Hover> at(Cursor cursor, boolean markdown) {
    return cursor
        .mention()
        .map(
            mention -> {
              NameIndex index = cursor.analysis().index();
              Meaning meaning = mention.meaning();
              OutlineEntry entry = meaning.entry();
              String doc = entry == null ? "" : entry.documentation();
              return new Hover(
                  content(signature(meaning), Stream.of(types(index, meaning), doc), markdown),
                  mention.range());
            })
        .or(() -> tag(cursor, markdown));
  }

  static String signature(Meaning meaning) {
    OutlineEntry entry = meaning.entry();
    Optional<Builtin> builtin = builtin(meaning);
    if (entry != null) {
      return entry.header();
    }
    return builtin
        .map(
            function ->
                "%s: %s argument(s), from the plugin %s"
                    .formatted(meaning.name(), function.arity(), function.plugin()))
        .orElse(meaning.name());
  }

  private static Optional<Builtin> builtin(Meaning meaning) {
    return Builtin.named(meaning.name()).filter(function -> meaning.kind() == NameKind.BUILT_IN);
  }

  private static String types(NameIndex index, Meaning meaning) {
    return switch (meaning.kind()) {
      case RULE, DERIVED -> parametersAndResult(index, meaning);
      case VARIABLE -> "A variable that holds " + index.typeOf(meaning).phrase() + ".";
      case UNDECLARED ->
          meaning.definitions().isEmpty()
              ? "It is not declared."
              : "A function without a declaration, which holds "
                  + index.typeOf(meaning).phrase()
                  + ".";
      case BUILT_IN -> "It is part of the language.";
      default -> "";
    };
  }

  private static String parametersAndResult(NameIndex index, Meaning meaning) {
    OutlineEntry entry = Objects.requireNonNull(meaning.entry());
    List<String> lines = new ArrayList<>();
    for (Mention declaration : meaning.definitions()) {
      for (Lexeme parameter :
          declaration.name().equals(entry.name()) ? entry.parts() : List.<Lexeme>of()) {
        index
            .at(declaration.file(), parameter.start())
            .map(Mention::meaning)
            .filter(found -> found.kind() == NameKind.VARIABLE)
            .ifPresent(
                found ->
                    lines.add("- `%s`: %s".formatted(found.name(), index.typeOf(found).phrase())));
      }
    }
    Type result = index.typeOf(meaning);
    if (result != Type.Basic.ANY && result != Type.Basic.NOTHING) {
      lines.add("- gives " + result.phrase());
    }
    return String.join("\n", lines);
  }

  private static Optional<Hover> tag(Cursor cursor, boolean markdown) {
    SourceText source = cursor.file().source();
    return cursor.lexeme().filter(comment -> comment.text().startsWith("/**")).stream()
        .flatMap(doc -> TAG.matcher(source.text()).region(doc.start(), doc.end()).results())
        .filter(word -> word.start() <= cursor.offset() && cursor.offset() <= word.end())
        .flatMap(
            word ->
                TagHelp.offered().stream()
                    .filter(tag -> word.group().equals("@" + tag.word()))
                    .map(
                        tag ->
                            new Hover(
                                content(word.group(), Stream.of(TagHelp.of(tag)), markdown),
                                source.range(word.start(), word.end()))))
        .findFirst();
  }

  /** A doc comment stays text: it can make no link, image or HTML. Backquotes mark code. */
  private static MarkupContent content(String code, Stream<String> paragraphs, boolean markdown) {
    String prose =
        paragraphs
            .filter(paragraph -> !paragraph.isEmpty())
            .map(paragraph -> "\n\n" + paragraph)
            .collect(Collectors.joining());
    if (!markdown) {
      return new MarkupContent(MarkupKind.PLAINTEXT, code + prose);
    }
    String escaped =
        CODE_OR_MARKUP
            .matcher(prose)
            .replaceAll(found -> found.group().length() == 1 ? "\\\\$0" : "$0");
    return new MarkupContent(MarkupKind.MARKDOWN, "```casm\n" + code + "\n```" + escaped);
  }
}
