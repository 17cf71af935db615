import path from "node:path";

export interface DirectoryEntry {
  readonly name: string;
  /** Without following a symbolic link, which is "other". */
  readonly kind: "file" | "directory" | "other";
}

/** All that the compiler asks of a disk. Paths are absolute. */
export interface FileSystem {
  /** The content of a file. Throws an Error whose message says why it cannot be read. */
  read(path: string): Uint8Array | string;
  /** Follows symbolic links. "other" is a device, a pipe or a socket. */
  kind(path: string): "file" | "directory" | "other" | undefined;
  /** In any order. None if it cannot be listed. */
  list(path: string): readonly DirectoryEntry[];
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
    list(directory) {
      const own = directories.get(directory) ?? new Set<string>();
      const entries = [...own].map(
        (name): DirectoryEntry => ({ name, kind: files.has(path.join(directory, name)) ? "file" : "directory" }),
      );
      return [...entries, ...(below?.list(directory).filter(({ name }) => !own.has(name)) ?? [])];
    },
    realPath: (file) => below?.realPath(file) ?? file,
  };
}

/** Whether a path is a directory, or lies under it. It goes by their spelling alone. */
export function isUnder(file: string, directory: string): boolean {
  return file.startsWith(directory) && (file.length === directory.length || file[directory.length] === "/");
}

export function namesIn(files: FileSystem, directory: string): string[] {
  return files
    .list(directory)
    .map(({ name }) => name)
    .sort();
}

/** The files under a directory whose names pass a test, sorted. Hidden entries are passed over. */
export function findFiles(files: FileSystem, top: string, wanted: (name: string) => boolean): string[] {
  const found: string[] = [];
  const linked = new Set<string>();
  function search(directory: string): void {
    for (const { name, kind } of files.list(directory)) {
      if (name.startsWith(".")) continue;
      const entry = `${directory}/${name}`;
      if (kind === "directory") search(entry);
      else if (kind === "other" && files.kind(entry) === "directory") follow(entry, directory);
      else if (wanted(name)) found.push(entry);
    }
  }
  /** Links can lead in circles. */
  function follow(link: string, directory: string): void {
    const real = files.realPath(link);
    if (linked.has(real) || path.join(files.realPath(directory), "/").startsWith(path.join(real, "/"))) return;
    linked.add(real);
    search(link);
  }
  search(top);
  return found.sort();
}
