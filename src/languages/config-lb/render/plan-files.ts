import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { STAMP_FILE } from "../../../render/notice.ts";
import type { Rerun } from "../../../render/regeneration-data.ts";
import type { PlannedFile } from "../../../render/render-files.ts";
import { imageFileNames, type LbConfiguration } from "../model/configuration.ts";
import { buildData } from "./build-data.ts";
import { withDatedInputs, withRuleGuesses } from "./guessed-staleness.ts";
import { type ImageData, imageData } from "./image-data.ts";
import { rejectOutdatedCopy } from "./outdated-copies.ts";

const RECORDER_FILE = "newconfig.sh";

interface LbFile {
  readonly path: string;
  readonly template: string;
  readonly image: ImageData | undefined;
}

export function planFiles(configuration: LbConfiguration, rerun: Rerun): PlannedFile[] {
  rejectOutdatedCopy(configuration, rerun);
  const hasReplacements = rerun.templates !== undefined;
  const topNames = configuration.traits.dialect === "chip" ? ["Makefile", "Makefile.settings"] : [];
  const planned: LbFile[] = topNames.map((name) => ({ path: name, template: `top.${name}`, image: undefined }));
  for (const image of configuration.images) {
    const basics = imageData(configuration, image);
    const data = hasReplacements ? withRuleGuesses(basics) : basics;
    const directory = image.name === ONLY_IMAGE ? "" : `${image.name}/`;
    for (const name of imageFileNames(configuration, image))
      planned.push({ path: directory + name, template: name, image: data });
  }
  planned.push({ path: RECORDER_FILE, template: RECORDER_FILE, image: undefined });
  const basics = buildData(
    configuration,
    planned.find(({ image }) => image)?.image,
    planned.map(({ path }) => path),
    rerun,
  );
  const build = hasReplacements ? withDatedInputs(configuration, basics) : basics;
  planned.push({ path: STAMP_FILE, template: STAMP_FILE, image: undefined });
  return planned.map(({ path, template, image }) => ({ path, template, data: { build, image } }));
}
