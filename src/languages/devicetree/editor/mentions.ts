// The names in a device tree that stand for something elsewhere, with their definitions and references.

import type { ChipHeaders } from "../../../registers/struct-types.ts";
import { type Span, startOfFile, textOf, type Word } from "../../../source/source-file.ts";
import { contains } from "../../editing.ts";
import type { MergedTree } from "../merge/merged-tree.ts";
import { type FieldUse, memberOf, typesIn, unquoted, usesIn } from "../struct-fields.ts";
import type {
  ChipStatement,
  DeviceStatement,
  ParsedDeviceTree,
  RegisterStatement,
  Statements,
} from "../syntax/statements.ts";

export interface OpenDeviceTree {
  readonly parsed: ParsedDeviceTree;
  readonly top: string;
  /** Undefined for a file that is in no tree. */
  readonly structs: ChipHeaders | undefined;
  /** That of a board that reads the file, if one does. */
  readonly merged: MergedTree | undefined;
}

/** The board's files in the order of merging, with the open one as it is now. */
export function filesOf({ parsed, merged }: OpenDeviceTree): ParsedDeviceTree[] {
  const files = merged?.files.map((one) => (one.parsed.file.path === parsed.file.path ? parsed : one.parsed)) ?? [];
  return files.includes(parsed) ? files : [...files, parsed];
}

export type Mention = {
  readonly at: Word;
  /** Equal for the mentions of one thing. */
  readonly key: string;
  readonly defines: boolean;
} & (
  | { readonly kind: "chip" | "alias" | "fw-field" }
  | { readonly kind: "fw-option"; readonly field: string }
  | { readonly kind: "member"; readonly use: FieldUse; readonly chip: ChipStatement }
);

function named(kind: "chip" | "alias" | "fw-field", word: Word, defines = false): Mention {
  return { kind, at: unquoted(word), key: `${kind} ${word.text}`, defines };
}

function option({ text: field }: Word, word: Word, defines = false): Mention {
  return { kind: "fw-option", at: unquoted(word), key: `fw-option ${field} ${word.text}`, defines, field };
}

function inRegister(chip: ChipStatement, register: RegisterStatement): Mention[] {
  const members = usesIn(register).map((use): Mention => {
    const names = [...use.within, use.name].flatMap((step) => (step === "element" ? [] : step.text));
    const key = `member ${chip.path.text} ${names.join(".")}`;
    return { kind: "member", at: use.name, key, defines: false, use, chip };
  });
  return register.kind === "use" ? [named("alias", register.alias), ...members] : members;
}

function inDevice({ place, alias, settings }: DeviceStatement): Mention[] {
  return [
    ...(place.kind === "ref" ? [named("alias", place.alias)] : []),
    ...(alias ? [named("alias", alias, true)] : []),
    ...settings.flatMap((one) =>
      one.kind === "probe" ? [named("fw-field", one.field), option(one.field, one.option)] : [],
    ),
  ];
}

/** In the order of the text. Reading a register is slow, so `isWanted` can pass over those that cannot matter. */
function mentionsIn({ chips, devices, fields }: Statements, isWanted: (one: RegisterStatement) => boolean): Mention[] {
  return [
    ...fields.flatMap(({ name, ranges, options }) => [
      named("fw-field", name, ranges.length > 0),
      ...options.map((one) => option(name, one.name, true)),
    ]),
    ...chips.flatMap((chip) => [
      named("chip", chip.path),
      ...chip.registers.filter(isWanted).flatMap((one) => inRegister(chip, one)),
    ]),
    ...devices.flatMap(inDevice),
  ].sort((a, b) => a.at.start - b.at.start);
}

export function mentionAt(statements: Statements, offset: number): Mention | undefined {
  return mentionsIn(statements, ({ at }) => contains(at, offset)).find(({ at }) => contains(at, offset));
}

function mentionsOf({ key, at }: Mention, files: readonly ParsedDeviceTree[]): Mention[] {
  return files
    .filter(({ file }) => file.text.includes(at.text))
    .flatMap((parsed) => mentionsIn(parsed, (register) => textOf(register.at).includes(at.text)))
    .filter((one) => one.key === key);
}

function chipDefinition({ parsed, structs }: OpenDeviceTree, chip: string): Span[] {
  const header = structs?.headerOf(chip);
  if (!structs || header === undefined) return [structs?.driverOf(chip) ?? []].flat();
  return [structs.typesOf(chip, parsed.chips[0]?.path.text ?? chip)?.config?.at ?? startOfFile(header)];
}

export function definitionsAt(opened: OpenDeviceTree, offset: number): Span[] {
  const { parsed, structs } = opened;
  const mention = mentionAt(parsed, offset);
  if (!mention) return [];
  if (mention.kind === "chip") return chipDefinition(opened, mention.at.text);
  if (mention.kind !== "member")
    return mentionsOf(mention, filesOf(opened)).flatMap(({ defines, at }) => (defines ? at : []));
  const member = structs && memberOf(typesIn(structs, parsed, mention.chip), mention.use);
  return member ? [member.name] : [];
}

/** The tree's .cb files that hold a text. With `beside`, only those that some board merges with that file. */
export type DeviceTreeSearch = (text: string, beside: string | undefined) => ParsedDeviceTree[];

/** Two chipsets may each have an alias `xhci`, so such a name is sought only in the boards that read its definition. */
export function referencesAt(
  opened: OpenDeviceTree,
  offset: number,
  search: DeviceTreeSearch,
  withDefinitions: boolean,
): Span[] {
  const mention = mentionAt(opened.parsed, offset);
  if (!mention) return [];
  const isInC = mention.kind === "chip" || mention.kind === "member";
  const definitions = definitionsAt(opened, offset);
  const home = isInC ? undefined : (definitions[0] ?? mention.at).file.path;
  const files = new Map([...filesOf(opened), ...search(mention.at.text, home)].map((one) => [one.file.path, one]));
  const mentions = mentionsOf(mention, [...files.values()]).filter(({ defines }) => withDefinitions || !defines);
  return [...(isInC && withDefinitions ? definitions : []), ...mentions.map(({ at }) => at)];
}
