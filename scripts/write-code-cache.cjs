// V8 caches only the functions that have run, so the command is put through its usual work first.
// This is plain JavaScript because the cache is valid only for a Node started without a loader's flags.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

async function writeCodeCache() {
  const { script, main } = require("../bin/newconfig.js")();
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-"));
  const configure = ["fixtures/example", "--out", path.join(scratch, "build")];
  try {
    for (const call of [configure, configure]) {
      if ((await main(call)) !== 0) throw new Error(`newconfig ${call.join(" ")} failed`);
    }
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  fs.writeFileSync("dist/newconfig.cjs.cache", script.createCachedData());
}

writeCodeCache();
