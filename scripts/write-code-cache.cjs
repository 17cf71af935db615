// V8 caches only the functions that have run, so each bundle is put through its usual work first.
// This is plain JavaScript because the cache is valid only for a Node started without a loader's flags.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const loadBundle = require("../bin/newconfig.js");

/** The first call picks the bundle. */
async function writeCodeCache(calls) {
  const { filename, script, main } = loadBundle(calls[0]);
  for (const call of calls) {
    if ((await main(call)) !== 0) throw new Error(`newconfig ${call.join(" ")} failed`);
  }
  fs.writeFileSync(`${filename}.cache`, script.createCachedData());
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const configure = ["fixtures/example", "--out", path.join(scratch, "build")];
// The second call finds the build directory there, as a regeneration does.
writeCodeCache([configure, configure]).then(() => writeCodeCache([["lint", "fixtures/example"], configure]));
