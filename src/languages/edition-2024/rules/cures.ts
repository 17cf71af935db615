import type { Cure } from "../../../source/diagnostic.ts";
import { lineAround, textOf } from "../../../source/source-file.ts";
import type { DeviceStatement } from "../../devicetree/syntax/statements.ts";

/** Puts a statement first in a device, on a line of its own unless the device has only one. */
export function addToDevice({ at, whole }: DeviceStatement, statement: string): Cure {
  const line = lineAround(at.file, at.end);
  const indentation = /^\s*/.exec(textOf(line))?.[0];
  const hasOwnLine = /^\s*(#|$)/.test(textOf({ ...line, start: at.end })) && whole.end > line.end;
  const [place, text] = hasOwnLine ? [line.end, `\n${indentation}\t${statement}`] : [at.end, ` ${statement}`];
  return { title: `Add \`${statement}\``, edits: [{ start: place, end: place, text }] };
}
