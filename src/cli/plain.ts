import { type ExitStatus, onTerminal } from "../terminal/terminal.ts";
import { build } from "./commands/build.ts";

/** `CONFIG [TREETOP] [--out DIR] [--quiet]` and no more, as bin/newconfig.js has checked. That needs no parser. */
export function main(argv: readonly string[]): Promise<ExitStatus> {
  const [config, second] = argv;
  const tree = second?.startsWith("-") ? undefined : second;
  const out = argv.find((_, index) => /^(-o|--out)$/.test(argv[index - 1] ?? ""));
  const quiet = argv.some((word) => /^(-q|--quiet)$/.test(word));
  return onTerminal("newconfig", (terminal) => build(terminal, config, tree, { out, quiet }));
}
