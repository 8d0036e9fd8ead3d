package dev.entente.compiler.parse;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmParser;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Identifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree of a declaration. */
final class DeclarationBuilder {
  private final Tokens tokens;
  private final Diagnostics diagnostics;
  private final StatementBuilder statements;
  private final ExpressionBuilder expressions;

  DeclarationBuilder(Tokens tokens, NestingLimit nesting, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.tokens = tokens;
    this.statements = new StatementBuilder(tokens, nesting);
    this.expressions = statements.expressions;
  }

  /** The declaration, unless the loader has already dealt with it. */
  Optional<Declaration> build(CasmParser.DeclarationContext tree) {
    Token first = tree.start;
    Declaration built = null;
    if (tree instanceof CasmParser.HeadingContext heading) {
      built =
          new Declaration.Heading(
              name(heading.ID()), first.getText().equals("CoreModule"), tokens.docBefore(first));
    } else if (tree instanceof CasmParser.UseContext use) {
      built = new Declaration.Use(name(use.ID()));
    } else if (tree instanceof CasmParser.OptionContext property && property.property != null) {
      return PropertyDeclarations.build(property, tokens, expressions, diagnostics);
    } else if (tree instanceof CasmParser.InitContext init) {
      built = new Declaration.Init(name(init.ID()));
    } else if (tree instanceof CasmParser.OptionContext option) {
      String key = option.ID().stream().map(TerminalNode::getText).collect(joining("."));
      String value = option.term() == null ? "" : option.term().getText().replaceAll("^\"|\"$", "");
      built = new Declaration.Option(new Identifier(key, name(option.ID(0)).position()), value);
    } else if (tree instanceof CasmParser.DomainContext domain) {
      built =
          new Declaration.Domain(
              name(domain.ID()),
              first.getText().equals("enum"),
              statements.names(domain.names()),
              tokens.docBefore(first));
    } else if (tree instanceof CasmParser.FunctionContext function) {
      built =
          function.derived() != null
              ? derived(function.derived(), first)
              : stored(function.stored(), first);
    } else if (tree instanceof CasmParser.BareDerivedContext bare) {
      built = derived(bare.derived(), first);
    } else if (tree instanceof CasmParser.RuleDefinitionContext rule) {
      built =
          new Declaration.NamedRule(
              name(rule.ID()),
              parameters(rule.parameters()),
              statements.visit(rule.statement()),
              tokens.docBefore(first));
    }
    return Optional.ofNullable(built);
  }

  private Declaration derived(CasmParser.DerivedContext tree, Token first) {
    return new Declaration.Derived(
        name(tree.ID()),
        parameters(tree.parameters()),
        expressions.visit(tree.term()),
        tokens.docBefore(first));
  }

  private Declaration stored(CasmParser.StoredContext tree, Token first) {
    return new Declaration.Stored(
        name(tree.ID()),
        tree.kind == null ? "controlled" : tree.kind.getText(),
        tree.domain.stream().map(this::type).toList(),
        type(tree.range),
        expressions.optional(tree.term()),
        tree.lazy != null,
        tokens.docBefore(first));
  }

  /** A range of numbers counts as {@code NUMBER}. */
  private Declaration.TypeMention type(CasmParser.TypeContext tree) {
    List<String> names = new ArrayList<>();
    names.add(tree.ID() == null ? "NUMBER" : name(tree.ID()).text());
    names.addAll(tokens.memberTypeAfter(tree.stop));
    return new Declaration.TypeMention(names, tokens.position(tree.start));
  }

  private List<Declaration.Parameter> parameters(CasmParser.@Nullable ParametersContext tree) {
    List<Declaration.Parameter> parameters = new ArrayList<>();
    if (tree != null && tree.names() != null) {
      for (TerminalNode id : tree.names().ID()) {
        List<String> type = tokens.parameterTypeAfter(id.getSymbol());
        Identifier name = name(id);
        parameters.add(
            new Declaration.Parameter(
                name, type.isEmpty() ? null : new Declaration.TypeMention(type, name.position())));
      }
    }
    return parameters;
  }

  private Identifier name(TerminalNode id) {
    return tokens.identifier(id.getSymbol());
  }
}
