import fs from "node:fs";
import path from "node:path";
import { encodeText } from "../source/decode.ts";

/** Replaces a user's own file atomically. It keeps its mode, and a link to it stays a link. Throws what the file system throws. */
export function replaceSource(file: string, content: Uint8Array): void {
  const real = fs.realpathSync(file);
  // A rename would replace even a read-only file.
  fs.accessSync(real, fs.constants.W_OK);
  const temporary = path.join(path.dirname(real), `.newconfig-${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flush: true });
    fs.chmodSync(temporary, fs.statSync(real).mode);
    fs.renameSync(temporary, real);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function naming(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw Object.assign(error as Error, { path: file });
  }
}

/**
 * Replaces files, each atomically, and none unless all could be written. Throws what the file system throws.
 * Make takes the first to vouch for the others. So it is dated first, but put in its place last.
 */
export function replaceTogether(files: ReadonlyMap<string, string>): void {
  const staged: { readonly temporary: string; readonly file: string }[] = [];
  try {
    for (const [file, text] of files) {
      const content = encodeText(text);
      naming(file, () => {
        // A rename would put a regular file in the place of /dev/null or of a pipe.
        if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false) return fs.writeFileSync(file, content);
        const temporary = path.join(path.dirname(file), `.newconfig-${process.pid}-${staged.length}.tmp`);
        staged.push({ temporary, file });
        fs.writeFileSync(temporary, content);
      });
    }
    for (const { temporary, file } of staged.toReversed()) naming(file, () => fs.renameSync(temporary, file));
  } finally {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}
