// The fields that a register's key and text name, looked up in the chip's struct.
// The names come from the parser's trace, so they are found in half-typed text too.
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { CInitialiser } from "../../generated/initialiser-parser.ts";
import { catchFailure } from "../../llgen/recovery/driver.ts";
import type { TraceEvent } from "../../llgen/runtime/index.ts";
import {
  type ChipHeaders,
  type ChipTypes,
  type Member,
  type Struct,
  UNREADABLE,
} from "../../registers/struct-types.ts";
import type { Word } from "../../source/source-file.ts";
import { abridge, closestName, didYouMean } from "../../source/wording.ts";
import type { ChipStatement, ParsedDeviceTree, RegisterStatement } from "./syntax/statements.ts";

/** A field's name, or an element of an array. An element with no designator is taken for one of an array. */
type DesignatorStep = Word | "element";

/** A field's name, and the steps from the chip's struct to the struct that should have it. */
export interface FieldUse {
  readonly name: Word;
  readonly within: readonly DesignatorStep[];
  /** As a key would have it, with the indices that follow the name. It stops before an element with no designator. */
  readonly path: string;
}

/** Without the quotes, which a word's span has. */
export function unquoted({ file, start, end, text }: Word): Word {
  const quotes = end - start > text.length ? 1 : 0;
  return { file, start: start + quotes, end: end - quotes, text };
}

interface FieldPath {
  readonly steps: readonly DesignatorStep[];
  readonly path: string;
  /** False once `path` has stopped following the steps. */
  readonly isExact: boolean;
}

/** Adds to `uses`, and gives the place that the text's own designators lead to. Undefined if it does not parse. */
function walk(rule: "key" | "value", source: Word, from: FieldPath, uses: FieldUse[]): FieldPath | undefined {
  let place = from;
  /** For each open element, the place of its list. */
  const lists: FieldPath[] = [];
  const rules: string[] = [];
  let indexStart = 0;
  function step(next: DesignatorStep, spelling: string | undefined): void {
    const isExact = place.isExact && spelling !== undefined;
    place = { steps: [...place.steps, next], path: isExact ? place.path + spelling : place.path, isExact };
  }
  function field(start: number, end: number): void {
    const { file, start: offset, text } = source;
    const name = { file, start: offset + start, end: offset + end, text: text.slice(start, end) };
    const within = place.steps;
    step(name, within.length === 0 ? name.text : `.${name.text}`);
    const indices = place.isExact ? /^(\[[^[\]]*\])*/.exec(source.text.slice(end))?.[0] : "";
    uses.push({ name, within, path: place.path + indices });
  }
  function trace({ kind, name, start, end }: TraceEvent): void {
    const isDesignator = rules.at(-1) === "designator" || rules.at(-1) === "key";
    if (kind === "leave") {
      if (rules.pop() === "element") place = lists.pop() ?? from;
    } else if (kind === "enter") {
      rules.push(name);
      if (name === "element") lists.push(place);
      else if (name === "initialiser" && place === lists.at(-1)) step("element", undefined);
    } else if (isDesignator && name === "WORD") field(start, end);
    else if (isDesignator && source.text[start] === "[") indexStart = start;
    else if (isDesignator && source.text[start] === "]") step("element", source.text.slice(indexStart, end));
  }
  return catchFailure(() => CInitialiser[rule](source.text, { trace })) ? undefined : place;
}

/** As far as the text parses. The words' spans have no quotes. */
export function fieldUses(key: Word, value: Word | undefined): FieldUse[] {
  const uses: FieldUse[] = [];
  const place = walk("key", key, { steps: [], path: "", isExact: true }, uses);
  if (place && value?.text.includes("{")) walk("value", value, place, uses);
  return uses;
}

/** Each warning needs a search for the name that was meant. */
const MOST_WARNINGS = 100;

export function usesIn(register: RegisterStatement): FieldUse[] {
  return fieldUses(unquoted(register.key), register.kind === "register" ? unquoted(register.value) : undefined);
}

export function typesIn(structs: ChipHeaders, { chips }: ParsedDeviceTree, chip: ChipStatement): ChipTypes | undefined {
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

export function unknownFields(structs: ChipHeaders, parsed: ParsedDeviceTree): Problem[] {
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
