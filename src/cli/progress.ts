import { abridge } from "../source/phrases.ts";
import { printable } from "../source/terminal-text.ts";
import type { Channel } from "../terminal/channel.ts";

const CLEAR_LINE = "\r\x1b[K";

/** Passes results on. On a terminal, a line shows how far it has got while the next one is worked out. */
export function* withProgress<Result extends { readonly target: string }>(
  results: Iterable<Result> & { readonly length: number },
  channel: Channel,
  quiet = false,
): Iterable<Result> {
  const isShown = !quiet && process.env.TERM !== "dumb" && channel.isTerminal;
  let done = 0;
  for (const result of results) {
    if (isShown) channel.write(CLEAR_LINE);
    yield result;
    if (isShown) channel.write(`[${++done}/${results.length}] ${printable(abridge(result.target))}`);
  }
  if (isShown) channel.write(CLEAR_LINE);
}
