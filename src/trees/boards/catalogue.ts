import path from "node:path";
import { pathFailure, type Result, success } from "../../diagnostics/diagnostic.ts";
import { optionsSince } from "../../languages/kconfig/differences.ts";
import { readCondition } from "../../languages/kconfig/lone-condition.ts";
import { optionOf } from "../../languages/kconfig/options.ts";
import type { Board } from "../../languages/kconfig/registry/boards.ts";
import { findSymbol, helpOf, type Registry } from "../../languages/kconfig/registry/registry.ts";
import { optionName } from "../../languages/kconfig/registry/symbols.ts";
import { isUnder } from "../../source/file-system.ts";
import type { Sources } from "../../source/sources.ts";
import type { Catalogue, TargetDescription } from "../tree.ts";
import type { AllTargets, BoardImage } from "./board.ts";
import { optionText } from "./device-trees.ts";
import type { BoardTarget } from "./targets.ts";

function describeBoard(board: Board | undefined): TargetDescription {
  return {
    vendor: board?.vendor?.prompts[0]?.text ?? "",
    board: board?.prompt ?? "",
    directory: board ? `src/mainboard/${board.directory}` : "",
    help: (board && helpOf(board.symbol)) ?? "",
  };
}

/** A settings file is described by the board that it chooses. */
function boardOf(allTargets: AllTargets, target: BoardTarget): Board | undefined {
  if (target.board) return target.board;
  const values = allTargets.valuesOf(target);
  return allTargets.list().find(({ board }) => board && values?.isOn(board.symbol.id))?.board;
}

export function catalogueOf(allTargets: AllTargets, registry: Registry): Catalogue<BoardTarget, BoardImage> {
  const all = [...registry.symbols, ...registry.namedChoices.values()];
  const entries = new Map(all.map((one) => [optionName(one), one]));
  const names = new Set(entries.keys());
  return {
    describe: (target) => describeBoard(boardOf(allTargets, target)),
    optionNames: () => names,
    helpOf(option) {
      const entry = entries.get(option);
      return (entry && helpOf(entry)) ?? "";
    },
    optionIn(image, name) {
      const symbol = findSymbol(registry, name);
      return symbol ? optionOf(image.solution.values, symbol) : image.options.get(name);
    },
    optionsSince: (image, earlier) => optionsSince(image.solution.values, earlier?.solution.values),
    condition(text) {
      const expression = readCondition(text, registry, names);
      return { warnings: [], holds: ({ solution }) => solution.values.holds(expression) };
    },
  };
}

/** A variant need not have a device tree of its own. */
function isVariantIn(directory: string, target: BoardTarget, allTargets: AllTargets): boolean {
  const variants = `${path.dirname(target.file)}/variants/`;
  const values = directory.startsWith(variants) ? allTargets.valuesOf(target) : undefined;
  const variant = values && optionText(values, "CONFIG_VARIANT_DIR");
  return variant !== undefined && directory === variants + variant;
}

/** The boards that read a .cb file, or have files in a directory under src. Undefined for any other argument. */
export function boardsUsing(
  { files }: Sources,
  top: string,
  given: string,
  allTargets: AllTargets,
): Result<readonly BoardTarget[]> | undefined {
  const place = files.realPath(path.resolve(given));
  const kind = files.kind(place);
  const isDirectory = kind === "directory" && place.startsWith(`${top}/src/`);
  if (!isDirectory && !(kind === "file" && given.endsWith(".cb"))) return undefined;

  const isThere = (file: string): boolean => isUnder(file, place) || files.realPath(file) === place;
  const usesIt = (target: BoardTarget): boolean =>
    isThere(target.file) ||
    allTargets.deviceTreeFilesOf(target).some(isThere) ||
    isVariantIn(place, target, allTargets);
  const users = allTargets.list().filter(usesIt);
  const boards = users.filter(({ board }) => board);
  if (users.length > 0) return success(boards.length > 0 ? boards : users);
  const message = `no board reads ${isDirectory ? "a device tree in " : ""}${given}`;
  const help = "a board's Kconfig names its files in DEVICETREE and OVERRIDE_DEVICETREE";
  return pathFailure("no-such-target", place, message, help);
}
