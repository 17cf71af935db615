import path from "node:path";
import { type Diagnostic, pathError, type Result, success } from "../diagnostics/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import type { DirectoryEntry, FileSystem } from "../source/file-system.ts";
import { getOrSet, lazy } from "../source/maps.ts";
import { type GitEntry, GitObjects, indexListing } from "./objects.ts";
import { askGit, gitText, type Repository, repositoryAround, resolveRevision } from "./program.ts";

const MOST_LINKS = 40;
const FETCH_HELP =
  "in a partial clone, `git diff --stat REV` fetches it, after `git sparse-checkout disable` if it is sparse; in a submodule, `git fetch` does";

/** A commit of the repository or of a submodule. */
interface Snapshot {
  readonly objects: GitObjects;
  /** Whether a path that `objects` lacks is read from the disk. */
  readonly showsThrough: (file: string) => boolean;
}

/** Where a path leads, once its links are followed. */
type Place = { readonly real: string } & (
  | { readonly kind: "file"; readonly snapshot: Snapshot; readonly entry: GitEntry }
  | { readonly kind: "directory"; readonly snapshot: Snapshot }
  | { readonly kind: "disk" | "nothing" }
);

/**
 * The disk as it would be with a commit checked out. So what lies outside the repository, and what git ignores, is as
 * it is now. Given a listing instead of a commit, it is the disk as it is, with those files put back.
 */
export class CommitFiles implements FileSystem {
  /** What git could not deliver. With any, the answers were wrong. */
  readonly failures: Diagnostic[] = [];
  /** The ignored files that were read from the disk. */
  readonly borrowed = new Set<string>();
  readonly repository: Repository;
  private readonly places = new Map<string, Place>();

  constructor(repository: Repository, source: string | { readonly listing: string }) {
    this.repository = repository;
    const top =
      typeof source === "string" ? this.mount(repository, source) : topOf(repository, source.listing, () => true);
    this.places.set("/", { kind: "disk", real: "/" }).set(repository.root, top);
  }

  read(file: string): Uint8Array | string {
    const place = this.find(file);
    if (place.kind === "file") return this.contentOf(place.snapshot, place.entry, file);
    if (place.kind !== "disk") throw new Error("no such file");
    if (place.real.startsWith(`${this.repository.root}/`)) this.borrowed.add(place.real);
    return diskFiles.read(place.real);
  }

  kind(file: string): ReturnType<FileSystem["kind"]> {
    const { kind, real } = this.find(file);
    return kind === "disk" ? diskFiles.kind(real) : kind === "nothing" ? undefined : kind;
  }

  list(directory: string): readonly DirectoryEntry[] {
    const place = this.find(directory);
    if (place.kind !== "directory") return place.kind === "disk" ? diskFiles.list(place.real) : [];
    const { snapshot, real } = place;
    const entries = snapshot.objects.directories.get(real) ?? new Map<string, GitEntry>();
    const kinds = { file: "file", directory: "directory", submodule: "directory", link: "other" } as const;
    const onDisk = diskFiles
      .list(real)
      .filter(({ name }) => !entries.has(name) && name !== ".git" && snapshot.showsThrough(path.join(real, name)));
    return [...Array.from(entries.values(), ({ name, kind }) => ({ name, kind: kinds[kind] })), ...onDisk];
  }

  realPath(file: string): string {
    return this.find(file).real;
  }

  private find(file: string, links = 0): Place {
    return getOrSet(this.places, file, () => {
      const slash = file.lastIndexOf("/");
      return this.step(this.find(slash > 0 ? file.slice(0, slash) : "/", links), file.slice(slash + 1), links);
    });
  }

  private step(from: Place, name: string, links: number): Place {
    const real = path.join(from.real, name);
    if (from.kind === "nothing" || from.kind === "file" || links > MOST_LINKS) return { kind: "nothing", real };
    if (/^\.{0,2}$/.test(name) || real === this.repository.root) return this.find(real, links);
    if (from.kind !== "directory") return this.onDisk(real, links);
    const { snapshot } = from;
    const entry = snapshot.objects.directories.get(from.real)?.get(name);
    switch (entry?.kind) {
      case undefined:
        return diskFiles.kind(real) && snapshot.showsThrough(real)
          ? this.onDisk(real, links)
          : { kind: "nothing", real };
      case "file":
        return { kind: "file", real, snapshot, entry };
      case "directory":
        return { kind: "directory", real, snapshot };
      case "submodule":
        return this.submodule(real, entry.id);
      case "link": {
        const target = this.contentOf(snapshot, entry, real).toString();
        return this.find(path.isAbsolute(target) ? target : `${from.real}/${target}`, links + 1);
      }
    }
  }

  /** A link on the disk may lead back into the repository. */
  private onDisk(file: string, links: number): Place {
    const real = diskFiles.realPath(file);
    return real === file ? { kind: "disk", real } : this.find(real, links + 1);
  }

  /** One that is not checked out is as empty in the commit as it is now. */
  private submodule(real: string, commit: string): Place {
    const repository = diskFiles.kind(`${real}/.git`) ? repositoryAround(real) : undefined;
    if (repository?.ok) return this.mount(repository.value, commit);
    if (repository) this.failures.push(...repository.errors);
    return topOf({ root: real, env: {} }, "", () => false);
  }

  private mount(repository: Repository, tree: string): Place {
    const { root } = repository;
    const { output, reason } = askGit(repository, ["ls-tree", "-r", "-t", "-z", "--full-tree", tree]);
    if (!output) this.failures.push(pathError("no-git", root, `git cannot list ${tree}: ${reason}`, FETCH_HELP));
    return topOf(repository, output?.toString() ?? "", ignoredIn(repository));
  }

  private contentOf({ objects }: Snapshot, entry: GitEntry, file: string): Buffer {
    const content = objects.contentOf(entry);
    if (!content) this.failures.push(pathError("no-git", file, "git lacks this file's earlier text", FETCH_HELP));
    return content ?? Buffer.alloc(0);
  }
}

function topOf(repository: Repository, listing: string, showsThrough: Snapshot["showsThrough"]): Place {
  const snapshot = { objects: new GitObjects(repository, listing), showsThrough };
  return { kind: "directory", real: repository.root, snapshot };
}

function ignoredIn(repository: Repository): (file: string) => boolean {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const ignored = lazy(() => new Set(gitText(repository, args)?.split("\0")));
  return (file) => {
    const name = path.relative(repository.root, file);
    return ignored().has(name) || ignored().has(`${name}/`);
  };
}

/** A revision of the repository that holds a directory. */
export function commitFiles(directory: string, revision: string): Result<CommitFiles> {
  const repository = repositoryAround(directory);
  if (!repository.ok) return repository;
  const tree = resolveRevision(repository.value, revision);
  return tree.ok ? success(new CommitFiles(repository.value, tree.value)) : tree;
}

/** The working tree with what a sparse checkout leaves out. Undefined if it leaves out nothing. */
export function unsparseFiles(repository: Repository): CommitFiles | undefined {
  if (gitText(repository, ["config", "--bool", "core.sparseCheckout"]) !== "true") return undefined;
  const isMissing = (name: string): boolean => diskFiles.kind(path.join(repository.root, name)) === undefined;
  const listing = indexListing(repository, (name, isSkipped) => isSkipped && isMissing(name));
  return listing === "" ? undefined : new CommitFiles(repository, { listing });
}
