// The names in a device tree that stand for something elsewhere.
import type { Word } from "../../../source/source-file.ts";
import { contains } from "../../editing.ts";
import type { ChipStatement, DeviceStatement, RegisterStatement, Statements } from "../syntax/statements.ts";
import { type FieldUse, unquoted } from "./designators.ts";
import { usesIn } from "./fields.ts";

export type Mention = {
  readonly at: Word;
  /** Equal for the mentions of one thing. */
  readonly key: string;
  readonly defines: boolean;
} & (
  | { readonly kind: "chip" | "alias" | "fw-field" }
  | { readonly kind: "fw-option"; readonly field: string }
  | {
      readonly kind: "member";
      readonly use: FieldUse;
      readonly chip: ChipStatement;
      readonly register: RegisterStatement;
    }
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
    return { kind: "member", at: use.name, key, defines: false, use, chip, register };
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
export function mentionsIn(
  { chips, devices, fields }: Statements,
  isWanted: (register: RegisterStatement) => boolean = () => true,
): Mention[] {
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
