import path from "node:path";
import { pathFailure, type Result, success } from "../../diagnostics/diagnostic.ts";
import { findSymbol } from "../../languages/kconfig/registry/registry.ts";
import type { Sources } from "../../source/sources.ts";
import type { AllTargets } from "./board.ts";
import type { BoardTarget } from "./targets.ts";

/** A variant need not have a device tree of its own. */
function isVariantIn(directory: string, target: BoardTarget, family: AllTargets): boolean {
  const variants = `${path.dirname(target.file)}/variants/`;
  const values = directory.startsWith(variants) ? family.valuesOf(target) : undefined;
  const variant = values && findSymbol(values.registry, "CONFIG_VARIANT_DIR");
  return variant !== undefined && directory === variants + values?.text(variant);
}

/** The boards that read a .cb file, or have files in a directory under src. Undefined for any other argument. */
export function boardsUsing(
  { files }: Sources,
  top: string,
  given: string,
  family: AllTargets,
): Result<readonly BoardTarget[]> | undefined {
  const place = files.realPath(path.resolve(given));
  const kind = files.kind(place);
  const isDirectory = kind === "directory" && place.startsWith(`${top}/src/`);
  if (!isDirectory && !(kind === "file" && given.endsWith(".cb"))) return undefined;

  const isThere = (file: string): boolean => `${file}/`.startsWith(`${place}/`) || files.realPath(file) === place;
  const users = family
    .allTargets()
    .filter(
      (target) =>
        isThere(target.file) || family.deviceTreeFilesOf(target).some(isThere) || isVariantIn(place, target, family),
    );
  const boards = users.filter(({ board }) => board);
  if (users.length > 0) return success(boards.length > 0 ? boards : users);
  const message = `no board reads ${isDirectory ? "a device tree in " : ""}${given}`;
  const help = "a board's Kconfig names its files in DEVICETREE and OVERRIDE_DEVICETREE";
  return pathFailure("no-such-target", place, message, help);
}
