// Finds the headers that a chip.h leads to, by following #include lines without a preprocessor.

import path from "node:path";
import { ancestors, type ChipPart } from "../model/part.ts";
import type { FileSystem } from "../source/file-system.ts";
import { getOrSet } from "../source/maps.ts";
import type { SourceFile } from "../source/source-file.ts";
import { Sources } from "../source/sources.ts";
import { DeclaredNames, type HeaderScan, scanHeader } from "./declared-names.ts";

const ALWAYS_SEARCHED = ["", "/include", "/commonlib/include", "/commonlib/bsd/include"];
const MOST_HEADERS = 1000;

/**
 * The tree's Makefiles add these with -I, and they are not run here. By custom they are the `include` directories
 * beside a chip and above it, and those of its vendor's `common` directory.
 */
function includeDirectories(sources: Sources, source: string, chip: string): string[] {
  const found: string[] = [];
  for (let directory = chip; directory.includes("/"); directory = path.dirname(directory)) {
    const common = `${source}/${directory}/common`;
    const parts = sources.list(common).flatMap(({ name, kind }) => (kind === "file" ? [] : `${common}/${name}`));
    found.push(...[`${source}/${directory}`, common, ...parts.sort()].map((place) => `${place}/include`));
  }
  return found.filter((directory) => sources.kind(directory) === "directory");
}

/** The first chip's chip.h and all that it includes. `<soc/x.h>` may belong to another of `chips`, such as the SoC. */
export function headersOf(sources: Sources, top: string, chips: readonly [string, ...string[]]): SourceFile[] {
  const source = `${top}/src`;
  const searched = [
    ...ALWAYS_SEARCHED.map((directory) => source + directory),
    ...chips.flatMap((chip) => includeDirectories(sources, source, chip)),
  ];
  // Testing a path's first component rules out most directories, and that answer is cached for many paths.
  const has = (directory: string, name: string): boolean =>
    sources.kind(path.join(directory, name.split("/", 1)[0] ?? "")) !== undefined &&
    sources.kind(path.join(directory, name)) === "file";

  const paths = new Set([path.join(source, chips[0], "chip.h")]);
  const headers: SourceFile[] = [];
  for (const file of paths) {
    const header = sources.read(file).value;
    if (!header || headers.push(header) > MOST_HEADERS) continue;
    for (const [, opening, name = ""] of header.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*([<"])([^>"\n]+)/gm)) {
      const directories = opening === '"' ? [path.dirname(file), ...searched] : searched;
      const home = directories.find((directory) => has(directory, name));
      if (home !== undefined && path.join(home, name).startsWith(`${top}/`)) paths.add(path.join(home, name));
    }
  }
  return headers;
}

export type NamesOfChip = (chip: ChipPart) => DeclaredNames;

/** The names in the headers of a tree's chips. Each header is read and scanned once. */
export function headerNames(files: FileSystem, top: string): NamesOfChip {
  const sources = new Sources(files, 0);
  const names = new Map<string, DeclaredNames>();
  const scans = new Map<SourceFile, HeaderScan>();
  return (chip) => {
    const main = ancestors(chip).findLast((part): part is ChipPart => part.kind === "chip") ?? chip;
    return getOrSet(names, `${chip.path} ${main.path}`, () => {
      const headers = headersOf(sources, top, [chip.path, main.path]);
      return new DeclaredNames(headers.map((file) => getOrSet(scans, file, () => scanHeader(file.text))));
    });
  };
}
