"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { serverCommand } = require("./command");

/** @type {LanguageClient | undefined} */
let client;

/** The last restart. The next waits for it, so that only one server runs. */
let restarted = Promise.resolve();

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.{casm,coreasm,csv,tsv}");
  const output = vscode.window.createOutputChannel("Entente");
  const restart = () => (restarted = restarted.then(stop).then(() => start(watcher, output)));
  context.subscriptions.push(
    watcher,
    output,
    vscode.commands.registerCommand("entente.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("entente")) {
        void restart();
      }
    }),
  );
  return restart();
}

/**
 * @param {vscode.FileSystemWatcher} watcher
 * @param {vscode.OutputChannel} output
 */
async function start(watcher, output) {
  const settings = vscode.workspace.getConfiguration("entente");
  const server = serverCommand(settings.get("path", "entente"), settings.get("arguments", []), process.env);
  client = new LanguageClient("entente", "Entente", server, {
    documentSelector: [
      { language: "casm", scheme: "file" },
      { language: "casm", scheme: "untitled" },
    ],
    synchronize: { fileEvents: watcher },
    outputChannel: output,
  });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `Cannot start "${server.command}". Set entente.path to Entente's launcher or to entente.jar.`,
    );
  }
}

async function stop() {
  try {
    await client?.stop();
  } catch {
    // A server that never started, or has crashed, has nothing to stop.
  }
  client = undefined;
}

module.exports = { activate, deactivate: stop };
