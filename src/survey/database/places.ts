import { displayPath, lineNumberAt, type Span } from "../../source/source-file.ts";
import type { Row } from "./rows.ts";

/** Numbers the files that rows point into. File 0 stands for no place. */
export class Places {
  private readonly ids = new Map<string, number>();

  /** The `file` and `line` of a stored row. */
  cellsOf(at: Span | undefined): Row {
    if (!at) return [0, null];
    const id = this.ids.get(at.file.path) ?? this.ids.size + 1;
    this.ids.set(at.file.path, id);
    return [id, lineNumberAt(at.file, at.start)];
  }

  fileRows(top: string): Row[] {
    return [[0, null], ...Array.from(this.ids, ([file, id]) => [id, displayPath(file, top)])];
  }
}
