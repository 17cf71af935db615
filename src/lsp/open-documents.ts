import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { diskFiles, type FileSystem, memoryFiles } from "../index.ts";
import { decodeText } from "../source/decode.ts";
import type { SourceFile } from "../source/source-file.ts";

/** Undefined for anything but a well-formed URI of a local path. */
export function localPath(uri: unknown): string | undefined {
  try {
    const file = typeof uri === "string" ? fileURLToPath(uri) : undefined;
    return file?.includes("\0") ? undefined : file;
  } catch {
    return undefined;
  }
}

/** Not where a directory is, nor below a file. A document there would hide what the other documents need. */
function hasRoomForFile(file: string): boolean {
  let existing = file;
  while (diskFiles.kind(existing) === undefined) existing = path.dirname(existing);
  return (diskFiles.kind(existing) === "directory") === (existing !== file);
}

/** A document that is no local file gets a made-up path of its own, and so still has its syntax checked. */
function documentPath(uri: string): string {
  const file = localPath(uri);
  if (file !== undefined && hasRoomForFile(file)) return diskFiles.realPath(file);
  return `/unsaved-${new URLSearchParams({ uri })}`;
}

/** A byte-order mark becomes a space, so that the editor's columns stay right. */
const textOf = (document: TextDocument): string => document.getText().replace(/^\ufeff/, " ");

/** The editor's documents as files. */
export class OpenDocuments {
  private byUri = new Map<string, { readonly path: string; readonly text: string }>();
  private texts: Readonly<Record<string, string>> = {};

  /** Takes in the documents as they are now, and gives the paths that were opened, edited or closed. */
  update(documents: readonly TextDocument[]): string[] {
    const before = this.texts;
    this.byUri = new Map(documents.map((one) => [one.uri, { path: documentPath(one.uri), text: textOf(one) }]));
    this.texts = Object.fromEntries([...this.byUri.values()].map(({ path, text }) => [path, text]));
    return Object.keys({ ...before, ...this.texts }).filter((file) => before[file] !== this.texts[file]);
  }

  uris(): string[] {
    return [...this.byUri.keys()];
  }

  /** The URI that the editor knows a file by, which may lead through a symbolic link. */
  uriOf(file: string): string {
    return this.uris().find((uri) => this.byUri.get(uri)?.path === file) ?? pathToFileURL(file).href;
  }

  fileOf(uri: string): SourceFile | undefined {
    const document = this.byUri.get(uri);
    return document && { path: document.path, text: decodeText(document.text) ?? "" };
  }

  /** The documents over a disk. It follows each update, so a language can hold on to it. */
  over(disk: FileSystem): FileSystem {
    let made = { from: this.texts, files: memoryFiles(this.texts, disk) };
    const current = (): FileSystem => {
      if (made.from !== this.texts) made = { from: this.texts, files: memoryFiles(this.texts, disk) };
      return made.files;
    };
    return {
      read: (file) => current().read(file),
      kind: (file) => current().kind(file),
      list: (directory) => current().list(directory),
      realPath: (file) => current().realPath(file),
    };
  }
}
