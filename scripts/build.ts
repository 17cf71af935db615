// Builds dist/: the bundles, their types, and V8's code cache for the command.
// The package has no dependencies: that starts faster, and npm loses them in a global install from a git URL.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { COMMAND_BUNDLE, COMMAND_FINGERPRINT } from "../src/installation.ts";
import { generateSources } from "./generate-sources.ts";

/** Stand-ins for Node's own modules. Each saves the command a millisecond or more at every start. */
const QUICK_BUILT_INS: Record<string, string> = {
  // These are slow to load, and not every run calls them.
  "node:child_process": `export const spawn = (...call) => require("child_process").spawn(...call);
    export const spawnSync = (...call) => require("child_process").spawnSync(...call);`,
  "node:module": 'export const createRequire = (file) => require("module").createRequire(file);',
  "node:os": 'export const tmpdir = () => require("os").tmpdir(), hostname = () => require("os").hostname();',
  "node:v8": 'export const setFlagsFromString = (flags) => require("v8").setFlagsFromString(flags);',
  // A default import would otherwise copy each of their properties.
  "node:fs": 'export default require("fs");',
  "node:path": 'export default require("path");',
  "node:vm": 'export default require("vm");',
};

const quickBuiltIns: Plugin = {
  name: "quick-built-ins",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      path === "node:child_process" || (kind === "import-statement" && path in QUICK_BUILT_INS)
        ? { path, namespace: "quick" }
        : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "quick" }, ({ path }) => ({ contents: QUICK_BUILT_INS[path] }));
  },
};

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
};

const commonJs: BuildOptions = {
  ...common,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
};

async function bundle(): Promise<string[]> {
  const results = await Promise.all([
    // One function expression, for load-command.ts. `--readable` keeps names for a profile.
    build({
      ...commonJs,
      entryPoints: { newconfig: "src/cli/main.ts" },
      banner: { js: '(function (module, require, __filename, __dirname) { "use strict";' },
      footer: { js: "})" },
      plugins: [quickBuiltIns],
      minify: !process.argv.includes("--readable"),
    }),
    build({ ...commonJs, entryPoints: { "load-command": "src/cli/load-command.ts" }, plugins: [quickBuiltIns] }),
    build({ ...commonJs, entryPoints: { make: "src/make/main.ts" } }),
    build({
      ...commonJs,
      entryPoints: { lsp: "src/lsp/server.ts", ejs: "src/render/ejs.ts", pages: "src/survey/report/pages.ts" },
    }),
    // Split, so that a program which imports both llgen and its runtime gets one ParseError class.
    build({
      ...common,
      format: "esm",
      splitting: true,
      // Bundled CommonJS libraries need a `require` for Node's own modules.
      banner: {
        js: 'import { createRequire as requireFor } from "node:module";\nconst require = requireFor(import.meta.url);',
      },
      entryPoints: {
        index: "src/index.ts",
        llgen: "src/llgen/cli/main.ts",
        "llgen-api": "src/llgen/index.ts",
        "llgen-runtime": "src/llgen/runtime/index.ts",
      },
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
}

/** The C parser is copied as its makers built it. The loader finds its .wasm file beside itself. */
function copyCParser(): string[] {
  const files = [
    "node_modules/web-tree-sitter/web-tree-sitter.cjs",
    "node_modules/web-tree-sitter/web-tree-sitter.wasm",
    "node_modules/tree-sitter-c/tree-sitter-c.wasm",
  ];
  for (const file of files) fs.writeFileSync(path.join("dist", path.basename(file)), fs.readFileSync(file));
  return files;
}

/** So is SQLite. Its loader is CommonJS, which in dist/ its name must say. */
function copySqlite(): string[] {
  const stem = "node_modules/node-sqlite3-wasm/dist/node-sqlite3-wasm";
  fs.writeFileSync("dist/node-sqlite3-wasm.cjs", fs.readFileSync(`${stem}.js`));
  fs.writeFileSync("dist/node-sqlite3-wasm.wasm", fs.readFileSync(`${stem}.wasm`));
  return [`${stem}.js`];
}

/** Every library is bundled, so its licence must travel with the bundles. */
function writeLicences(inputs: readonly string[]): void {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...packages].sort().map((directory) => {
    const licence = fs.readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    return `${directory.split("node_modules/").at(-1)}\n\n${fs.readFileSync(`${directory}/${licence}`, "utf8")}`;
  });
  fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join("\n----\n\n"));
}

/** The compiler declares every module, and only those that the public ones mention are kept. */
function writeTypes(): void {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"], {
    stdio: "inherit",
  });
  const needed = new Set(["index.d.ts", "llgen/index.d.ts"]);
  for (const name of needed) {
    const text = fs.readFileSync(path.join("dist/all-types", name), "utf8");
    for (const [, module] of text.matchAll(/"(\.[^"]*)\.ts"/g))
      needed.add(path.join(path.dirname(name), `${module}.d.ts`));
    fs.cpSync(path.join("dist/all-types", name), path.join("dist/types", name));
  }
  fs.rmSync("dist/all-types", { recursive: true });
}

generateSources();
fs.rmSync("dist", { recursive: true, force: true });
writeLicences([...(await bundle()), ...copyCParser(), ...copySqlite()]);
for (const name of ["record.mk", "record.sh"]) fs.copyFileSync(`src/make/${name}`, `dist/${name}`);
fs.writeFileSync(
  COMMAND_FINGERPRINT,
  `${createHash("sha256").update(fs.readFileSync(COMMAND_BUNDLE)).digest("hex")}\n`,
);
writeTypes();
execFileSync(process.execPath, ["scripts/write-code-cache.cjs"], { stdio: ["ignore", "ignore", "inherit"] });
