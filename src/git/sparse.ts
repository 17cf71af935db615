import path from "node:path";
import { diskFiles } from "../source/disk.ts";
import { askGit, type Repository } from "./program.ts";

/** The files that a sparse checkout has only in its index. */
export interface LeftOut {
  /** With their directories, as `ls-tree -r -t -z` would print them. */
  readonly listing: string;
}

export function leftOutOf(repository: Repository): LeftOut | undefined {
  const ask = (...args: string[]): string => askGit(repository, args).output?.toString() ?? "";
  if (ask("config", "--bool", "core.sparseCheckout").trim() !== "true") return undefined;
  const records = new Map<string, string>();
  function add(name: string, record: string): void {
    const parent = path.dirname(name);
    if (parent !== "." && !records.has(parent)) add(parent, "040000 tree -");
    records.set(name, record);
  }
  const index = ask("ls-files", "-z", "-t", "--stage");
  for (const [, mode, id, name = ""] of index.matchAll(/(?<=^|\0)S (\d+) (\w+) 0\t([^\0]+)/g))
    if (diskFiles.kind(path.join(repository.root, name)) === undefined) add(name, `${mode} blob ${id}`);
  if (records.size === 0) return undefined;
  return { listing: Array.from(records, ([name, record]) => `${record}\t${name}\0`).join("") };
}
