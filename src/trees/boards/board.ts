import type { MergedTree } from "../../languages/devicetree/merge/merged-tree.ts";
import { partsOf } from "../../languages/devicetree/parts.ts";
import { optionsOf } from "../../languages/kconfig/options.ts";
import type { Setting } from "../../languages/kconfig/settings/setting.ts";
import type { SymbolRows } from "../../languages/kconfig/settings-data.ts";
import type { Solution } from "../../languages/kconfig/solve/solver.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import type { Memo, Rule } from "../../lint/rule.ts";
import { type Configuration, type Image, ONLY_IMAGE } from "../../model/configuration.ts";
import type { Option } from "../../model/option.ts";
import type { ChipPart } from "../../model/part.ts";
import type { Origin, SourceFile } from "../../source/source-file.ts";
import type { Outcome } from "../tree.ts";
import type { KconfigInputs } from "./kconfig-watch.ts";
import type { BoardTarget } from "./targets.ts";

/** The model, with the records of the two languages that it comes from. */
export interface BoardConfiguration extends Configuration {
  readonly images: readonly [BoardImage];
  /** The target's own, unless it is a board's symbol, and the fragments. */
  readonly settingsFiles: readonly SourceFile[];
  /** In those, or in Kconfig. */
  readonly hasSyntaxErrors: boolean;
  /** What names the target on a command line. */
  readonly argument: string;
  readonly deviceTreeFiles: readonly string[];
  readonly kconfig: KconfigInputs & { rows?: SymbolRows };
  /** For the rules that look beyond one target. */
  readonly allTargets: AllTargets;
}

/** All the targets of a tree, and what they share. */
export interface AllTargets {
  readonly memo: Memo;
  list(): readonly BoardTarget[];
  /** Its options, with more settings after its own. Undefined if its settings cannot be read. */
  valuesOf(target: BoardTarget, more?: readonly Setting[]): Values | undefined;
  deviceTreeFilesOf(target: BoardTarget): readonly string[];
  configure(target: BoardTarget, out: undefined): Outcome<BoardConfiguration>;
}

export interface BoardImage extends Image {
  readonly solution: Solution;
  readonly merged: MergedTree;
}

/** Options and parts are made when they are first asked for, which a run over a whole tree seldom does. */
export function boardImage(solution: Solution, merged: MergedTree, mainboard: string, origin: Origin): BoardImage {
  let options: ReadonlyMap<string, Option> | undefined;
  let root: ChipPart | undefined;
  return {
    name: ONLY_IMAGE,
    get options() {
      options ??= optionsOf(solution);
      return options;
    },
    get root() {
      root ??= partsOf(merged, mainboard);
      return root;
    },
    objects: [],
    origin,
    solution,
    merged,
  };
}

/** Its messages must not vary with the board, so that a finding in a shared file appears once. */
export type BoardRule = Rule<BoardConfiguration>;
