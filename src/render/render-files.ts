import { type Configuration, imageFileNames } from "../languages/config-lb/model/configuration.ts";
import { buildData } from "../languages/config-lb/render/build-data.ts";
import { withDatedInputs, withRuleGuesses } from "../languages/config-lb/render/guessed-staleness.ts";
import { type ImageData, imageData } from "../languages/config-lb/render/image-data.ts";
import { noticeLine, STAMP_FILE } from "./notice.ts";
import type { Rerun } from "./regeneration-data.ts";
import { runTemplate, type Templates } from "./template.ts";

const RECORDER_FILE = "newconfig.sh";

interface PlannedFile {
  readonly path: string;
  readonly template: string;
  readonly image: ImageData | undefined;
}

/** The text of every generated file, by its path in the build directory. The stamp comes last. */
export function renderFiles(configuration: Configuration, templates: Templates, rerun: Rerun): Map<string, string> {
  const hasReplacements = rerun.templates !== undefined;
  const topNames = configuration.traits.dialect === "chip" ? ["Makefile", "Makefile.settings"] : [];
  const planned: PlannedFile[] = topNames.map((name) => ({ path: name, template: `top.${name}`, image: undefined }));
  for (const image of configuration.images) {
    const basics = imageData(configuration, image);
    const data = hasReplacements ? withRuleGuesses(basics) : basics;
    const directory = image.name === "." ? "" : `${image.name}/`;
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
  return new Map(
    planned.map(({ path, template, image }) => [
      path,
      noticeLine(path) + runTemplate(templates, template, { build, image }),
    ]),
  );
}
