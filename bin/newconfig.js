#!/usr/bin/env node
// CommonJS, because Node starts its ES module loader slowly.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

// On Node 20 these save about 25%. One target is done before V8's compilers are, and a growing heap costs it more
// in page faults than it saves. For a whole tree, the optimising compiler keeps up only without inlining.
const ONE_TARGET =
  "--interrupt-budget=2000000 --regexp-tier-up-ticks=500 --semi-space-growth-factor=1 --no-parallel-scavenge";
const WHOLE_TREE = "--interrupt-budget=250000 --semi-space-growth-factor=16 --no-turbo-inlining";

function tuneV8(argv) {
  // Other V8 versions have other flags.
  if (!process.versions.v8.startsWith("11.") || argv[0] === "lsp" || process.permission) return;
  // node:v8 has the same function, but loads all of node:stream, which takes a tenth of a run.
  process.noDeprecation = true;
  process.binding("v8").setFlagsFromString(argv.includes("--all") ? WHOLE_TREE : ONE_TARGET);
}

/** `CONFIG [TREETOP] [--out DIR] [--quiet]`, a word to a line, where CONFIG cannot be a subcommand. */
const PLAIN_CALL = /^(?![a-z]+\n)([^-\n].*\n){1,2}((-o|--out)\n[^-\n].*\n)?((-q|--quiet)\n)?$/;

/** The usual call has a smaller bundle, which starts faster. */
function bundleFor(argv) {
  const isPlain = !argv.join("").includes("\n") && PLAIN_CALL.test(`${argv.join("\n")}\n`);
  return path.join(__dirname, "../dist", isPlain ? "plain.cjs" : "newconfig.cjs");
}

/** Runs a call's bundle with the code cache that the build left. Another Node version just ignores that. */
function loadBundle(argv) {
  const filename = bundleFor(argv);
  if (!fs.existsSync(filename)) {
    fs.writeSync(2, `error: newconfig is not built yet; run \`npm ci\` in ${path.dirname(__dirname)}\n`);
    process.exit(2);
  }
  const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
  const script = new vm.Script(fs.readFileSync(filename, "utf8"), { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, path.dirname(filename));
  return { filename, script, main: bundle.exports.main };
}

if (require.main === module) {
  const argv = process.argv.slice(2);
  // The code cache is for V8's default flags, so loading comes first.
  const { main } = loadBundle(argv);
  tuneV8(argv);
  // All output is written synchronously, so there is no need to wait for V8's background work.
  main(argv).then(process.exit);
} else {
  module.exports = loadBundle;
}
