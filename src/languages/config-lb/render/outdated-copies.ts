import { Fault } from "../../../diagnostics/diagnostic.ts";
import { copyWithout, type Rerun } from "../../../render/regeneration-data.ts";
import { startOfFile } from "../../../source/source-file.ts";
import type { LbConfiguration } from "../model/configuration.ts";

/** Every form of CBFS but the last needs this field, so a template that never names it knows only the last. */
const FIELD = "bootBlockSize";

/** Throws a Fault at a user's top.Makefile.ejs that would assemble this target's ROMs wrongly. */
export function rejectOutdatedCopy({ usesCbfs, traits, roms }: LbConfiguration, rerun: Rerun): void {
  if (!usesCbfs || !traits.givesBootBlockSize || roms.length === 0) return;
  const copy = copyWithout(rerun, "top.Makefile.ejs", FIELD);
  if (!copy) return;
  throw new Fault({
    code: "outdated-template",
    message: `this template does not use a ROM's ${FIELD}, so it cannot make the CBFS of a tree before 11 November 2009`,
    at: startOfFile(copy.path),
    help: "make your changes again in a fresh copy of top.Makefile.ejs",
  });
}
