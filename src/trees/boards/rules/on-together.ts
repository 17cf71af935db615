import { decidingLayer, FIELDS, fieldOf, isEnabled } from "../../../languages/devicetree/merge/fields.ts";
import type { MergedDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { DeviceStatement, SettingOf } from "../../../languages/devicetree/syntax/statements.ts";

type Probes = readonly SettingOf<"probe">[];

/** The device itself or the nearest above it that is off. */
export function offAtOrAbove(device: MergedDevice): MergedDevice | undefined {
  let next: MergedDevice | undefined = device;
  while (next && isEnabled(next)) next = next.parent;
  return next;
}

export const isOn = (device: MergedDevice): boolean => offAtOrAbove(device) === undefined;

/** The statement whose `on` or `off` stands. */
export const stateStatementOf = (device: MergedDevice): DeviceStatement =>
  decidingLayer(device, FIELDS.state).statement;

/** The device is there only if one probe of each list holds. */
function probeListsOf(device: MergedDevice | undefined): Probes[] {
  const lists: Probes[] = [];
  for (let next = device; next; next = next.parent) {
    const probes = fieldOf(next, FIELDS.probes);
    if (probes) lists.push(probes);
  }
  return lists;
}

function everyPair(ones: Probes, others: Probes, holds: (one: Probes[0], other: Probes[0]) => boolean): boolean {
  return ones.every((one) => others.every((other) => holds(one, other)));
}

const exclude = (ones: Probes, others: Probes): boolean =>
  everyPair(ones, others, (one, other) => one.field.text === other.field.text && one.option.text !== other.option.text);

/** False if one is off, is under one that is off, or their probes name different options of one field. */
export function canBeOnTogether(one: MergedDevice, other: MergedDevice): boolean {
  if (!isOn(one) || !isOn(other)) return false;
  const others = probeListsOf(other);
  return !probeListsOf(one).some((ones) => others.some((probes) => exclude(ones, probes)));
}

/** Both have probes and share none, so only the units that are built tell whether they meet. */
export function haveUnrelatedProbes(one: MergedDevice, other: MergedDevice): boolean {
  const [ones, others] = [fieldOf(one, FIELDS.probes), fieldOf(other, FIELDS.probes)];
  if (!ones || !others) return false;
  return everyPair(ones, others, (a, b) => a.field.text !== b.field.text || a.option.text !== b.option.text);
}
