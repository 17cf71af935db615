import fs from "node:fs";
import { createRequire } from "node:module";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type FormatOptions, formatWithNotes } from "../diagnostics/format.ts";
import { type Paint, painter, printable, printableLines } from "../source/terminal-text.ts";
import { abridge } from "../source/wording.ts";

/** JSON leaves some characters raw that a terminal would obey. */
export function jsonText(value: unknown, indent = 0): string {
  const text =
    JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item), indent) ?? "null";
  return text.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Standard output or error. It writes directly, as setting up Node's streams takes several milliseconds. */
export class Channel {
  private readonly descriptor: number;
  private closed = false;
  private terminal: boolean | undefined;

  constructor(descriptor: 1 | 2) {
    this.descriptor = descriptor;
  }

  get isTerminal(): boolean {
    // Loading node:tty is slow too, and only a character device can be a terminal.
    this.terminal ??=
      fs.fstatSync(this.descriptor).isCharacterDevice() &&
      (createRequire(import.meta.filename)("node:tty") as typeof import("node:tty")).isatty(this.descriptor);
    return this.terminal;
  }

  get isClosed(): boolean {
    return this.closed;
  }

  get color(): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (NO_COLOR) return false;
    return FORCE_COLOR ? FORCE_COLOR !== "0" : TERM !== "dumb" && this.isTerminal;
  }

  get paint(): Paint {
    return painter(this.color);
  }

  /** Once the reader has gone, as `head` does, the rest is dropped and the work goes on. */
  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length && !this.closed; ) {
      try {
        done += fs.writeSync(this.descriptor, bytes, done);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        else this.closed = true;
        if (code !== "EAGAIN" && code !== "EPIPE" && code !== "ECONNRESET") throw error;
      }
    }
  }

  /** For text that may hold anything from a file. */
  writeLines(lines: readonly string[]): void {
    if (lines.length > 0) this.write(`${printableLines(lines.join("\n"))}\n`);
  }

  writeJson(value: unknown): void {
    this.write(`${jsonText(value, 2)}\n`);
  }

  writeDiagnostic(diagnostic: Diagnostic, notes: readonly string[] = []): void {
    const options: FormatOptions = { color: this.color, relativeTo: process.cwd() };
    this.write(`${formatWithNotes(diagnostic, notes, options)}\n`);
  }
}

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
