// A board's device trees as one, with every statement that went into it.
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import type { Address } from "../buses.ts";
import type {
  ChipStatement,
  DeviceSetting,
  DeviceStatement,
  FieldStatement,
  OptionStatement,
  ParsedDeviceTree,
  RegisterStatement,
} from "../syntax/statements.ts";
import type { DeviceTreeTraits } from "../traits.ts";

export interface TreeFile {
  readonly parsed: ParsedDeviceTree;
  /** The Kconfig line or setting that named the file. */
  readonly via: Origin | undefined;
  readonly role: "chipset" | "board" | "override";
}

/** A statement, and which of the board's files it is in. */
export interface Layer<Statement> {
  readonly statement: Statement;
  readonly file: TreeFile;
}

/** A directory under src that has a driver. */
export interface Chip {
  readonly path: string;
  /** Its prefix in C. */
  readonly typeName: string;
  /** Without a chip.h it has no struct, and so no registers. */
  readonly hasHeader: boolean;
}

export interface ChipBlock extends Layer<ChipStatement> {
  readonly chip: Chip;
  /** Once a device of this block has matched an earlier one, the block that holds that one's struct. */
  readonly mergedInto: ChipBlock | undefined;
  /** For each key, the block's own statement and those merged in, in the order applied. The last one counts. */
  readonly registers: ReadonlyMap<string, readonly Layer<RegisterStatement>[]>;
}

export interface DeviceLayer extends Layer<DeviceStatement> {
  readonly block: ChipBlock;
  /** For a `device ref`, the device that has the alias. A `device ref` under the wrong parent or chip makes a new device. */
  readonly target: MergedDevice | undefined;
  /** In a tree with links, the later statements of its chip block for the same address. Each opens the next link. */
  readonly laterLinks: readonly DeviceStatement[];
  /** Those of the statement and of its repeats. */
  readonly settings: readonly DeviceSetting[];
}

export const statementsOf = ({ statement, laterLinks }: DeviceLayer): DeviceStatement[] => [statement, ...laterLinks];

/** Its fields are worked out from its layers: see fields.ts. */
export interface MergedDevice {
  readonly address: Address;
  readonly parent: MergedDevice | undefined;
  /** Which of its parent's links it is on. In a tree without links, 0. */
  readonly link: number;
  /** Those of each link in turn. */
  readonly children: readonly MergedDevice[];
  /** The statement that made it, and then each that matched it. */
  readonly layers: readonly [DeviceLayer, ...DeviceLayer[]];
}

export interface FwField {
  readonly name: string;
  /** The statement that gave its bits, and then each that added options. */
  readonly layers: readonly [Layer<FieldStatement>, ...Layer<FieldStatement>[]];
  readonly options: ReadonlyMap<string, Layer<OptionStatement>>;
}

/** After an error it holds as much as could be merged. */
export interface MergedTree {
  readonly files: readonly TreeFile[];
  readonly traits: DeviceTreeTraits;
  /** The devices directly under the mainboard. */
  readonly roots: readonly MergedDevice[];
  /** All of them, breadth first, as static.c lists them. */
  readonly devices: readonly MergedDevice[];
  /** In the order of opening. */
  readonly blocks: readonly ChipBlock[];
  readonly aliases: ReadonlyMap<string, MergedDevice>;
  readonly fwConfig: ReadonlyMap<string, FwField>;
  /** With the files' syntax errors. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** The paths that the merge looked for, and whether each exists. */
  readonly probes: ReadonlyMap<string, boolean>;
  /** False if an error made statements go missing. */
  readonly complete: boolean;
}

/** The layer's statement, or a place in it. */
export const originOf = ({ file: { via }, statement }: Layer<{ at: Span }>, at = statement.at): Origin => ({ at, via });

/** The block whose struct a block's devices use. Like sconfig, it follows `mergedInto` only once. */
export const structOf = (block: ChipBlock): ChipBlock => block.mergedInto ?? block;

export const structOfDevice = ({ layers }: MergedDevice): ChipBlock => structOf(layers[0].block);

/** It may have more links than it has children on. */
export const linkCountOf = ({ layers }: MergedDevice): number =>
  layers.reduce((most, { laterLinks }) => Math.max(most, laterLinks.length + 1), 1);

export const chipPathOf = ({ layers }: MergedDevice): string => layers[0].block.chip.path;

/** A statement can match only a device with the same. */
export const matchKey = ({ text }: Address, chipPath: string): string => `${text} ${chipPath}`;

/** The registers that count, in the order in which C gets them: by key, whichever file set them. */
export function registersOf({ registers }: ChipBlock): Layer<RegisterStatement>[] {
  return [...registers.keys()].sort().map((key) => registers.get(key)?.at(-1) as Layer<RegisterStatement>);
}

/** What every step of a merge may add to. */
export interface MergeReport {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  readonly probes: Map<string, boolean>;
  complete: boolean;
  /** Names in statements that an error made us skip. They may be defined there, so they are not reported as unknown. */
  readonly lostWords: Set<string>;
}

export const inFile = ({ via }: TreeFile, problem: Problem): Problem => ({ ...problem, via });

/** A search for what was meant reads all the names, so only the first errors get one. */
export const MOST_SUGGESTIONS = 50;
