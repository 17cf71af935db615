import path from "node:path";

/** All that the compiler asks of a disk. Paths are absolute. */
export interface FileSystem {
  /** The content of a file. Throws an Error whose message says why it cannot be read. */
  read(path: string): Uint8Array | string;
  /** Follows symbolic links. "other" is a device, a pipe or a socket. */
  kind(path: string): "file" | "directory" | "other" | undefined;
  /** The names in a directory, sorted; none if it cannot be listed. */
  list(path: string): readonly string[];
  /** The path with symbolic links resolved, as far as it exists. */
  realPath(path: string): string;
}

/** Files in memory, by absolute path. They hide those of `below`, as an editor's unsaved buffers do. */
export function memoryFiles(contents: Readonly<Record<string, Uint8Array | string>>, below?: FileSystem): FileSystem {
  const files = new Map(Object.entries(contents).map(([file, content]) => [path.resolve(file), content]));
  const directories = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (let entry = file; entry !== path.dirname(entry); entry = path.dirname(entry)) {
      const parent = path.dirname(entry);
      directories.set(parent, (directories.get(parent) ?? new Set<string>()).add(path.basename(entry)));
    }
  }
  return {
    read(file) {
      const content = files.get(file) ?? below?.read(file);
      if (content === undefined) throw new Error("no such file");
      return content;
    },
    kind: (file) => (files.has(file) ? "file" : directories.has(file) ? "directory" : below?.kind(file)),
    list: (directory) =>
      [...new Set([...(directories.get(directory) ?? []), ...(below?.list(directory) ?? [])])].sort(),
    realPath: (file) => below?.realPath(file) ?? file,
  };
}

/** Bounds a search through symbolic links that lead in circles. */
const DEEPEST_SEARCH = 8;

/** The files under a directory whose names pass a test, in order. Hidden entries are passed over. */
export function findFiles(files: FileSystem, directory: string, wanted: (name: string) => boolean): string[] {
  const visited = new Set<string>();
  function search(current: string, depth: number): string[] {
    const real = files.realPath(current);
    if (depth > DEEPEST_SEARCH || visited.has(real)) return [];
    visited.add(real);
    return files.list(current).flatMap((name) => {
      if (name.startsWith(".")) return [];
      const entry = path.join(current, name);
      if (files.kind(entry) === "directory") return search(entry, depth + 1);
      return wanted(name) ? [entry] : [];
    });
  }
  return search(directory, 0);
}
