import path from "node:path";
import { type FileSystem, namesIn } from "../source/file-system.ts";
import { closestSpelling, didYouMean, ofSameModel } from "../source/wording.ts";
import { type Diagnostic, pathError } from "./diagnostic.ts";

/** The given path with the first name that does not exist put right. */
export function pathMeant(files: FileSystem, given: string): string | undefined {
  const parent = path.dirname(given);
  if (parent === given) return undefined;
  if (files.kind(path.resolve(parent)) === undefined) {
    const mended = pathMeant(files, parent);
    return mended && path.join(mended, path.basename(given));
  }
  const typed = path.basename(given);
  const name = closestSpelling(typed, ofSameModel(typed, namesIn(files, path.resolve(parent))));
  return name && path.join(parent, name);
}

/** The error for a target that was named on the command line, and is not there. */
export function missingTarget(files: FileSystem, given: string): Diagnostic {
  const { help } = didYouMean(pathMeant(files, given));
  return pathError("no-such-target", path.resolve(given), `${given} does not exist`, help);
}
