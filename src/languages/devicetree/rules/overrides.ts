// Statements that are meant to change a device of an earlier file, and erase something or miss it.
import { change, type Fix } from "../../../diagnostics/diagnostic.ts";
import type { Complaint, Memo } from "../../../lint/rule.ts";
import { lineAround, type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import { FIELDS, type Field, fieldOf, historyOf, IOAPIC_IRQS, isEnabled, isOn, subsystemIds } from "../merge/fields.ts";
import { chipPathOf, type MergedDevice, type MergedTree, matchKey } from "../merge/merged-tree.ts";
import { spaced } from "../syntax/checks.ts";
import type { DeviceStatement } from "../syntax/statements.ts";
import { type DeviceTreeRule, isUsbPort, nameOf } from "./rule.ts";

const indentationAt = (file: SourceFile, offset: number): string =>
  /^\s*/.exec(textOf(lineAround(file, offset)))?.[0] ?? "";

/** Puts a statement first in a device, on a line of its own unless the device is written on one line. */
function addToDevice({ at, whole }: DeviceStatement, statement: string): Fix {
  const line = lineAround(at.file, at.end);
  const hasOwnLine = /^\s*(#|$)/.test(textOf({ ...line, start: at.end })) && whole.end > line.end;
  const [place, gap] = hasOwnLine ? [line.end, `\n${indentationAt(at.file, at.end)}\t`] : [at.end, " "];
  return change(`Add \`${statement}\``, { file: at.file, start: place, end: place }, gap + statement);
}

/** Undefined where that would leave the block around it with no device. */
function wrapInChip({ whole, chip }: DeviceStatement, path: string): Fix | undefined {
  if (chip.devices.every(({ at }) => whole.start <= at.start && at.end <= whole.end)) return undefined;
  const indentation = indentationAt(whole.file, whole.start);
  // A register's text is left as it is.
  const body = textOf(whole).replace(/#.*|""[^"]+""|"[^"]+"|\n(?!\n)/g, (piece) => (piece === "\n" ? "\n\t" : piece));
  const text = `chip ${path}\n${indentation}\t${body}\n${indentation}end`;
  return change(`Put it in \`chip ${path}\``, whole, text);
}

function deleteAlias({ place, state }: DeviceStatement): Fix | undefined {
  if (place.kind !== "address") return undefined;
  return change("Delete the alias", { file: state.file, start: place.numbers.end, end: state.start }, " ");
}

interface Erasure<Given> {
  readonly by: DeviceStatement;
  readonly lost: Given;
}

/** What a statement took away by not repeating it, unless a later one gave it back. */
function erasureOf<Given>(device: MergedDevice, field: Field<Given>): Erasure<Given> | undefined {
  const { effect, layer, earlier } = historyOf(device, field).findLast(({ effect }) => effect !== "is ignored") ?? {};
  return effect === "erases" && layer && earlier ? { by: layer.statement, lost: earlier } : undefined;
}

function erases(what: string, { by, lost }: Erasure<{ readonly at: Span }>): Complaint {
  return {
    message: `this erases ${what}`,
    at: by.at,
    related: [{ at: lost.at, message: "this is lost, unless each later file repeats it" }],
    help: `write \`${abridge(spaced(lost.at), 200)}\` in this device too`,
    fix: addToDevice(by, spaced(lost.at)),
  };
}

function* erasedId(device: MergedDevice, merged: MergedTree, memo: Memo): Iterable<Complaint> {
  const erasure = erasureOf(device, FIELDS.subsystem);
  if (!erasure || (erasure.lost.vendor.value === 0 && erasure.lost.device.value === 0)) return;
  const { lost } = erasure;
  const inherited = memo.of(subsystemIds, merged).get(device)?.statement;
  if (inherited?.vendor.value === lost.vendor.value && inherited.device.value === lost.device.value) return;
  yield erases(`the subsystem ID of ${nameOf(device)}${lost.inherit ? " and of all that inherit it" : ""}`, erasure);
}

function* ignored<Given extends Span | { at: Span }>(device: MergedDevice, field: Field<Given>): Iterable<Complaint> {
  const placeOf = (given: Span | { at: Span }): Span => ("at" in given ? given.at : given);
  for (const { effect, layer, given, earlier } of historyOf(device, field)) {
    if (effect !== "is ignored" || given === undefined) continue;
    const [at, kept] = [placeOf(given), earlier && placeOf(earlier)];
    if (kept && spaced(kept) === spaced(at)) continue;
    const isAlias = field.given === FIELDS.alias.given;
    yield {
      message: `\`${abridge(spaced(at))}\` is ignored, as ${field.whyIgnored}`,
      at,
      related: [{ at: kept ?? device.layers[0].statement.at, message: kept ? "this stands" : "it is made here" }],
      help: isAlias ? `delete it, and call the device ${nameOf(device)}` : "move it to that statement, or delete it",
      fix: isAlias ? deleteAlias(layer.statement) : undefined,
    };
  }
}

export const erasedByOverride: DeviceTreeRule = {
  name: "erased-by-override",
  inEveryRun: true,
  *check({ merged, memo }) {
    for (const device of merged.devices) {
      const { layers } = device;
      if (layers.length === 1) continue;
      if (layers.findLastIndex(({ statement }) => statement.alias) > 0) yield* ignored(device, FIELDS.alias);
      if (layers.some(({ statement }) => statement.state.text === "mandatory"))
        yield* ignored(device, FIELDS.mandatory);
      if (layers.every(({ settings }) => settings.length === 0) || !isOn(device)) continue;
      yield* erasedId(device, merged, memo);
      const slot = erasureOf(device, FIELDS.slot);
      if (slot) yield erases(`the slot description of ${nameOf(device)}`, slot);
      yield* ignored(device, FIELDS.deviceInfo);
      if (merged.traits.hasInterruptControllers) for (const irq of IOAPIC_IRQS) yield* ignored(device, irq);
    }
  },
};

/** A `device ref` that made a new device, in place of matching the one with its alias. */
function missedTarget(device: MergedDevice): MergedDevice | undefined {
  const { target } = device.layers[0];
  return target === device ? undefined : target;
}

/** A parent that is itself a misplaced or alternative copy of the right one counts, so that a fault is reported once. */
function hasRightParent({ parent }: MergedDevice, target: MergedDevice): boolean {
  if (!parent || !target.parent) return parent === target.parent;
  return parent === target.parent || missedTarget(parent) === target.parent;
}

export function isMisplacedRef(device: MergedDevice): boolean {
  const target = missedTarget(device);
  if (!target) return false;
  if (!hasRightParent(device, target)) return true;
  const isAlternative = fieldOf(device, FIELDS.probes) && fieldOf(target, FIELDS.probes);
  return chipPathOf(device) !== chipPathOf(target) && !isAlternative;
}

function misplacedRef(device: MergedDevice, target: MergedDevice): Complaint {
  const [name, chip] = [nameOf(target), `\`chip ${abridge(chipPathOf(target))}\``];
  const parent = target.parent ? nameOf(target.parent) : "no device";
  const place = target.parent ? `into ${parent}` : "to the top";
  const [fault, help] = hasRightParent(device, target)
    ? [`belongs to ${chip}`, `put it in a ${chip} block`]
    : [`belongs under ${parent}`, `move it ${place}, or name the device that is meant here`];
  return {
    message: `${name} ${fault}, so this makes a new device and leaves that one as it is`,
    at: device.layers[0].statement.at,
    related: [{ at: target.layers[0].statement.at, message: `${name} is here` }],
    help,
    fix: hasRightParent(device, target) ? wrapInChip(device.layers[0].statement, chipPathOf(target)) : undefined,
    severity: isEnabled(device) || isEnabled(target) ? "warning" : "note",
  };
}

const childrenOnLaterLinks = ({ children }: MergedDevice): Map<string, MergedDevice> =>
  new Map(children.filter(({ link }) => link > 0).map((child) => [matchKey(child.address, chipPathOf(child)), child]));

/** The device of an earlier file that this one would have matched, were that on link 0. */
function twinOnLaterLink(device: MergedDevice, memo: Memo): MergedDevice | undefined {
  const { link, parent, layers } = device;
  if (link > 0 || !parent?.children.at(-1)?.link) return undefined;
  const twin = memo.of(childrenOnLaterLinks, parent).get(matchKey(device.address, chipPathOf(device)));
  return twin?.layers[0].file === layers[0].file ? undefined : twin;
}

function missedLink(device: MergedDevice, twin: MergedDevice): Complaint {
  return {
    message: `${nameOf(twin)} is on link ${twin.link}, which no later file can reach, so this makes a new device on link 0`,
    at: device.layers[0].statement.at,
    related: [{ at: twin.layers[0].statement.at, message: "this stays as it is" }],
    help: "change the device where it is made",
    severity: isEnabled(device) || isEnabled(twin) ? "warning" : "note",
  };
}

export const misplacedDevice: DeviceTreeRule = {
  name: "misplaced-device",
  inEveryRun: true,
  *check({ merged, memo }) {
    for (const device of merged.devices) {
      const { parent, layers } = device;
      const twin = twinOnLaterLink(device, memo);
      if (twin) yield missedLink(device, twin);
      else if (isMisplacedRef(device)) yield misplacedRef(device, layers[0].target as MergedDevice);
      else if (parent && isUsbPort(device) && isUsbPort(parent) && isEnabled(device)) {
        const outer = parent.layers.findLast(({ file }) => file === layers[0].file) ?? parent.layers[0];
        yield {
          message: `the USB port ${nameOf(device)} is directly in the port ${nameOf(parent)}`,
          at: layers[0].statement.at,
          related: [{ at: outer.statement.at, message: "the outer port" }],
          help: "move its registers to the outer port and delete it, or put a hub, `device usb 0.0`, between the two",
        };
      }
    }
  },
};
