import path from "node:path";
import { imageFileNames, type LbConfiguration, type LbImage } from "../model/configuration.ts";
import { type StaticData, staticData } from "./device-data.ts";
import { type MakeData, makeData } from "./make-data.ts";
import { type PartData, partData } from "./part-data.ts";

/** A line of the crt0 template. A marker line has the includes that replace it. */
export interface Crt0Line {
  readonly text: string;
  readonly includes: readonly string[] | undefined;
}

/** What a template knows as `image`. */
export interface ImageData extends MakeData, StaticData {
  readonly name: string;
  readonly directory: string;
  readonly toBuildDirectory: string;
  readonly crt0Includes: readonly string[];
  readonly crt0Lines: readonly Crt0Line[];
  readonly parts: readonly PartData[];
  readonly generatedFiles: readonly string[];
  /** The generated files that no makerule claims. */
  readonly restorableFiles: readonly string[];
}

function crt0Lines({ crt0Template, crt0Includes }: LbImage): Crt0Line[] {
  const lines = crt0Template?.text.replace(/\n$/, "").split("\n") ?? [];
  return lines.map((text) => {
    const marker = /^%%(.*)%%$/.exec(text.trim())?.[1];
    const includes = marker === undefined ? undefined : crt0Includes.filter((one) => one.marker === marker);
    return { text, includes: includes?.map(({ written }) => written) };
  });
}

export function imageData(configuration: LbConfiguration, image: LbImage): ImageData {
  const make = makeData(configuration, image);
  const generatedFiles = imageFileNames(configuration, image);
  return {
    name: image.name,
    directory: path.join(configuration.buildDirectory, image.name),
    toBuildDirectory: image.name === "." ? "." : "..",
    crt0Includes: image.crt0Includes.map(({ written }) => written),
    crt0Lines: crt0Lines(image),
    parts: partData(image, configuration.traits.dialect === "classic"),
    generatedFiles,
    restorableFiles: generatedFiles.filter((name) => name !== "Makefile" && !make.ruleTargets.has(name)),
    ...make,
    ...staticData(image, configuration.traits),
  };
}
