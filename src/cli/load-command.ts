import fs from "node:fs";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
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

export function runCommand(argv: readonly string[]): ReturnType<Main> {
  // The cache fits only V8's default flags, so loading comes first.
  const { main } = loadCommand();
  // In a short run, Node 20's optimising compiler keeps up only without inlining. Node 24 gains nothing.
  if (process.versions.node.startsWith("20.") && argv[0] !== "lsp") setFlagsFromString("--no-turbo-inlining");
  return main(argv);
}
