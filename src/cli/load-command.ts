import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { COMMAND_BUNDLE } from "../installation.ts";

type Main = typeof import("./main.ts").main;

/**
 * Node accepts the code cache of another release with the same V8, and then crashes.
 * So the cache is named after the very binary that wrote it, and no other one finds it.
 */
function cacheFile(): string {
  const { version, platform, arch, execPath } = process;
  const size = fs.statSync(execPath, { throwIfNoEntry: false })?.size;
  return `${COMMAND_BUNDLE}.${version}-${platform}-${arch}-${size}.cache`;
}

/** Runs the command's bundle. `saveCache` keeps the code that V8 has compiled by then, for later starts. */
export function loadCommand(): { main: Main; saveCache(): void } {
  const cache = cacheFile();
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new vm.Script(fs.readFileSync(COMMAND_BUNDLE, "utf8"), { filename: COMMAND_BUNDLE, cachedData });
  const bundle = { exports: {} as { main: Main } };
  script.runInThisContext()(bundle, require, COMMAND_BUNDLE, path.dirname(COMMAND_BUNDLE));
  return { main: bundle.exports.main, saveCache: () => fs.writeFileSync(cache, script.createCachedData()) };
}
