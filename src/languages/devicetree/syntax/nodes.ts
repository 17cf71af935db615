import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { type RepairedText, spanIn } from "../../../llgen/recovery/repairs.ts";
import type { Scanner } from "../../../llgen/runtime/index.ts";
import type { Span, Word } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import { addressOn, BUSES, hex, type TreeBus } from "../buses.ts";
import type * as Syntax from "./statements.ts";

export type Notation = "hex" | "as in C";

/** sconfig reads numbers with C's strtol, which stops at the first wrong digit and at the largest value. */
interface ParsedNumber {
  readonly value: bigint;
  readonly flaw: "digits" | "size" | undefined;
}

const LARGEST = { 32: 2n ** 63n - 1n, 64: 2n ** 64n - 1n };
/** More than any number that fits has, in any base. Converting a huge number is slow. */
const MOST_DIGITS = 24;

export function readNumber(text: string, notation: Notation, bits: 32 | 64): ParsedNumber {
  // Most are short and sound.
  if (notation === "hex" && /^[\da-f]{1,8}$/.test(text)) return { value: BigInt(`0x${text}`), flaw: undefined };
  const isHex = notation === "hex" || text.startsWith("0x");
  const [pattern, prefix] = isHex
    ? [/^(?:0x)?0*([\da-f]*)/i, "0x0"]
    : text.startsWith("0")
      ? [/^0*([0-7]*)/, "0o0"]
      : [/^(\d*)/, "0"];
  const [read = "", digits = ""] = pattern.exec(text) ?? [];
  const written = BigInt(prefix + digits.slice(0, MOST_DIGITS));
  const value = BigInt.asUintN(bits, written < LARGEST[bits] ? written : LARGEST[bits]);
  return { value, flaw: value !== written ? "size" : read !== text || text === "" ? "digits" : undefined };
}

function adviceFor(text: string, notation: Notation): Pick<Problem, "help" | "replacement"> {
  if (notation === "hex" || text.includes(".")) return { help: "only an address has a dot, between two numbers" };
  if (/^\d+$/.test(text)) return { help: "a leading 0 makes a number octal", replacement: text.replace(/^0+/, "") };
  return { help: "a hex number needs 0x here", replacement: `0x${text}` };
}

/** The firmware keeps the value that sconfig would give it, so this is a warning. */
function misreadNumber(at: Word, notation: Notation, flaw: ParsedNumber["flaw"], result: string): Problem {
  const message = `\`${abridge(at.text)}\` is read as ${result}`;
  const advice = flaw === "size" ? { help: "it is too large, and loses its high bits" } : adviceFor(at.text, notation);
  return { code: "misread-number", message, at, ...advice };
}

export const DEEPEST_NESTING = 500;

/** A node that is still being filled in. */
type Open<Node> = { -readonly [Key in keyof Node]: Node[Key] extends readonly (infer Item)[] ? Item[] : Node[Key] };

export interface DeviceTreeContext {
  readonly source: RepairedText;
  readonly found: Open<Syntax.Statements>;
  readonly warnings: Problem[];
  readonly depth: number;
  readonly chip: Open<Syntax.ChipStatement> | undefined;
  readonly device: Open<Syntax.DeviceStatement> | undefined;
}
export type InChip = DeviceTreeContext & { readonly chip: Open<Syntax.ChipStatement> };
export type InDevice = InChip & { readonly device: Open<Syntax.DeviceStatement> };

export function topLevel(source: RepairedText): DeviceTreeContext {
  const found = { chips: [], devices: [], fields: [], ops: [] };
  return { source, found, warnings: [], depth: 0, chip: undefined, device: undefined };
}

/** From `start` to the end of the last token. */
export function span({ source }: DeviceTreeContext, start: number, { end }: Scanner): Span {
  return spanIn(source, start, end);
}

function lastToken({ source }: DeviceTreeContext, scanner: Scanner, quotes: number): Word {
  const { file, start, end } = spanIn(source, scanner.start, scanner.end);
  return { file, start, end, text: source.text.slice(scanner.start + quotes, scanner.end - quotes) };
}

