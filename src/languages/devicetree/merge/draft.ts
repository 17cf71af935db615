import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { RegisterStatement } from "../syntax/statements.ts";
import type { ChipBlock, DeviceLayer, Layer, MergedDevice, TreeFile } from "./merged-tree.ts";

export interface BlockDraft extends ChipBlock {
  mergedInto: ChipBlock | undefined;
  readonly registers: Map<string, Layer<RegisterStatement>[]>;
  /** Whether its registers have gone to a block that was no longer a struct. */
  mayBeStranded: boolean;
  /** Counts the changes to its registers. */
  version: number;
  /** Whose registers it took last. To take the same again for each of that block's devices would change nothing. */
  lastTaken: { readonly block: BlockDraft; readonly version: number } | undefined;
}

export interface DeviceDraft extends MergedDevice {
  readonly children: DeviceDraft[];
  readonly layers: [DeviceLayer, ...DeviceLayer[]];
}

/** What every step of a merge may add to. */
export interface MergeReport {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  complete: boolean;
  /** Names that may be defined in what an error has cost us. To miss one is no further error. */
  readonly lostWords: Set<string>;
}

export const inFile = ({ via }: TreeFile, problem: Problem): Problem => ({ ...problem, via });

/** A search for what was meant reads all the names, so only the first errors get one. */
export const MOST_SUGGESTIONS = 50;
