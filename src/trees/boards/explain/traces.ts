import type { Candidate, LayeredCandidate, PartInImage } from "../../../inspect/explanation.ts";
import { candidate } from "../../../inspect/quotes.ts";
import { FIELDS, fieldOf } from "../../../languages/devicetree/merge/fields.ts";
import {
  type MergedDevice,
  type MergedTree,
  structOfDevice,
  type TreeFile,
} from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Span } from "../../../source/source-file.ts";

export function said(
  { role }: TreeFile,
  at: Span,
  outcome: Candidate["outcome"],
  verdict: string,
  because?: Span,
  gave?: string,
): LayeredCandidate {
  return { ...candidate(at, outcome, verdict, because, gave), layer: role };
}

export function titleOf(device: MergedDevice): string {
  const alias = fieldOf(device, FIELDS.alias);
  return alias ? `${alias.text} (${device.address.text})` : device.address.text;
}

/** The chips and devices from the top down to a device's own chip or parent. */
export function pathTo(device: MergedDevice): string[] {
  const { parent } = device;
  const struct = structOfDevice(device);
  const chip = parent && structOfDevice(parent) === struct ? [] : [`chip ${struct.chip.path}`];
  return parent ? [...pathTo(parent), titleOf(parent), ...chip] : chip;
}

export function filesOf({ files }: MergedTree, speaking: readonly { readonly layer: string }[]): PartInImage["files"] {
  return files.map(({ role, parsed }) => ({
    layer: role,
    file: parsed.file.path,
    silent: !speaking.some(({ layer }) => layer === role),
  }));
}
