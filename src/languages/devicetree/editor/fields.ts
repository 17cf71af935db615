// Registers as the fields of their chip's struct.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge } from "../../../source/phrases.ts";
import { closestName, didYouMean } from "../../../source/suggest.ts";
import type { ChipStructs, ChipTypes } from "../../c/chip-structs.ts";
import { type Member, type Struct, UNREADABLE } from "../../c/declarations.ts";
import type { ChipStatement, ParsedDeviceTree, RegisterStatement } from "../syntax/statements.ts";
import { type DesignatorStep, type FieldUse, fieldUses, unquoted } from "./designators.ts";

/** Each needs a search for what was meant. */
const MOST_WARNINGS = 100;

export function usesIn(register: RegisterStatement): FieldUse[] {
  return fieldUses(unquoted(register.key), register.kind === "register" ? unquoted(register.value) : undefined);
}

export function typesIn(structs: ChipStructs, { chips }: ParsedDeviceTree, chip: ChipStatement): ChipTypes | undefined {
  return structs.typesOf(chip.path.text, (chips[0] ?? chip).path.text);
}

/** The struct that the steps lead to, if all of it is known. */
export function structAt(types: ChipTypes | undefined, steps: readonly DesignatorStep[]): Struct | undefined {
  if (!types?.config) return undefined;
  let { type } = types.config;
  for (const step of steps) {
    const inner =
      step === "element"
        ? type.kind === "array" && type.element
        : type.kind === "struct" && type.members.get(step.text)?.type;
    type = inner ? types.resolve(inner) : UNREADABLE;
  }
  return type.kind === "struct" ? type : undefined;
}

export function memberOf(types: ChipTypes | undefined, { name, within }: Omit<FieldUse, "path">): Member | undefined {
  return structAt(types, within)?.members.get(name.text);
}

function unknownField(types: ChipTypes, { name, within }: FieldUse): Problem | undefined {
  const { config } = types;
  const struct = structAt(types, within);
  if (!config || !struct) return undefined;
  if (struct.members.has(name.text) || types.isMacro(name.text)) return undefined;
  const last = within.findLastIndex((step) => step !== "element");
  const outer = within[last];
  const owner = typeof outer === "object" ? memberOf(types, { name: outer, within: within.slice(0, last) }) : undefined;
  return {
    code: "unknown-field",
    message: `${owner?.name.text ?? config.name} has no field ${abridge(name.text)}, so static.c will not compile`,
    at: name,
    related: [{ at: owner?.name ?? config.at, message: "it is declared here" }],
    ...didYouMean(closestName(name.text, struct.members.keys())),
  };
}

export function unknownFields(structs: ChipStructs, parsed: ParsedDeviceTree): Problem[] {
  const problems: Problem[] = [];
  for (const chip of parsed.chips) {
    const types = chip.registers.length > 0 ? typesIn(structs, parsed, chip) : undefined;
    if (!types) continue;
    for (const use of chip.registers.flatMap(usesIn)) {
      const problem = unknownField(types, use);
      if (problem && problems.push(problem) === MOST_WARNINGS) return problems;
    }
  }
  return problems;
}
