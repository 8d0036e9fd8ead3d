package dev.entente.compiler.bind;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.TroposPart;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads doc comments and the annotations in them. */
final class DocReader {
  private static final String CLOCK = "urn:oasis:names:tc:xacml:1.0:environment:current-";
  private static final Pattern NEXT_WORD = Pattern.compile("[ \\t]+(\\p{L}+)");
  private static final String QUOTED = "[ \\t]+\"([^\"\\n]*)\"";

  private static final String MODIFIERS = "((?:[ \\t]+(?:required|integer|dateTime)\\b)*)";

  /** What was likely meant for {@code @attribute}: later in its line, or alone in a later one. */
  private static final Pattern STRAY_MODIFIER =
      Pattern.compile(
          """
          \\A[^@\\n]*?(\\b(?:required|integer|dateTime)\\b|"?\\b(?:urn|https?):\\S+)
          |\\A[\\h,]+((?i:long|int|double|number|string|boolean|date|mandatory))[\\h*/]*$
          |(?:^[\\h*]*|@)(required|integer|dateTime)(?:\\h+(?:required|integer|dateTime))*[\\h*/]*$
          """,
          Pattern.MULTILINE | Pattern.COMMENTS);

  /** Tags of other tools that lie close to one of ours. */
  private static final Set<String> FOREIGN_TAGS = Set.of("date", "warning", "since", "replaceable");

  /**
   * A tag; then for some a word, a quoted text and modifiers, and for others one or two quoted
   * texts.
   */
  private static final Pattern TAG =
      Pattern.compile(
          "(?<![^\\s*])@(\\p{L}+)(?:(?<=@attribute|@rbac|@tropos)[ \\t]+(\\w+)(?:%1$s)?%2$s|(?<=@diagram|@says|@obligation|@data|@declares|@since|@rebuilds|@migrates|@open|@wildcard|@policy|@explains|@draws)%1$s(?:%1$s)?)?"
              .formatted(QUOTED, MODIFIERS));

  /** A tag right after punctuation, which is no part of an address and not quoted as code. */
  private static final Pattern GLUED_TAG =
      Pattern.compile("(?<=[\\p{P}&&[^*{_-]])@(\\p{L}+)\\b(?!\\.\\w)");

  private static final Pattern WORD_AT_END = Pattern.compile("(?:^|[\\s*])\\p{L}+ +\\z");
  private static final Pattern WORD_AT_START = Pattern.compile(" +\\p{Ll}");

  private static final Pattern LEADING_TAG = Pattern.compile("(?m)^[\\s*/]{0,80}@(\\p{L}+)");
  private static final Map<String, Tag> TAGS =
      Stream.of(Tag.values())
          .filter(tag -> tag != Tag.SINCE && tag != Tag.REPLACEABLE)
          .collect(Collectors.toMap(Tag::word, tag -> tag));

  /** In a user's file these are prose, as Javadoc's {@code @since} is. */
  private static final Map<String, Tag> LIBRARY_TAGS =
      Map.of(Tag.SINCE.word(), Tag.SINCE, Tag.REPLACEABLE.word(), Tag.REPLACEABLE);

  private final Diagnostics diagnostics;

