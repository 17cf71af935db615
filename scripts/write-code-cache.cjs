// V8 caches only the functions that have run, so the command is put through its usual work first.
// This is plain JavaScript because the cache is valid only for a Node started without a loader's flags.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { loadCommand } = require("../dist/load-command.cjs");

async function writeCodeCache(calls) {
  const { main, saveCache } = loadCommand();
  for (const call of calls) {
    if ((await main(call)) !== 0) throw new Error(`newconfig ${call.join(" ")} failed`);
  }
  saveCache();
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const old = ["fixtures/example", "--out", path.join(scratch, "old")];
const modern = ["BOARD_ACME_WREN", "fixtures/modern", "--out", path.join(scratch, "modern")];
// The second call finds the build directory there, as a regeneration does.
writeCodeCache([old, old, modern, modern]);
