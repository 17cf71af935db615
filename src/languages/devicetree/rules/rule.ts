// The type of a device-tree rule, and what several rules ask about a device.
import type { Memo, Rule } from "../../../lint/rule.ts";
import { abridge } from "../../../source/wording.ts";
import { aliasOf, FIELDS, fieldOf, isOn } from "../merge/fields.ts";
import { chipPathOf, type MergedDevice, type MergedTree } from "../merge/merged-tree.ts";
import type { SettingOf } from "../syntax/statements.ts";

/** What a rule is given of one board. No rule runs where an error has made statements go missing. */
interface LintedDeviceTree {
  readonly merged: MergedTree;
  /** Shared by all the boards of a tree. */
  readonly memo: Memo;
  /** False in a run that generates files. That shows no notes, so a rule need not look for them. */
  readonly isLint: boolean;
}

/** Its messages must not vary with the board, so that a finding in a shared file appears once. */
export interface DeviceTreeRule extends Pick<Rule<LintedDeviceTree>, "name" | "check"> {
  /** Set for a rule that finds what the merge silently loses. The other rules run only in lint. */
  readonly inEveryRun?: true;
}

export const nameOf = (device: MergedDevice): string => abridge(aliasOf(device) ?? device.address.text);

/** On the USB bus the first number is 0 for a hub, and else the port's generation. */
export const isUsbPort = (device: MergedDevice): boolean =>
  device.address.bus === "usb" && device.address.first !== 0 && !chipPathOf(device).endsWith("/hub");

type Probes = readonly SettingOf<"probe">[];

/** The probes of a device and of its parents. It is present only if one probe of each list holds. */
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

/** Both have probes and share none, so whether both are present depends on the fw_config values that are shipped. */
export function haveUnrelatedProbes(one: MergedDevice, other: MergedDevice): boolean {
  const [ones, others] = [fieldOf(one, FIELDS.probes), fieldOf(other, FIELDS.probes)];
  if (!ones || !others) return false;
  return everyPair(ones, others, (a, b) => a.field.text !== b.field.text || a.option.text !== b.option.text);
}
