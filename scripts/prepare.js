// npm runs this after `npm ci` in a checkout, before `npm pack`, and in its own clone of a git URL.
// It is plain JavaScript because the build's tools may not be installed yet.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

// `npm pack --json` keeps standard output to itself.
const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

/**
 * For `npm install -g GIT_URL`, npm means to install the clone's own dependencies, but passes -g on. That puts a
 * link to the temporary clone where the package is about to be unpacked, and the link soon dangles.
 */
function removeLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_config_cache: cache } = process.env;
  if (!prefix || !cache || !fs.existsSync(cache) || !process.cwd().startsWith(fs.realpathSync(cache) + path.sep))
    return;
  const installed = path.join(prefix, "lib/node_modules/newconfig");
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== process.cwd()) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
}

removeLinkToTemporaryClone();
if (!fs.existsSync("node_modules/tsx")) run("npm ci --global=false --location=project --include=dev --ignore-scripts");
run("npm run build --global=false --location=project");
