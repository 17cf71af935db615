import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { isOn, type LbImage, type LbRom } from "../model/configuration.ts";
import type { Run } from "./run.ts";

/** Whether the target's ROMs are CBFSs, or only their images, joined. */
export function chooseCbfs(run: Run, images: readonly LbImage[], roms: readonly LbRom[]): boolean {
  const { cbfsSwitch, knowsCbfs } = run.edition;
  if (cbfsSwitch === undefined) return knowsCbfs && run.probe(`${run.request.tree}/util/cbfstool`);
  if (knowsCbfs) return isOn((roms[0]?.images[0] ?? images[0])?.options.get(cbfsSwitch));

  for (const option of images.map(({ options }) => options.get(cbfsSwitch))) {
    if (!option?.assignment || !isOn(option)) continue;
    const problem: Problem = {
      code: "unsupported-tree",
      message: `${cbfsSwitch} is on, but in trees before 23 April 2009 the CBFS is a file beside the ROM, which is not supported`,
      at: option.assignment.at,
      help: `set ${cbfsSwitch} to 0, or use a later revision`,
    };
    run.report(problem, option.assignment.via);
  }
  return false;
}
