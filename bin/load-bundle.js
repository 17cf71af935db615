// These scripts are CommonJS because Node starts its ES module loader slowly.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

/** Runs a bundle from dist/, with V8's code cache for it if the build left one. Another Node version ignores that. */
module.exports = function loadBundle(name) {
  const filename = path.join(__dirname, "..", "dist", `${name}.cjs`);
  if (!fs.existsSync(filename)) {
    fs.writeSync(2, `error: ${name} is not built yet; run \`npm install\` in ${path.dirname(__dirname)}\n`);
    process.exit(2);
  }
  const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
  const script = new vm.Script(fs.readFileSync(filename, "utf8"), { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, path.dirname(filename));
  return { script, main: bundle.exports.main };
};
