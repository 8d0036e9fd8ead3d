"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { serverCommand } = require("../command");

test("a launcher is run as it is", () => {
  assert.deepEqual(serverCommand("My Tools/entente", ["-I", "a b"], { JAVA_HOME: "jdk" }), {
    command: "My Tools/entente",
    args: ["lsp", "-I", "a b"],
  });
});

test("a jar is run by the Java of JAVA_HOME, or else of the PATH", () => {
  assert.deepEqual(serverCommand("entente.jar", [], {}), { command: "java", args: ["-jar", "entente.jar", "lsp"] });
  assert.equal(serverCommand("entente.jar", [], { JAVA_HOME: "jdk" }).command, path.join("jdk", "bin", "java"));
});
