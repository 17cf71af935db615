import { isWithin, leavesOf, pathsOfKey } from "../../../registers/leaves.ts";
import { applyLeaves } from "../../../registers/struct-values.ts";
import { displayPath } from "../../../source/format-diagnostic.ts";
import { countOf } from "../../../source/phrases.ts";
import { type Span, textOf } from "../../../source/source-file.ts";
import { contains } from "../../cursor.ts";
import type { Description, Line, Paragraph } from "../../editor.ts";
import { bold, code, codePlace, shortList } from "../../phrasing.ts";
import { hex } from "../buses.ts";
import { registerText } from "../c-names.ts";
import { FIELDS, fieldOf, isEnabled } from "../merge/fields.ts";
import { type Device, registersOf, structOf } from "../merge/merged-tree.ts";
import { type FieldStatement, probeText } from "../syntax/statements.ts";
import { memberOf, typesIn } from "./fields.ts";
import { type Mention, mentionAt } from "./mentions.ts";
import { filesOf, type OpenFile } from "./open-file.ts";

/** The board may be an earlier reading of the file. */
const isSamePlace = (a: Span, b: Span): boolean => a.file.path === b.file.path && a.start === b.start;

function deviceParagraphs(device: Device, top: string): Paragraph[] {
  const ancestors: Device[] = [];
  for (let above = device.parent; above; above = above.parent) ancestors.push(above);
  const nameOf = (one: Device): string => fieldOf(one, FIELDS.alias)?.text ?? one.address.text;
  const blocker = isEnabled(device) ? ancestors.find((one) => !isEnabled(one)) : undefined;
  const probes = [...(fieldOf(device, FIELDS.probes) ?? []), ...[fieldOf(device, FIELDS.unprovisioned) ?? []].flat()];
  const way = [device, ...ancestors].reverse().map(({ address }) => address.text);
  return [
    [
      bold(nameOf(device)),
      " is ",
      code(fieldOf(device, FIELDS.state)?.text ?? "on"),
      ...probes.flatMap((probe, index) => [index === 0 ? " if fw_config has " : " or ", code(probeText(probe))]),
      ...(blocker ? [", but under ", code(nameOf(blocker)), ", which is off"] : []),
    ],
    [code(way.join(" > ")), " of ", code(device.layers[0].block.chip.path)],
    shortList(device.layers.map(({ statement }) => [code(statement.state.text), " at ", codePlace(statement.at, top)])),
  ];
}

function deviceAt({ merged, parsed }: OpenFile, offset: number): { at: Span; device: Device } | undefined {
  const at = parsed.devices.find((one) => contains(one.at, offset))?.at;
  const device =
    at && merged?.devices.find(({ layers }) => layers.some(({ statement }) => isSamePlace(statement.at, at)));
  return at && device && { at, device };
}

/** What C leaves of the register at the cursor, as far as its key reaches up to there. */
function registerValues({ merged, top }: OpenFile, { chip, register, at }: Mention & { kind: "member" }): Paragraph[] {
  const block = merged?.blocks.find(({ statement }) => isSamePlace(statement.at, chip.at));
  if (!block) return [];
  const { key } = register;
  const isInKey = at.end <= key.end;
  const rest = isInKey ? /^(\[[^\]]*\])*/.exec(at.file.text.slice(at.end, key.end))?.[0] : "";
  const written = isInKey ? textOf({ ...key, end: at.end }).replace(/^"/, "") + rest : key.text;
  const all = registersOf(structOf(block)).flatMap(({ statement }) =>
    leavesOf({ field: statement.key.text, text: registerText(statement), at: statement.at, via: undefined }),
  );
  const here = isInKey
    ? undefined
    : all.findLast((leaf) => leaf.at.file.path === at.file.path && contains(leaf.at, at.start));
  const path = here?.path ?? pathsOfKey(written)?.[0] ?? written;
  const leaves = [...applyLeaves(all).leaves.values()].filter(
    (leaf) => isWithin(leaf.path, path) || isWithin(path, leaf.path),
  );
  return [shortList(leaves.map((leaf) => [code(`${leaf.path} = ${leaf.text}`), ", set at ", codePlace(leaf.at, top)]))];
}

function memberParagraphs(opened: OpenFile, mention: Mention & { kind: "member" }): Paragraph[] {
  const { structs, parsed } = opened;
  const member = structs && memberOf(typesIn(structs, parsed, mention.chip), mention.use);
  const declared = member ? [[code(member.declaration)], ...member.comment.map((text) => [text])] : [];
  return [[bold(mention.at.text)], ...declared, ...registerValues(opened, mention)];
}

function chipParagraphs({ structs, merged, top }: OpenFile, path: string): Paragraph[] {
  const header = structs?.headerOf(path);
  const devices = merged?.devices.filter(({ layers }) => layers[0].block.chip.path === path);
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

function bitsOf(fields: readonly FieldStatement[]): string {
  const ranges = fields.flatMap(({ ranges }) => ranges);
  const texts = ranges.map(({ from, to }) =>
    from.value === to.value ? `${from.value}` : `${from.value} to ${to.value}`,
  );
  return `${/^\d+$/.test(texts.join()) ? "bit" : "bits"} ${texts.join(", ")} of fw_config`;
}

function probeParagraphs(opened: OpenFile, field: string, wanted: string | undefined): Paragraph[] {
  const fields = filesOf(opened).flatMap((file) => file.fields.filter(({ name }) => name.text === field));
  const options = fields.flatMap(({ options }) => options.filter(({ name }) => (wanted ?? name.text) === name.text));
  const lines = options.map(
    ({ name, value, at }): Line => [
      code(`${name.text} = ${value.value < 10 ? value.value : hex(value.value)}`),
      ", at ",
      codePlace(at, opened.top),
    ],
  );
  return fields.some(({ ranges }) => ranges.length > 0)
    ? [[bold(field), ` is ${bitsOf(fields)}`], shortList(lines)]
    : [];
}

function paragraphsOf(opened: OpenFile, mention: Mention): Paragraph[] {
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
      return device ? deviceParagraphs(device, opened.top) : [];
    }
  }
}

export function hover(opened: OpenFile, offset: number): Description | undefined {
  const mention = mentionAt(opened.parsed, offset);
  // A `device ref` in the wrong place makes another device than the one that has the alias.
  const own = deviceAt(opened, offset);
  if (own) return { at: mention?.at ?? own.at, paragraphs: deviceParagraphs(own.device, opened.top) };
  const paragraphs = mention ? paragraphsOf(opened, mention) : [];
  return mention && paragraphs.length > 0 ? { at: mention.at, paragraphs } : undefined;
}
