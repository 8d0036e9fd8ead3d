"use strict";

const path = require("node:path");

/**
 * How to start the server. A jar is run by Java directly, which also works where there is no bash.
 *
 * @param {string} program the launcher, or entente.jar
 * @param {string[]} options for `entente lsp`
 * @param {Record<string, string | undefined>} environment
 * @returns {{command: string, args: string[]}}
 */
function serverCommand(program, options, environment) {
  if (!program.toLowerCase().endsWith(".jar")) {
    return { command: program, args: ["lsp", ...options] };
  }
  const java = environment.JAVA_HOME ? path.join(environment.JAVA_HOME, "bin", "java") : "java";
  return { command: java, args: ["-jar", program, "lsp", ...options] };
}

module.exports = { serverCommand };
