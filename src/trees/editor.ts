import type { Document, Libraries } from "../languages/editor.ts";
import type { Configuration } from "../model/configuration.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { SourceFile } from "../source/source-file.ts";
import type { Tree } from "./tree.ts";

/** It stands apart from `TreeKind`, so that only the server's bundle holds it. */
export interface Editor<Own extends Configuration = Configuration> {
  /** The files whose change may give another file a target: as editors watch them, and as a test of a path. */
  readonly ownFiles: { readonly glob: string; readonly pattern: RegExp };
  open(files: EditedFiles, top: string, libraries: Libraries): EditedTree<Own>;
}

/** The open documents over the disk, always as they are now. */
export interface EditedFiles {
  /** A change to any answer that it gave is reported to `EditedTree.after`. */
  readonly watched: FileSystem;
  /** For searches of the whole tree, which look at too many files to keep an eye on. */
  readonly unwatched: FileSystem;
}

/** A tree between two changes. A target is named as for `locate`: by an absolute path, or by a word of the language. */
export interface EditedTree<Own extends Configuration = Configuration>
  extends Pick<Tree<Own>, "targets" | "locate" | "configure"> {
  /**
   * The tree once these paths have changed, come or gone. What was read from other paths may be kept.
   * A new document may have no file on the disk, and then stands for the listings above it too.
   */
  after(changed: ReadonlySet<string>): EditedTree<Own>;
  /** The target that the user's setting names, if it exists. `root` is the editor's folder. */
  targetNamed(setting: string, root: string): string | undefined;
  /** Some target that reads a file. The answer is kept for as long as it holds. Those `inUse` cost nothing more. */
  targetReading(file: string, inUse: readonly string[]): string | undefined;
  document(file: SourceFile): Document<Own>;
}