  DocReader(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  Doc read(Declaration declaration) {
    Declaration.Comment comment = commentOf(declaration);
    Map<Tag, Position> tags = new EnumMap<>(Tag.class);
    Doc.Attribute attribute = null;
    RbacPart rbac = null;
    TroposPart tropos = null;
    Map<Tag, List<String>> quotes = new EnumMap<>(Tag.class);
    StringBuilder prose = new StringBuilder();
    Matcher matcher = TAG.matcher(comment.text());
    while (matcher.find()) {
      String word = matcher.group(1);
      Position position = positionIn(comment, matcher.start());
      Tag tag =
          TAGS.getOrDefault(word, position.file().isLibrary() ? LIBRARY_TAGS.get(word) : null);
      if (tag == null) {
        Spelling.nearest(word, TAGS.keySet())
            .filter(near -> !FOREIGN_TAGS.contains(word))
            .ifPresent(
                near ->
                    ignored(
                        position,
                        word,
                        "there is no such annotation",
                        Spelling.propose("@" + near)));
        continue;
      }
      String doubt = whyProse(tag, matcher, comment.text(), declaration);
      if (!doubt.isEmpty()) {
        ignored(position, word, doubt, "if you only mention the tag, put it in backquotes");
        continue;
      }
      matcher.appendReplacement(prose, "");
      if (tags.put(tag, position) != null && (tag == Tag.DATA || tag == Tag.OBLIGATION)) {
        diagnostics.report(
            Code.BAD_ANNOTATION
                .at(position, word, "is on this rule twice")
                .withHint("give the second to another rule that calls this one"));
      }
      if (tag == Tag.ATTRIBUTE) {
        attribute = attribute(matcher.group(2), matcher.group(3), matcher.group(4), position);
        checkModifier(comment.text(), matcher.end(), position);
      } else if (tag == Tag.RBAC) {
        rbac = part(RbacPart.values(), tag, matcher.group(2), position);
      } else if (tag == Tag.TROPOS) {
        tropos = part(TroposPart.values(), tag, matcher.group(2), position);
      } else if (matcher.group(5) != null) {
        quotes.put(
            tag, Stream.of(matcher.group(5), matcher.group(6)).filter(Objects::nonNull).toList());
      }
    }
    GLUED_TAG
        .matcher(comment.text())
        .results()
        .filter(glued -> TAGS.containsKey(glued.group(1)))
        .forEach(
            glued ->
                ignored(
                    positionIn(comment, glued.start()),
                    glued.group(1),
                    "there is no space before it",
                    "add one; or, if you only mention the tag, put it in backquotes"));
    String text = matcher.appendTail(prose).toString();
    return new Doc(
        text.lines()
            .map(line -> line.replaceFirst("^\\s*\\*+", "").strip())
            .collect(joining("\n"))
            .strip(),
        tags,
        attribute,
        rbac,
        tropos,
        quotes);
  }

  /**
   * Why a word that was no tag in the first release is taken for prose here, or empty if it is the
   * tag. A specification that says "the {@code @data} of a patient" must go on working.
   */
  private static String whyProse(Tag tag, Matcher found, String text, Declaration declaration) {
    return switch (tag) {
      case DATA,
          OBLIGATION,
          DECLARES,
          REBUILDS,
          MIGRATES,
          OPEN,
          WILDCARD,
          POLICY,
          EXPLAINS,
          DRAWS ->
          found.group(5) == null ? "no text in quotes follows it" : "";
      case WARNS ->
          declaration instanceof Declaration.NamedRule rule && rule.parameters().size() == 1
              ? whyMidSentence(found, text)
              : "it belongs on a rule with one parameter, the text";
      case SETTLES ->
          declaration instanceof Declaration.NamedRule rule && rule.parameters().isEmpty()
              ? whyMidSentence(found, text)
              : "it belongs on a rule without parameters";
      case DOUBTS ->
          declaration instanceof Declaration.Derived derived && derived.parameters().isEmpty()
              ? whyMidSentence(found, text)
              : "it belongs on a derived function without parameters";
      case API ->
          declaration instanceof Declaration.Domain
              ? "it belongs on a rule or a function"
              : whyMidSentence(found, text);
      default -> "";
    };
  }

  private static String whyMidSentence(Matcher found, String text) {
    String before = text.substring(Math.max(0, found.start() - 80), found.start());
    return WORD_AT_END.matcher(before).find()
            && WORD_AT_START.matcher(text).region(found.end(), text.length()).lookingAt()
        ? "it stands in the middle of a sentence"
        : "";
  }

  private static Declaration.Comment commentOf(Declaration declaration) {
    return declaration instanceof Declaration.Documented documented
        ? documented.comment()
        : new Declaration.Comment("", declaration.name().position());
  }

  private Doc.@Nullable Attribute attribute(
      @Nullable String word, @Nullable String id, @Nullable String modifiers, Position position) {
    if (id != null && !id.matches("[\\w.~:/#@+-]+")) {
      diagnostics.report(
          Code.BAD_ANNOTATION
              .at(position, "attribute", "needs a URI as its id")
              .withHint("for instance \"urn:example:clearance\""));
      return null;
    }
    List<String> words = List.of(Objects.toString(modifiers, "").strip().split("\\s+", -1));
    List<Doc.Wire> wires =
        Stream.of(Doc.Wire.INTEGER, Doc.Wire.DATE_TIME)
            .filter(wire -> words.contains(wire.word()))
            .toList();
    if (wires.size() > 1) {
      diagnostics.report(
          Code.BAD_ANNOTATION.at(position, "attribute", "is either integer or dateTime"));
      return null;
    }
    if (id != null && id.startsWith(CLOCK)) {
      checkClock(id.substring(CLOCK.length()), word, wires, position);
    }
    for (Doc.Category category : Doc.Category.values()) {
      if (category.word().equals(word)) {
        return new Doc.Attribute(
            category,
            id,
            words.contains("required"),
            wires.isEmpty() ? Doc.Wire.STANDARD : wires.get(0));
      }
    }
    diagnostics.report(
        Code.BAD_ANNOTATION
            .at(position, "attribute", "needs a category")
            .withHint("write subject, resource, action or environment after it"));
    return null;
  }

  /** A decision point supplies these attributes itself, in types that are not ours to choose. */
  private void checkClock(
      String what, @Nullable String category, List<Doc.Wire> wires, Position position) {
    boolean isRight =
        what.equals("dateTime")
            && "environment".equals(category)
            && wires.contains(Doc.Wire.DATE_TIME);
    if (!isRight && List.of("dateTime", "date", "time").contains(what)) {
      diagnostics.report(
          Code.BAD_ANNOTATION
              .at(
                  position,
                  "attribute",
                  "names the decision point's clock, which can only be read as an environment"
                      + " attribute of type dateTime")
              .withHint("write @attribute environment \"" + CLOCK + "dateTime\" dateTime"));
    }
  }

  /** Warns of a misspelt or misplaced modifier, which would otherwise pass for prose. */
  private void checkModifier(String text, int end, Position position) {
    Matcher next = NEXT_WORD.matcher(text).region(end, text.length());
    Optional<String> near =
        next.lookingAt()
            ? Spelling.nearest(next.group(1), List.of("required", "integer", "dateTime"))
            : Optional.empty();
    Matcher stray = STRAY_MODIFIER.matcher(text.substring(end));
    if (near.isPresent()) {
      ignored(
          position,
          "attribute ... " + next.group(1),
          "there is no such modifier",
          Spelling.propose(near.get()));
    } else if (stray.find()) {
      String word =
          Stream.of(stray.group(1), stray.group(2), stray.group(3))
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow();
      ignored(
          position,
          "attribute ... " + word,
          "it is read as prose",
          "keep to one line and this order: @attribute subject \"urn:example:age\" required"
              + " integer; put prose before the tag");
    }
  }

  private <P extends Enum<P>> @Nullable P part(
      P[] parts, Tag tag, @Nullable String word, Position position) {
    List<String> words =
        Stream.of(parts).map(part -> part.name().toLowerCase(Locale.ROOT)).toList();
    if (word != null && words.contains(word)) {
      return parts[words.indexOf(word)];
    }
    diagnostics.report(
        Code.BAD_ANNOTATION
            .at(position, tag.word(), "needs a part")
            .withHint("write one of " + String.join(", ", words)));
    return null;
  }

  /** The words in the quoted texts that follow a declaration's tag. */
  static List<String> words(Declaration declaration, Tag tag) {
    return has(declaration, tag)
        ? new DocReader(new Diagnostics())
            .read(declaration).quoted(tag).stream()
                .flatMap(text -> Stream.of(text.split(" +", -1)))
                .toList()
        : List.of();
  }

  /** Whether a declaration carries {@code tag}. */
  static boolean has(Declaration declaration, Tag tag) {
    return commentOf(declaration).text().contains("@" + tag.word())
        && new DocReader(new Diagnostics()).read(declaration).has(tag);
  }

  /** Warns of an annotation that starts a line of a comment which documents nothing. */
  void checkStray(Declaration.Comment comment) {
    Matcher matcher = LEADING_TAG.matcher(comment.text());
    while (matcher.find()) {
      if (TAGS.containsKey(matcher.group(1))) {
        ignored(
            positionIn(comment, matcher.start(1) - 1),
            matcher.group(1),
            "this is not the doc comment of a declaration",
            "put it in the one /** ... */ right before the declaration");
      }
    }
  }

  private void ignored(Position position, String word, String reason, String hint) {
    diagnostics.report(Code.IGNORED_ANNOTATION.at(position, word, reason).withHint(hint));
  }

  private static Position positionIn(Declaration.Comment comment, int offset) {
    String before = comment.text().substring(0, offset);
    int lineStart = before.lastIndexOf('\n') + 1;
    Position start = comment.position();
    return new Position(
        start.file(),
        start.line() + (int) before.chars().filter(c -> c == '\n').count(),
        before.codePointCount(lineStart, offset) + (lineStart == 0 ? start.column() : 1));
  }
}
