import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { RepairedText } from "../../../llgen/recovery/repairs.ts";
import type { SourceFile, Span, Word } from "../../../source/source-file.ts";
import type { Address } from "../buses.ts";
import type { Lexicon } from "./hints.ts";

export interface Numeral<Value = number> extends Word {
  readonly value: Value;
}

interface Block {
  /** The words that open it. */
  readonly at: Span;
  /** Up to its `end`. */
  readonly whole: Span;
}

export interface ChipStatement extends Block {
  readonly kind: "chip";
  readonly path: Word;
  /** Those in its devices too. */
  readonly registers: readonly RegisterStatement[];
  /** Those that it is the nearest chip of, at any depth. */
  readonly devices: readonly DeviceStatement[];
}

/** The words' texts have no quotes, but their spans do. */
export type RegisterStatement =
  | { readonly kind: "register"; readonly at: Span; readonly key: Word; readonly value: Word }
  | { readonly kind: "use"; readonly at: Span; readonly key: Word; readonly alias: Word };

export type DevicePlace =
  | { readonly kind: "address"; readonly bus: Word; readonly numbers: Word; readonly address: Address }
  | { readonly kind: "ref"; readonly alias: Word };

type State = "on" | "off" | "hidden" | "mandatory";

export interface DeviceStatement extends Block {
  readonly kind: "device";
  readonly chip: ChipStatement;
  readonly parent: DeviceStatement | undefined;
  readonly place: DevicePlace;
  readonly alias: Word | undefined;
  readonly state: Word & { readonly text: State };
  readonly settings: readonly DeviceSetting[];
  /** The devices directly under it, whichever chip blocks they stand in. */
  readonly children: readonly DeviceStatement[];
}

export type ResourceSpace = "io" | "irq" | "drq";

/** What may be said of a device. */
export type DeviceSetting = { readonly at: Span } & (
  | { readonly kind: "resource"; readonly space: ResourceSpace; readonly index: Numeral; readonly base: Numeral }
  | { readonly kind: "subsystemid"; readonly vendor: Numeral; readonly device: Numeral; readonly inherit: boolean }
  | { readonly kind: "ops"; readonly name: Word }
  | { readonly kind: "probe"; readonly field: Word; readonly option: Word }
  | { readonly kind: "unprovisioned" }
  | {
      readonly kind: "smbios_slot_desc";
      readonly type: Word;
      readonly length: Word;
      readonly name: Word | undefined;
      readonly width: Word | undefined;
    }
  | { readonly kind: "smbios_dev_info"; readonly id: Numeral<bigint>; readonly name: Word | undefined }
  | { readonly kind: "ioapic_irq"; readonly apic: Numeral; readonly pin: string; readonly line: Numeral }
);

export type SettingOf<Kind extends DeviceSetting["kind"]> = Extract<DeviceSetting, { kind: Kind }>;

export interface BitRange {
  readonly from: Numeral;
  readonly to: Numeral;
}

export interface FieldStatement extends Block {
  readonly kind: "field";
  readonly name: Word;
  /** With none, it adds options to an earlier field. */
  readonly ranges: readonly BitRange[];
  readonly options: readonly OptionStatement[];
}

export interface OptionStatement {
  readonly kind: "option";
  readonly at: Span;
  readonly name: Word;
  readonly value: Numeral<bigint>;
}

/** What a file holds. Each list is in reading order, and has those at any depth. */
export interface Statements {
  readonly chips: readonly ChipStatement[];
  readonly devices: readonly DeviceStatement[];
  readonly fields: readonly FieldStatement[];
  readonly ops: readonly SettingOf<"ops">[];
}

/** Nothing changes it, so all the boards that read a file can share one. Its problems have no include stack. */
export interface ParsedDeviceTree extends Statements {
  readonly file: SourceFile;
  /** The keywords of the tree that it was parsed for. */
  readonly lexicon: Lexicon;
  /** The text that the statements come from. */
  readonly repaired: RepairedText;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** False after a syntax error, when statements may be missing or misplaced. */
  readonly complete: boolean;
  /** The words of what went missing. A name that is not found may be defined there. */
  readonly lostWords: ReadonlySet<string>;
}

/** Whether two probes of a device say the same. */
export const probeText = (probe: SettingOf<"probe" | "unprovisioned">): string =>
  probe.kind === "probe" ? `${probe.field.text} ${probe.option.text}` : "unprovisioned";
