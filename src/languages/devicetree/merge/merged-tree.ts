import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Origin, Span } from "../../../source/source-file.ts";
import type { Address } from "../buses.ts";
import type {
  ChipStatement,
  DeviceStatement,
  FieldStatement,
  OptionStatement,
  ParsedDeviceTree,
  RegisterStatement,
} from "../syntax/statements.ts";

export interface TreeFile {
  readonly parsed: ParsedDeviceTree;
  /** What named the file. */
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
  /** The struct of the last device that one of this block's has matched. */
  readonly mergedInto: ChipBlock | undefined;
  /** For each key, its own statement and those merged in, in the order applied. The last one counts. */
  readonly registers: ReadonlyMap<string, readonly Layer<RegisterStatement>[]>;
}

export interface DeviceLayer extends Layer<DeviceStatement> {
  readonly block: ChipBlock;
  /** For a `device ref`, the device that has the alias. A misplaced one does not match it. */
  readonly target: MergedDevice | undefined;
}

/** Its fields are worked out from its layers: see fields.ts. */
export interface MergedDevice {
  readonly address: Address;
  readonly parent: MergedDevice | undefined;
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

/** With errors, as much as could be made out. */
export interface MergedTree {
  readonly files: readonly TreeFile[];
  /** The devices directly under the mainboard. */
  readonly roots: readonly MergedDevice[];
  /** All of them, breadth first, as static.c lists them. */
  readonly devices: readonly MergedDevice[];
  /** In the order of opening. */
  readonly blocks: readonly ChipBlock[];
  readonly aliases: ReadonlyMap<string, MergedDevice>;
  readonly fwConfig: ReadonlyMap<string, FwField>;
  /** Those of the files' parses too. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Paths of which it mattered only whether they exist. */
  readonly probes: ReadonlyMap<string, boolean>;
  /** False if an error made statements go missing. */
  readonly complete: boolean;
}

export const originIn = ({ via }: TreeFile, at: Span): Origin => ({ at, via });
export const originOf = ({ file, statement }: Layer<{ readonly at: Span }>): Origin => originIn(file, statement.at);

/** The block whose struct a block's devices use. Like sconfig, it goes only one step. */
export const structOf = (block: ChipBlock): ChipBlock => block.mergedInto ?? block;

export const structOfDevice = ({ layers }: MergedDevice): ChipBlock => structOf(layers[0].block);

/** The registers that count, in the order in which C gets them: by key, whichever file set them. */
export function registersOf({ registers }: ChipBlock): Layer<RegisterStatement>[] {
  return [...registers.keys()].sort().map((key) => registers.get(key)?.at(-1) as Layer<RegisterStatement>);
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
