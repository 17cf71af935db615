// Hovers. For a device or a register they show what `explain` does.
import type { Trace } from "../../../inspect/explanation.ts";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { pathsOfKey } from "../../../registers/leaves.ts";
import { displayPath, displayPlace, type Span } from "../../../source/source-file.ts";
import { countOf } from "../../../source/wording.ts";
import { bold, code, codePlace, contains, shortList } from "../../editing.ts";
import type { Description, Line, Paragraph } from "../../editor.ts";
import { hex } from "../buses.ts";
import { explainDevice } from "../explain-device.ts";
import { traceLeaves } from "../explain-register.ts";
import { isEnabled } from "../merge/fields.ts";
import { chipPathOf, type MergedDevice, type MergedTree, statementsOf, structOf } from "../merge/merged-tree.ts";
import { memberOf, typesIn } from "../struct-fields.ts";
import type { BitRange } from "../syntax/statements.ts";
import { filesOf, type Mention, mentionAt, type OpenDeviceTree } from "./mentions.ts";

function traceLine({ name, value, statements }: Trace, top: string): Line {
  const shown = statements.filter(({ verdict }) => verdict !== "repeated");
  const isPlain = shown.length === 1 && value !== null;
  const history = shown.flatMap((statement, index): Line => {
    const { gave, verdict } = statement;
    const place = code(displayPlace(statement, top));
    if (isPlain) return [", set at ", place];
    return [index === 0 ? ": " : "; ", ...(gave === null ? [] : [code(gave), " "]), "at ", place, ` (${verdict})`];
  });
  return [value === null ? `no ${name}` : code(`${name} = ${value}`), ...history];
}

function deviceParagraphs(merged: MergedTree, device: MergedDevice, top: string): Paragraph[] {
  const { title, path, notes, values } = explainDevice(merged, ONLY_IMAGE, device);
  return [
    [bold(title), " in ", code(path.join(" > "))],
    ...notes.map((note) => [note]),
    shortList(values.map((trace) => traceLine(trace, top))),
  ];
}

/** By path, since the board may have been configured from an earlier parse of the file. */
const isSamePlace = (a: Span, b: Span): boolean => a.file.path === b.file.path && a.start === b.start;

function deviceAt({ merged, parsed, top }: OpenDeviceTree, offset: number): Description | undefined {
  const at = parsed.devices.find((one) => contains(one.at, offset))?.at;
  const device =
    at && merged?.devices.find(({ layers }) => layers.flatMap(statementsOf).some((one) => isSamePlace(one.at, at)));
  return merged && at && device && { at, paragraphs: deviceParagraphs(merged, device, top) };
}

/** The values shown are those under the key, cut after the name at the cursor and the indices that follow it. */
function memberParagraphs(opened: OpenDeviceTree, { at, chip, use }: Mention & { kind: "member" }): Paragraph[] {
  const { structs, parsed, merged, top } = opened;
  const member = structs && memberOf(typesIn(structs, parsed, chip), use);
  const block = merged?.blocks.find(({ statement }) => isSamePlace(statement.at, chip.at));
  const traces = merged && block && traceLeaves(merged, structOf(block), pathsOfKey(use.path) ?? []);
  return [
    [bold(at.text)],
    ...(member ? [[code(member.declaration)], ...member.comment.map((text) => [text])] : []),
    ...(traces ? [shortList(traces.map((trace) => traceLine(trace, top)))] : []),
  ];
}

function chipParagraphs({ structs, merged, top }: OpenDeviceTree, path: string): Paragraph[] {
  const header = structs?.headerOf(path);
  const devices = merged?.devices.filter((device) => chipPathOf(device) === path);
  return [
    [bold(path)],
    header
      ? ["Its registers are declared in ", code(displayPath(header, top))]
      : [structs ? "It has no chip.h, and so no registers" : ""],
    devices
      ? [`The board has ${countOf(devices.length, "device")} of it, with ${devices.filter(isEnabled).length} on`]
      : [],
  ];
}

function bitsOf(ranges: readonly BitRange[]): string {
  const texts = ranges.map(({ from, to }) => [...new Set([from.value, to.value])].join(" to "));
  return `${/^\d+$/.test(texts.join()) ? "bit" : "bits"} ${texts.join(", ")} of fw_config`;
}

function probeParagraphs(opened: OpenDeviceTree, field: string, wanted: string | undefined): Paragraph[] {
  const fields = filesOf(opened).flatMap((file) => file.fields.filter(({ name }) => name.text === field));
  const options = fields.flatMap(({ options }) => options.filter(({ name }) => (wanted ?? name.text) === name.text));
  const lines = options.map(({ name, value: { value }, at }): Line => {
    return [code(`${name.text} = ${value < 10 ? value : hex(value)}`), ", at ", codePlace(at, opened.top)];
  });
  const ranges = fields.flatMap(({ ranges }) => ranges);
  return ranges.length > 0 ? [[bold(field), ` is ${bitsOf(ranges)}`], shortList(lines)] : [];
}

function paragraphsOf(opened: OpenDeviceTree, mention: Mention): Paragraph[] {
  const { text } = mention.at;
  switch (mention.kind) {
    case "chip":
      return chipParagraphs(opened, text);
    case "member":
      return memberParagraphs(opened, mention);
    case "fw-field":
      return probeParagraphs(opened, text, undefined);
    case "fw-option":
      return probeParagraphs(opened, mention.field, text);
    case "alias": {
      const device = opened.merged?.aliases.get(text);
      return opened.merged && device ? deviceParagraphs(opened.merged, device, opened.top) : [];
    }
  }
}

export function hover(opened: OpenDeviceTree, offset: number): Description | undefined {
  const mention = mentionAt(opened.parsed, offset);
  // A `device ref` in the wrong place makes another device than the one that has the alias.
  const own = deviceAt(opened, offset);
  if (own) return { ...own, at: mention?.at ?? own.at };
  const paragraphs = mention ? paragraphsOf(opened, mention) : [];
  return mention && paragraphs.length > 0 ? { at: mention.at, paragraphs } : undefined;
}
