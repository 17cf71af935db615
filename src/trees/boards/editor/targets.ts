// Which board to see a file through.
import path from "node:path";
import { definitionsIn } from "../../../languages/kconfig/editor/structure.ts";
import { ALWAYS } from "../../../languages/kconfig/registry/symbols.ts";
import type { ParsedKconfig } from "../../../languages/kconfig/syntax/parse.ts";
import type { FileSystem } from "../../../source/file-system.ts";
import type { BoardTarget } from "../targets.ts";
import type { TreeState } from "./tree-state.ts";

/** As `locate` takes it. */
export const argumentOf = ({ board, file }: BoardTarget): string => board?.symbol.name ?? file;

export function targetNamed(state: TreeState, files: FileSystem, setting: string, root: string): string | undefined {
  const places = [root, state.top].map((base) => path.resolve(base, setting));
  const target = state.boards.locate(places.find((place) => files.kind(place) === "file") ?? setting);
  return target.ok ? argumentOf(target.value) : undefined;
}

/** Those in use come first, then those of the file's own directory, and settings files last. */
function candidatesFor(state: TreeState, file: string, inUse: readonly string[]): BoardTarget[] {
  const rankOf = (target: BoardTarget): number => {
    const used = inUse.indexOf(argumentOf(target));
    if (used >= 0) return used - inUse.length;
    return !target.board ? 2 : file.startsWith(`${path.dirname(target.file)}/`) ? 0 : 1;
  };
  const ranked = state.boards.allTargets().map((target) => ({ target, rank: rankOf(target) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ target }) => target);
}

/** Every board reads every Kconfig file, but for most of them it does nothing. */
function mostActive(state: TreeState, parsed: ParsedKconfig, candidates: BoardTarget[]): BoardTarget | undefined {
  const { boards } = state;
  const directory = `${path.dirname(parsed.file.path)}/`;
  const isNear = ({ file }: BoardTarget): boolean =>
    file.startsWith(directory) || directory.startsWith(`${path.dirname(file)}/`);
  const near = candidates.filter(isNear);
  const compared = near.length > 0 ? near : candidates;
  // An entry with no condition acts for all, so there it counts whether its symbol is on.
  const nodes = definitionsIn(boards.registry, parsed).map(({ guard, statement }) =>
    guard === ALWAYS && statement.kind === "config"
      ? (boards.registry.words.get(statement.at.text)?.id ?? guard)
      : guard,
  );
  const scores: number[] = [];
  for (const target of compared) {
    const values = boards.valuesOf(target);
    const score = nodes.filter((node) => values?.isOn(node)).length;
    if ((score * 2 >= nodes.length && score > 0) || nodes.length === 0) return target;
    scores.push(score);
  }
  // Any that does better than halfway will do, so that a board in use is kept.
  const halfway = (Math.min(...scores) + Math.max(...scores)) / 2;
  return compared[scores.findIndex((score) => score > halfway)] ?? compared[0];
}

export function targetReading(state: TreeState, file: string, inUse: readonly string[]): string | undefined {
  const kconfig = state.boards.registry.files.get(file);
  if (!kconfig && !file.endsWith(".cb")) return undefined;
  const candidates = candidatesFor(state, file, inUse);
  const found = kconfig
    ? mostActive(state, kconfig, candidates)
    : candidates.find((target) => state.deviceTreeFilesOf(target).includes(file));
  return found && argumentOf(found);
}
