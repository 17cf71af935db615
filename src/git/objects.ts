import path from "node:path";
import { askGit, gitText, type Repository } from "./program.ts";

export interface GitEntry {
  readonly kind: "file" | "directory" | "link" | "submodule";
  readonly id: string;
  readonly name: string;
}

const KINDS: Readonly<Record<string, GitEntry["kind"]>> = { "04": "directory", "12": "link", "16": "submodule" };

/** Files that share a stem or an extension, such as all Kconfig.* or all *.cb, tend to be read together. */
const groupsOf = (name: string): string[] => [name.replace(/\..*/s, ""), path.extname(name)].filter(Boolean);

/** The directories and files of one commit. */
export class GitObjects {
  /** By absolute path, and then by name. */
  readonly directories = new Map<string, Map<string, GitEntry>>();
  private readonly repository: Repository;
  private readonly contents = new Map<string, Buffer>();
  private readonly askedGroups = new Set<string>();

  /** `listing` is what `ls-tree -r -t -z` prints. */
  constructor(repository: Repository, listing: string) {
    this.repository = repository;
    const { root } = repository;
    const prefix = path.join(root, "/");
    this.directories.set(root, new Map());
    for (const record of listing.split("\0").slice(0, -1)) {
      const tab = record.indexOf("\t");
      const file = prefix + record.slice(tab + 1);
      const slash = file.lastIndexOf("/");
      const kind = KINDS[record.slice(0, 2)] ?? "file";
      const name = file.slice(slash + 1);
      const id = record.slice(record.indexOf(" ", 7) + 1, tab);
      this.directories.get(file.slice(0, slash) || "/")?.set(name, { kind, id, name });
      if (kind === "directory") this.directories.set(file, new Map());
    }
  }

  /** Undefined if the repository lacks it. Starting git is slow, so the second file of a group brings the rest. */
  contentOf({ id, name }: GitEntry): Buffer | undefined {
    if (this.contents.has(id)) return this.contents.get(id);
    const groups = groupsOf(name);
    const group = groups.find((one) => this.askedGroups.has(one));
    if (group === undefined) for (const one of groups) this.askedGroups.add(one);
    else this.fetch(this.membersOf(group));
    if (!this.contents.has(id)) this.fetch([id]);
    return this.contents.get(id);
  }

  private membersOf(group: string): string[] {
    const ids = new Set<string>();
    for (const entries of this.directories.values()) {
      for (const { kind, id, name } of entries.values()) {
        const mayBelong = kind === "file" && name.includes(group) && !this.contents.has(id);
        if (mayBelong && groupsOf(name).includes(group)) ids.add(id);
      }
    }
    return [...ids];
  }

  private fetch(ids: readonly string[]): void {
    const { output } = askGit(this.repository, ["cat-file", "--batch", "--buffer"], `${ids.join("\n")}\n`);
    for (let at = 0; output && at < output.length; ) {
      const start = output.indexOf("\n", at) + 1;
      const [id = "", , size] = output.toString("latin1", at, start - 1).split(" ");
      if (size !== undefined) this.contents.set(id, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
  }
}

/** The index's files, or some of them, and their directories, as `ls-tree -r -t -z` would print them. */
export function indexListing(repository: Repository, isWanted?: (name: string, isSkipped: boolean) => boolean): string {
  const records = new Map<string, string>();
  function add(name: string, record: string): void {
    const parent = path.dirname(name);
    if (parent !== "." && !records.has(parent)) add(parent, "040000 tree -");
    records.set(name, record);
  }
  const index = gitText(repository, ["ls-files", "-z", "-t", "--stage"]) ?? "";
  for (const [, tag, mode, id, name = ""] of index.matchAll(/(?<=^|\0)(\w) (\d+) (\w+) 0\t([^\0]+)/g))
    if (!isWanted || isWanted(name, tag === "S")) add(name, `${mode} blob ${id}`);
  return Array.from(records, ([name, record]) => `${record}\t${name}\0`).join("");
}
