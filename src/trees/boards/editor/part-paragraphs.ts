// What `explain` tells of a device or a register, as a hover.
import type { Trace } from "../../../inspect/explanation.ts";
import type { Mention } from "../../../languages/devicetree/editor/mentions.ts";
import type { ChipBlock, MergedDevice, MergedTree } from "../../../languages/devicetree/merge/merged-tree.ts";
import { bold, code, shortList } from "../../../languages/editing.ts";
import type { Line, Paragraph } from "../../../languages/editor.ts";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { pathsOfKey } from "../../../registers/leaves.ts";
import { displayPlace } from "../../../source/source-file.ts";
import { explainDevice } from "../explain/explain-device.ts";
import { traceLeaves } from "../explain/explain-register.ts";

function traceLine({ name, value, statements }: Trace, top: string): Line {
  const telling = statements.filter(({ verdict }) => verdict !== "repeated");
  const isPlain = telling.length === 1 && value !== null;
  const story = telling.flatMap((statement, index): Line => {
    const { gave, verdict } = statement;
    const place = code(displayPlace(statement, top));
    if (isPlain) return [", set at ", place];
    return [index === 0 ? ": " : "; ", ...(gave === null ? [] : [code(gave), " "]), "at ", place, ` (${verdict})`];
  });
  return [value === null ? `no ${name}` : code(`${name} = ${value}`), ...story];
}

export function deviceParagraphs(merged: MergedTree, device: MergedDevice, top: string): Paragraph[] {
  const { title, path, notes, values } = explainDevice(merged, ONLY_IMAGE, device);
  return [
    [bold(title), " in ", code(path.join(" > "))],
    ...notes.map((note) => [note]),
    shortList(values.map((trace) => traceLine(trace, top))),
  ];
}

/** What is left of a register as far as the name at the cursor, with the indices that follow it. */
export function registerParagraph(
  merged: MergedTree,
  struct: ChipBlock,
  { use }: Mention & { kind: "member" },
  top: string,
): Paragraph {
  const traces = traceLeaves(merged, struct, pathsOfKey(use.path) ?? []);
  return shortList(traces.map((trace) => traceLine(trace, top)));
}
