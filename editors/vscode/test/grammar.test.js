"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const root = path.join(__dirname, "../../..");
const grammarFile = path.join(__dirname, "../syntaxes/casm.tmLanguage.json");
const loaded = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(grammarFile, "utf8"), grammarFile),
}).loadGrammar("source.casm");

/**
 * Each token's text and innermost scope, and whether something is still open at the end.
 *
 * @param {string} text
 */
async function colour(text) {
  const grammar = await loaded;
  assert.ok(grammar);
  /** @type {Map<string, string>} */
  const scopes = new Map();
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    for (const token of tokens) {
      scopes.set(line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)?.replace(/\.casm$/, "") ?? "");
    }
    stack = ruleStack;
  }
  return { scopes, isOpen: stack.depth > 1 };
}

for (const [text, token, scope] of [
  ["CoreASM Ward", "Ward", "entity.name.namespace"],
  ["rule Überweisen(x) = skip", "Überweisen", "entity.name.function"],
  ["function monitored heat : -> NUMBER", "heat", "entity.name.function"],
  ["function monitored heat : -> NUMBER", "monitored", "storage.modifier"],
  ["function staticLoad : -> NUMBER", "staticLoad", "entity.name.function"],
  ["function derived Safe = true", "Safe", "entity.name.function"],
  ["universe Ärzte = {a}", "Ärzte", "entity.name.type"],
  ["x := größein + ifé", "größein", "variable.other"],
  ["x := größein + ifé", "ifé", "variable.other"],
  ["x := bed2", "bed2", "variable.other"],
  ["forall n in [1..2.5] do skip", "1", "constant.numeric"],
  ["forall n in [1..2.5] do skip", "2.5", "constant.numeric"],
  ["if(x) then program(self) := @Run", "if", "keyword.control"],
  ["if(x) then program(self) := @Run", "@Run", "entity.name.function"],
  ['print "a \\" // rule" skip', " // rule", "string.quoted.double"],
  ['print "a \\" // rule" skip', "skip", "keyword.control"],
  ["/**\n * @invariant\n */", "@invariant", "storage.type.annotation"],
  ["/** mail ann@name.org */", " mail ann@name.org ", "comment.block.documentation"],
  ["/* @invariant */", " @invariant ", "comment.block"],
  ["/**/ skip", "skip", "keyword.control"],
  ["rule R(who /* : SET of Agents */) = skip", "SET of Agents", "entity.name.type"],
]) {
  test(`in ${JSON.stringify(text)}, ${token} is ${scope}`, async () => {
    assert.equal((await colour(text)).scopes.get(token), scope);
  });
}

test("every keyword of the parser is coloured", async () => {
  const parser = path.join(root, "compiler/src/main/antlr4/dev/entente/compiler/parse/generated/Casm.g4");
  // The one-letter operators of a property, and "check", are names everywhere else.
  const keywords = [...fs.readFileSync(parser, "utf8").matchAll(/'([A-Za-z]{2,})'/g)].map((found) => found[1]);
  assert.ok(keywords.length > 80);
  for (const keyword of keywords) {
    const { scopes } = await colour(keyword === "check" ? "check property" : keyword);
    assert.match(scopes.get(keyword) ?? "", /^(keyword|storage|constant\.language|variable\.language)/, keyword);
  }
});

test("no comment or string stays open in the library", async () => {
  const names = fs.readFileSync(path.join(root, "library/index.txt"), "utf8").trim().split("\n");
  for (const name of names) {
    assert.equal((await colour(fs.readFileSync(path.join(root, "library", name), "utf8"))).isOpen, false, name);
  }
  assert.equal((await colour('print "open')).isOpen, true);
});
