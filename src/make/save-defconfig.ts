import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { replaceSource } from "../output/replace-source.ts";
import { STAMP_FILE } from "../render/notice.ts";
import { diskFiles, reasonOf } from "../source/disk.ts";
import { statOf } from "./files.ts";
import { type BuildDirectory, OBJ_DIRECTORY, STATE_DIRECTORY, Stop } from "./layout.ts";

/** `make savedefconfig DEFCONFIG=given`. */
export function saveDefconfig(build: BuildDirectory, given: string): void {
  // Not every shell expands this after an equals sign.
  const file = path.resolve(build.path, given.replace(/^~(?=\/)/, os.homedir()));
  function refuse(reason: string): never {
    const start = /^~?\//.test(given) ? "" : `. A relative path starts in the build directory, ${build.path}`;
    throw new Stop(`cannot write ${file}: ${reason}${start}`);
  }
  const name = path.relative(build.path, diskFiles.realPath(file));
  if (name === "defconfig") return;
  if ([...build.generated, STAMP_FILE, OBJ_DIRECTORY, STATE_DIRECTORY].some((own) => `${name}/`.startsWith(`${own}/`)))
    refuse("that file is newconfig's or make's, and would be overwritten");
  if (!statOf(path.dirname(file))) refuse("its directory does not exist");

  const generated = fs.readFileSync(`${build.path}/defconfig`);
  const settings = generated.subarray(generated.indexOf("\n") + 1);
  try {
    if (statOf(file)?.isFile() && !file.startsWith("/dev/")) replaceSource(file, settings);
    else fs.writeFileSync(file, settings);
  } catch (error) {
    refuse(reasonOf(error));
  }
}
