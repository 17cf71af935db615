import fs from "node:fs";
import path from "node:path";

/** Replaces a user's own file atomically. It keeps its mode, and a link to it stays a link. Throws what the file system throws. */
export function replaceSource(file: string, content: Uint8Array): void {
  const real = fs.realpathSync(file);
  // A rename would not ask.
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
