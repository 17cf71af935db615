import type { MergedTree } from "../../languages/devicetree/merge/merged-tree.ts";
import { partsOf } from "../../languages/devicetree/parts.ts";
import { optionsOf } from "../../languages/kconfig/options.ts";
import type { Setting } from "../../languages/kconfig/settings/setting.ts";
import type { SymbolRows } from "../../languages/kconfig/settings-data.ts";
import type { Solution } from "../../languages/kconfig/solve/solver.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import type { Memo, Rule } from "../../lint/rule.ts";
import { type Configuration, type Image, ONLY_IMAGE } from "../../model/configuration.ts";
import { lazy } from "../../source/maps.ts";
import type { Origin, SourceFile } from "../../source/source-file.ts";
import type { Outcome } from "../tree.ts";
import type { Release } from "./releases.ts";
import type { BoardTarget } from "./targets.ts";

/** The model, with the records of the two languages that it comes from. */
export interface BoardConfiguration extends Configuration {
  readonly images: readonly [BoardImage];
  readonly release: Release;
  /** The target's own, unless it is a board's symbol, and the fragments. */
  readonly settingsFiles: readonly SourceFile[];
  /** In those, or in Kconfig. */
  readonly hasSyntaxErrors: boolean;
  /** What names the target on a command line. */
  readonly argument: string;
  readonly deviceTreeFiles: readonly string[];
  readonly kconfig: KconfigInputs;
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
  const options = lazy(() => optionsOf(solution));
  const root = lazy(() => partsOf(merged, mainboard));
  return {
    name: ONLY_IMAGE,
    get options() {
      return options();
    },
    get root() {
      return root();
    },
    objects: [],
    origin,
    solution,
    merged,
  };
}

/** Its messages must not vary with the board, so that a finding in a shared file appears once. */
export type BoardRule = Rule<BoardConfiguration>;

/** What was read of a tree's Kconfig. All the targets of a run share one. */
export interface KconfigInputs {
  readonly files: readonly SourceFile[];
  /** They match just those files, and any that a `source` would read if it came. Absolute, or from the tree's top. */
  readonly patterns: readonly string[];
  /** Worked out when it is first asked for. */
  watch?: KconfigWatch;
  /** The same. */
  rows?: SymbolRows;
}

/** How the stamp tells that a Kconfig file has changed, come or gone. */
export interface KconfigWatch {
  /** Quoted for make and the shell. */
  readonly patterns: string;
  readonly hash: string;
}
