"use strict";
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
let lastRestart = Promise.resolve();

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

async function start() {
  await deactivate();
  if (!workspace.isTrusted) return;
  const settings = workspace.getConfiguration("mdt");
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  const [command, ...args] = [settings.get("path"), "lsp", ...settings.get("arguments")].map(word => shell ? `"${word}"` : word);
  client = new LanguageClient("mdt", "mdt", { command, args, options: { shell } }, {
    documentSelector: [{ language: "mdtf" }, { language: "mdt" }],
  });
  await client.start();
}

/** The client itself tells the user why it did not start. */
function restart() {
  lastRestart = lastRestart.then(start).catch(() => {});
}

function activate(context) {
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(change => change.affectsConfiguration("mdt") && restart()));
  restart();
}

module.exports = { activate, deactivate };