export const word = (context: DeviceTreeContext, scanner: Scanner): Word => lastToken(context, scanner, 0);
export const quoted = (context: DeviceTreeContext, scanner: Scanner): Word => lastToken(context, scanner, 1);

export function numeral(context: DeviceTreeContext, scanner: Scanner, notation: Notation): Syntax.Numeral {
  const at = word(context, scanner);
  const { value, flaw } = readNumber(at.text, notation, 32);
  if (flaw) context.warnings.push(misreadNumber(at, notation, flaw, hex(value)));
  return { ...at, value: Number(value) };
}

export function wideNumeral(context: DeviceTreeContext, scanner: Scanner): Syntax.Numeral<bigint> {
  const at = word(context, scanner);
  const { value, flaw } = readNumber(at.text, "as in C", 64);
  if (flaw) context.warnings.push(misreadNumber(at, "as in C", flaw, hex(value)));
  return { ...at, value };
}

export function address(context: DeviceTreeContext, bus: Word, scanner: Scanner): Syntax.DevicePlace {
  const numbers = word(context, scanner);
  const [before = "", after = "0", more] = numbers.text.split(".", 3);
  const [first, second] = [readNumber(before, "hex", 32), readNumber(after, "hex", 32)];
  const address = addressOn(bus.text as TreeBus, Number(first.value), Number(second.value));
  const flaw = first.flaw ?? second.flaw ?? (more === undefined ? undefined : "digits");
  if (flaw) context.warnings.push(misreadNumber(numbers, "hex", flaw, address.text));
  else if (address.second !== 0 && !BUSES[address.bus].hasSecond) {
    const message = `a ${bus.text} address is one number, so the \`.${after}\` does not reach the firmware`;
    context.warnings.push({ code: "misread-number", message, at: numbers });
  }
  return { kind: "address", bus, numbers, address };
}

function deeper({ depth }: DeviceTreeContext, at: Span): number {
  if (depth < DEEPEST_NESTING) return depth + 1;
  const message = `blocks may nest ${DEEPEST_NESTING} deep, and this is deeper`;
  throw new Fault({ code: "limit-exceeded", message, at });
}

export function openChip(context: DeviceTreeContext, start: number, scanner: Scanner, path: Word): InChip {
  const { source, found, warnings, device } = context;
  const at = span(context, start, scanner);
  const chip: InChip["chip"] = { kind: "chip", at, whole: at, path, registers: [], devices: [] };
  found.chips.push(chip);
  return { source, found, warnings, depth: deeper(context, at), chip, device };
}

/** The last token is its state. */
export function openDevice(
  context: InChip,
  start: number,
  scanner: Scanner,
  place: Syntax.DevicePlace,
  alias: Word | undefined,
): InDevice {
  const { source, found, warnings, chip, device: parent } = context;
  const at = span(context, start, scanner);
  const state = word(context, scanner) as Syntax.DeviceStatement["state"];
  const device: InDevice["device"] = {
    kind: "device",
    at,
    whole: at,
    chip,
    parent,
    place,
    alias,
    state,
    settings: [],
    children: [],
  };
  found.devices.push(device);
  chip.devices.push(device);
  parent?.children.push(device);
  return { source, found, warnings, depth: deeper(context, at), chip, device };
}

export function openField(
  context: DeviceTreeContext,
  start: number,
  scanner: Scanner,
  name: Word,
  ranges: Syntax.BitRange[],
): Open<Syntax.FieldStatement> {
  const at = span(context, start, scanner);
  const field: Open<Syntax.FieldStatement> = { kind: "field", at, whole: at, name, ranges, options: [] };
  context.found.fields.push(field);
  return field;
}

export function close(context: DeviceTreeContext, block: { whole: Span }, scanner: Scanner): void {
  const { file, end } = span(context, scanner.start, scanner);
  block.whole = { file, start: block.whole.start, end };
}

export function addToChip({ chip }: InChip, register: Syntax.RegisterStatement): void {
  chip.registers.push(register);
}

export function addToDevice({ found, device }: InDevice, setting: Syntax.DeviceSetting): void {
  device.settings.push(setting);
  if (setting.kind === "ops") found.ops.push(setting);
}
