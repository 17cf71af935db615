#!/usr/bin/env node
// CommonJS, because Node starts its ES module loader slowly.
const loader = `${__dirname}/../dist/load-command.cjs`;
if (!require("node:fs").existsSync(loader)) {
  console.error("error: newconfig is not built yet; run `npm ci` in its checkout");
  process.exit(2);
}
// All output is written synchronously, so there is no need to wait for V8's background work.
require(loader).runCommand(process.argv.slice(2)).then(process.exit);
