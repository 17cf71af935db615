#!/usr/bin/env node
// CommonJS, because Node starts its ES module loader slowly.
const loader = `${__dirname}/../dist/load-command.cjs`;
if (!require("node:fs").existsSync(loader)) {
  console.error("error: newconfig is not built yet; run `npm ci` in its checkout");
  process.exit(2);
}
// No process.exit: on Node 24 it can wait for ever for a compiler thread that waits for a garbage collection.
require(loader)
  .runCommand(process.argv.slice(2))
  .then((status) => {
    process.exitCode = status;
  });
