import type { Fix } from "../../../diagnostics/diagnostic.ts";
import type { DeviceStatement } from "../../../languages/devicetree/syntax/statements.ts";
import { lineAround, textOf } from "../../../source/source-file.ts";

/** Puts a statement first in a device, on a line of its own unless the device has only one. */
export function addToDevice({ at, whole }: DeviceStatement, statement: string): Fix {
  const line = lineAround(at.file, at.end);
  const indentation = /^\s*/.exec(textOf(line))?.[0];
  const hasOwnLine = /^\s*(#|$)/.test(textOf({ ...line, start: at.end })) && whole.end > line.end;
  const [place, text] = hasOwnLine ? [line.end, `\n${indentation}\t${statement}`] : [at.end, ` ${statement}`];
  return { title: `Add \`${statement}\``, edits: [{ start: place, end: place, text }] };
}

/** Undefined where that would leave the block around it with no device. */
export function wrapInChip({ whole, chip }: DeviceStatement, path: string): Fix | undefined {
  if (chip.devices.every(({ at }) => whole.start <= at.start && at.end <= whole.end)) return undefined;
  const indentation = /^\s*/.exec(textOf(lineAround(whole.file, whole.start)))?.[0];
  // A register's text is left as it is.
  const body = textOf(whole).replace(/#.*|""[^"]+""|"[^"]+"|\n(?!\n)/g, (piece) => (piece === "\n" ? "\n\t" : piece));
  const text = `chip ${path}\n${indentation}\t${body}\n${indentation}end`;
  return { title: `Put it in \`chip ${path}\``, edits: [{ start: whole.start, end: whole.end, text }] };
}
