// Builds dist/: the bundles, their types, and V8's code cache for the command.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { generateSources } from "./generate-sources.ts";

const manifest = JSON.parse(fs.readFileSync("package.json", "utf8")) as { dependencies: Record<string, string> };

/** Commander loads this only for subcommands that are programs of their own. We have none, and it costs 5 ms. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'exports.spawn = (...call) => require("child_process").spawn(...call);',
    }));
  },
};

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  external: Object.keys(manifest.dependencies),
  metafile: true,
  logLevel: "warning",
};

async function bundle(): Promise<string[]> {
  const results = await Promise.all([
    build({
      ...common,
      format: "cjs",
      entryPoints: { newconfig: "src/cli/main.ts", llgen: "src/llgen/cli/main.ts", lsp: "src/lsp/server.ts" },
      outExtension: { ".js": ".cjs" },
      define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
      banner: { js: '"use strict";' },
      plugins: [lazyChildProcess],
    }),
    // Split, so that a program which imports both llgen and its runtime gets one ParseError class.
    build({
      ...common,
      format: "esm",
      splitting: true,
      entryPoints: {
        index: "src/index.ts",
        "llgen-api": "src/llgen/index.ts",
        "llgen-runtime": "src/llgen/runtime/index.ts",
      },
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
}

/** Libraries on the start-up path are bundled, so their licences must travel with the bundles. */
function writeLicences(inputs: readonly string[]): void {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []));
  const notices = [...packages].sort().map((directory) => {
    const licence = fs.readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    return `${directory.split("/").at(-1)}\n\n${fs.readFileSync(`${directory}/${licence}`, "utf8")}`;
  });
  fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join("\n----\n\n"));
}

generateSources();
fs.rmSync("dist", { recursive: true, force: true });
writeLicences(await bundle());
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"], {
  stdio: "inherit",
});
execFileSync(process.execPath, ["scripts/write-code-cache.cjs"], { stdio: ["ignore", "ignore", "inherit"] });
