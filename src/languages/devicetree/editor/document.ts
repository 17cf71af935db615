// An open device tree, as an editor sees it.

import { spanIn } from "../../../llgen/recovery/repairs.ts";
import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import type { Configuration, Image } from "../../../model/configuration.ts";
import type { ChipHeaders } from "../../../registers/struct-types.ts";
import { displayPlace, locate, type Span } from "../../../source/source-file.ts";
import { commentsIn, outermost } from "../../editing.ts";
import { type Document, type InactiveSpan, type OutlineEntry, silentDocument, type Token } from "../../editor.ts";
import { isEnabled, stateStatementOf } from "../merge/fields.ts";
import type { MergedTree } from "../merge/merged-tree.ts";
import { unknownFields } from "../struct-fields.ts";
import { parserFor } from "../syntax/parse.ts";
import type { DeviceStatement, ParsedDeviceTree, Statements } from "../syntax/statements.ts";
import { completions } from "./completion.ts";
import { hover } from "./hover.ts";
import { type DeviceTreeSearch, definitionsAt, referencesAt } from "./mentions.ts";

type Entry = OutlineEntry & { readonly children: OutlineEntry[] };

function entry(kind: Entry["kind"], name: string, detail: string, statement: { at: Span; whole?: Span }): Entry {
  const { at, whole = at } = statement;
  return { kind, name: name.trim() || "?", detail, at: whole, head: at, children: [] };
}

function deviceName({ place, alias }: DeviceStatement): string {
  if (place.kind === "ref") return place.alias.text;
  return `${place.bus.text} ${place.numbers.text}${alias ? ` ${alias.text}` : ""}`;
}

/** The fields of fw_config, and the chips and devices as they nest. */
function outline({ chips, devices, fields }: Statements): OutlineEntry[] {
  const entries = [
    ...fields.flatMap((field) => [
      entry("group", field.name.text, "field", field),
      ...field.options.map((option) => entry("option", option.name.text, option.value.text, option)),
    ]),
    ...chips.map((chip) => entry("chip", chip.path.text, "chip", chip)),
    ...devices.map((device) => entry("device", deviceName(device), `device, ${device.state.text}`, device)),
  ];
  const top: OutlineEntry[] = [];
  const open: Entry[] = [];
  for (const one of entries.sort((a, b) => a.at.start - b.at.start)) {
    while ((open.at(-1)?.at.end ?? Infinity) <= one.at.start) open.pop();
    (open.at(-1)?.children ?? top).push(one);
    open.push(one);
  }
  return top;
}

/** `previous` is the label of the token before. */
function typeOf(label: string, rule: string, previous: string): Token["type"] {
  if (label === "NUMBER") return "number";
  if (rule === "key") return "property";
  if (label !== "QUOTED" && label !== "BARE") return keywordOf(label) ? "keyword" : "operator";
  if (previous === '"chip"') return "namespace";
  return label === "QUOTED" || previous === '"="' ? "string" : "variable";
}

/** The tokens come from the real parser, since only it knows whether `dead` is an address or a name. */
function tokens(parsed: ParsedDeviceTree): Token[] {
  const source = parsed.repaired;
  const found: Token[] = [];
  const rules: string[] = [];
  let previous = { name: "", end: 0 };
  parserFor(parsed.lexicon)(source, ({ kind, name, start, end }) => {
    if (kind === "enter") rules.push(name);
    if (kind === "leave") rules.pop();
    if (kind !== "token") return;
    const token = { type: typeOf(name, rules.at(-1) ?? "", previous.name), at: { file: source.file, start, end } };
    found.push(...commentsIn(source.file, source.text, previous.end, start), token);
    previous = { name, end };
  });
  return found.map(({ type, at }) => ({ type, at: spanIn(source, at.start, at.end) }));
}

/** The devices of a file that a later file turns off, and the registers that it replaces. */
function overriddenIn(merged: MergedTree, path: string, top: string, target: string): InactiveSpan[] {
  const isOwn = ({ file }: Span): boolean => file.path === path;
  const lostTo = (winner: Span, verb: string, { at }: { at: Span }): InactiveSpan => ({
    at,
    message: `${verb} for ${target} at ${displayPlace(locate(winner), top)}`,
  });
  const devices = merged.devices.flatMap((device) => {
    const { at } = stateStatementOf(device);
    if (isEnabled(device) || isOwn(at)) return [];
    const lost = device.layers.filter(({ statement }) => isOwn(statement.at) && statement.state.text !== "off");
    return lost.map(({ statement }) => lostTo(at, "turned off", statement));
  });
  const histories = merged.blocks.flatMap(({ mergedInto, registers }) => (mergedInto ? [] : [...registers.values()]));
  const winners = new Set(histories.map((history) => history.at(-1)?.statement));
  const registers = histories.flatMap((history) => {
    const at = history.at(-1)?.statement.at;
    if (!at || isOwn(at)) return [];
    const lost = history.filter(({ statement }) => isOwn(statement.at) && !winners.has(statement));
    return lost.map(({ statement }) => lostTo(at, "replaced", statement));
  });
  return outermost([...devices, ...registers]);
}

/** What the editor needs of the tree around a file. */
export interface DeviceTreeWorkspace {
  readonly top: string;
  readonly structs: ChipHeaders;
  /** The paths of all its chips, under src. */
  readonly chips: () => readonly string[];
  readonly search: DeviceTreeSearch;
}

interface MergedConfiguration extends Configuration {
  readonly images: readonly [Image & { readonly merged: MergedTree }];
}

/** `workspace` is undefined for a file that is in no tree. */
export function deviceTreeDocument(
  parsed: ParsedDeviceTree,
  workspace: DeviceTreeWorkspace | undefined,
): Document<MergedConfiguration> {
  const { structs, top = "/", chips = () => [], search = () => [] } = workspace ?? {};
  const opened = (board?: MergedConfiguration) => ({ parsed, structs, top, merged: board?.images[0].merged });
  return {
    ...silentDocument(parsed.file),
    syntaxErrors: parsed.errors,
    warnings: () => (structs ? unknownFields(structs, parsed) : []),
    concerns: (other) => other.endsWith(".cb"),
    outline: () => outline(parsed),
    tokens: () => tokens(parsed),
    inactiveSpans: ({ images: [{ merged }] }, target) => overriddenIn(merged, parsed.file.path, top, target),
    completions: (offset, board) => completions(opened(board), offset, chips),
    hover: (offset, board) => hover(opened(board), offset),
    definitions: (offset, board) => definitionsAt(opened(board), offset),
    references: (offset, board, withDefinitions) => referencesAt(opened(board), offset, search, withDefinitions),
  };
}
