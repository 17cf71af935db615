import { type Span, startOfFile, textOf } from "../../../source/source-file.ts";
import type { ParsedDeviceTree } from "../syntax/statements.ts";
import { memberOf, typesIn } from "./fields.ts";
import { type Mention, mentionsIn } from "./mentions.ts";
import { filesOf, type OpenDeviceTree } from "./open-file.ts";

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

export function definitionsOf(opened: OpenDeviceTree, mention: Mention): Span[] {
  const { parsed, structs } = opened;
  if (mention.kind === "chip") return chipDefinition(opened, mention.at.text);
  if (mention.kind !== "member")
    return mentionsOf(mention, filesOf(opened)).flatMap(({ defines, at }) => (defines ? at : []));
  const member = structs && memberOf(typesIn(structs, parsed, mention.chip), mention.use);
  return member ? [member.name] : [];
}

/** The tree's .cb files that hold a text. With `beside`, only those that some board merges with that file. */
export type Search = (text: string, beside: string | undefined) => ParsedDeviceTree[];

/** Two chipsets may each have an alias `xhci`, so such a name counts only where its definition is read. */
export function referencesTo(
  opened: OpenDeviceTree,
  mention: Mention,
  search: Search,
  withDefinitions: boolean,
): Span[] {
  const isInC = mention.kind === "chip" || mention.kind === "member";
  const definitions = definitionsOf(opened, mention);
  const home = isInC ? undefined : (definitions[0] ?? mention.at).file.path;
  const files = new Map([...filesOf(opened), ...search(mention.at.text, home)].map((one) => [one.file.path, one]));
  const mentions = mentionsOf(mention, [...files.values()]).filter(({ defines }) => withDefinitions || !defines);
  return [...(isInC && withDefinitions ? definitions : []), ...mentions.map(({ at }) => at)];
}
