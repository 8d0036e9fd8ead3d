"use strict";

// Bundles the extension with its client library, and packs it as target/entente.vsix.

const fs = require("node:fs");
const path = require("node:path");
const { createVSIX } = require("@vscode/vsce");
const esbuild = require("esbuild");

const target = path.join(__dirname, "target");

const { metafile } = esbuild.buildSync({
  absWorkingDir: __dirname,
  entryPoints: ["extension.js"],
  outdir: target,
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node18",
  metafile: true,
});

// The bundled libraries' licences must travel with their code.
const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []),
);
const licences = ["../..", ...libraries].map((folder) => {
  const home = path.resolve(__dirname, folder);
  const name = fs.readdirSync(home).find((file) => /^licen[cs]e/i.test(file));
  if (!name) {
    throw new Error(`${home} has no licence`);
  }
  return `== ${libraries.has(folder) ? path.basename(home) : "Entente"} ==\n\n${fs.readFileSync(path.join(home, name), "utf8")}`;
});
fs.writeFileSync(path.join(target, "LICENSE.txt"), licences.join("\n"));

void createVSIX({
  cwd: __dirname,
  packagePath: path.join(target, "entente.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
