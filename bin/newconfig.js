#!/usr/bin/env node
const { main } = require("./load-bundle.js")("newconfig");
const argv = process.argv.slice(2);

// On Node 20 these save 20 to 25%. One target is done before the optimising compiler is, and a growing heap costs
// it more in page faults than it saves. For a whole tree, that compiler keeps up only without inlining.
// They come after loading, since the code cache is for the default flags, and other V8 versions have other flags.
const ONE_TARGET = "--interrupt-budget=2000000 --semi-space-growth-factor=1 --no-parallel-scavenge";
const WHOLE_TREE = "--interrupt-budget=250000 --semi-space-growth-factor=16 --no-turbo-inlining";
if (process.versions.v8.startsWith("11.") && argv[0] !== "lsp") {
  require("node:v8").setFlagsFromString(argv.includes("--all") ? WHOLE_TREE : ONE_TARGET);
}

// All output is written synchronously, so there is no need to wait for V8's background work.
main(argv).then(process.exit);
