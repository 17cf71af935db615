import type { Problem } from "../../../source/diagnostic.ts";
import type { RegisterStatement } from "../syntax/statements.ts";
import type { ChipBlock, Device, DeviceLayer, Layer, TreeFile } from "./merged-tree.ts";

export interface BlockDraft extends ChipBlock {
  mergedInto: BlockDraft | undefined;
  readonly registers: Map<string, Layer<RegisterStatement>[]>;
  /** The block whose registers it took last, if that has not changed since. */
  upToDateWith: BlockDraft | undefined;
}

export interface DeviceDraft extends Device {
  readonly children: DeviceDraft[];
  readonly layers: [DeviceLayer, ...DeviceLayer[]];
}

/** What every step of a merge may add to. */
export interface Report {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  /** Once it is false, an unknown name may only follow from an earlier error. */
  complete: boolean;
}

export const inFile = ({ via }: TreeFile, problem: Problem): Problem => ({ ...problem, via });
