// Git may convert a file between its repository and the working tree: line ends, the encoding, and `$Id$`. This reads
// the working tree as git would store it, so that a clean checkout equals its commit. Filters are never run.

import path from "node:path";
import { wideEncoding } from "../source/decode.ts";
import { diskFiles } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { getOrSet, lazy } from "../source/maps.ts";
import { type GitEntry, GitObjects, indexListing } from "./objects.ts";
import { gitText, type Repository, repositoryAround } from "./program.ts";

/** Each is "set", "unset" or a value, if the file has it. */
type Attributes = ReadonlyMap<string, string>;

function decoded(bytes: Buffer, encoding: string): Buffer {
  if (/^(latin-?1|iso-?8859-1)$/i.test(encoding)) return Buffer.from(bytes.toString("latin1"));
  try {
    const label = /^utf-?16/i.test(encoding) ? wideEncoding(bytes) : encoding;
    return Buffer.from(new TextDecoder(label, { fatal: true }).decode(bytes));
  } catch {
    return bytes;
  }
}

/** The working tree of one repository or submodule. */
class Checkout {
  private readonly repository: Repository;
  private readonly index: GitObjects;
  private readonly autocrlf: boolean;
  /** By absolute path, for all files that git does not ignore. */
  private readonly attributes = new Map<string, Map<string, string>>();
  private readonly submodules = new Map<string, Checkout | undefined>();

  constructor(repository: Repository) {
    this.repository = repository;
    this.index = new GitObjects(repository, indexListing(repository));
    const ask = (args: string[], input?: string): string => gitText(repository, args, input) ?? "";
    this.autocrlf =
      ask(["config", "core.autocrlf"]).toLowerCase() === "input" ||
      ask(["config", "--bool", "core.autocrlf"]) === "true";
    const names = ask(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
    for (const name of names.split("\0")) this.attributes.set(path.join(repository.root, name), new Map());
    const records = ask(["check-attr", "-z", "--stdin", "--all"], names).matchAll(/([^\0]+)\0([^\0]+)\0([^\0]*)\0/g);
    for (const [, name = "", key = "", value = ""] of records)
      this.attributes.get(path.join(repository.root, name))?.set(key, value);
  }

  /** What git would store for a file with these bytes. Its path has no symbolic links. */
  stored(file: string, bytes: Buffer): Buffer {
    const attributes = this.attributes.get(file);
    if (!attributes) return this.submoduleAround(file)?.stored(file, bytes) ?? bytes;
    if (attributes.size === 0 && !this.autocrlf) return bytes;
    const entry = this.entryOf(file);
    const staged = entry && this.index.contentOf(entry);
    if (staged?.equals(bytes)) return bytes;

    const encoding = attributes.get("working-tree-encoding")?.replace(/^(un)?set$/, "");
    let text = (encoding ? decoded(bytes, encoding) : bytes).toString("latin1");
    if (this.convertsLineEnds(attributes, text, staged)) text = text.replaceAll("\r\n", "\n");
    if (attributes.get("ident") === "set") text = text.replace(/\$Id:[^$\n]*\$/g, () => "$Id$");
    const converted = Buffer.from(text, "latin1");
    // Git knows more encodings than Node, and can tell whether the file is unchanged. It would run a filter, though.
    if (!encoding || !staged || staged.equals(converted) || attributes.has("filter")) return converted;
    // Only by its relative path does it get the same attributes.
    const id = gitText(this.repository, ["hash-object", "--", path.relative(this.repository.root, file)]);
    return id === entry?.id ? staged : converted;
  }

  private convertsLineEnds(attributes: Attributes, text: string, staged: Buffer | undefined): boolean {
    const mode = attributes.get("text") ?? attributes.get("crlf") ?? (attributes.has("eol") ? "set" : undefined);
    if (mode === "set" || mode === "input") return true;
    if (mode === "unset" || (mode !== "auto" && !this.autocrlf)) return false;
    // Left to itself, git keeps what looks binary, and the CRLF of a file that was committed with it.
    return !/\0|\r(?!\n)/.test(text) && !staged?.includes("\r\n");
  }

  private entryOf(file: string): GitEntry | undefined {
    return this.index.directories.get(path.dirname(file))?.get(path.basename(file));
  }

  private submoduleAround(file: string): Checkout | undefined {
    const directory = path.dirname(file);
    if (directory === file) return undefined;
    if (this.entryOf(directory)?.kind !== "submodule") return this.submoduleAround(directory);
    return getOrSet(this.submodules, directory, () => {
      const repository = repositoryAround(directory).value;
      return repository?.root === directory ? new Checkout(repository) : undefined;
    });
  }
}

/** `files` is the repository's working tree. Git is asked nothing until a file looks as if it had been converted. */
export function asGitStores(files: FileSystem, repository: Repository): FileSystem {
  const checkout = lazy(() => new Checkout(repository));
  return {
    kind: (file) => files.kind(file),
    list: (directory) => files.list(directory),
    realPath: (file) => files.realPath(file),
    read(file) {
      const content = files.read(file);
      if (typeof content === "string" && !content.includes("\r\n") && !content.includes("$Id:")) return content;
      // What a sparse checkout leaves out comes from the index.
      if (diskFiles.kind(file) !== "file") return content;
      return checkout().stored(diskFiles.realPath(file), Buffer.from(content));
    },
  };
}
