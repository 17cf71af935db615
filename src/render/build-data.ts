import { type Configuration, type Rom, romSizeOption } from "../model/configuration.ts";
import { NOTICE } from "./notice.ts";
import { shellWord } from "./quoting.ts";

/** How make is to run newconfig again. */
export interface Rerun {
  readonly node: string;
  readonly script: string;
  /** The directory of replacement templates. */
  readonly templates: string | undefined;
  /** Files besides the configuration's that shape the output: newconfig itself, and those templates. */
  readonly inputs: readonly string[];
}

export interface RomData {
  readonly file: string;
  readonly size: string;
  readonly imageFiles: readonly string[];
  readonly compression: readonly { readonly name: string; readonly value: number }[];
  readonly images: readonly {
    readonly name: string;
    readonly payload: string | undefined;
    readonly hasRamStage: boolean;
  }[];
}

/** What a template knows as `build`. */
export interface BuildData {
  readonly notice: string;
  readonly top: string;
  readonly directory: string;
  readonly mainboard: string;
  readonly edition: string;
  readonly imageFile: string;
  readonly prefix: string;
  readonly objectsVariable: string;
  readonly hasSettingsHeader: boolean;
  readonly usesCbfs: boolean;
  readonly images: readonly string[];
  readonly roms: readonly RomData[];
  readonly pciRoms: readonly { readonly file: string; readonly vendor: string; readonly device: string }[];
  readonly goals: readonly string[];
  /** What `make clean` removes, besides what the images' own rules do. */
  readonly products: readonly string[];
  readonly command: string;
  readonly arguments: string;
  readonly outputs: readonly string[];
  readonly inputBatches: readonly (readonly string[])[];
  /** The tree's directories that lead to an input, from its top. */
  readonly directoryBatches: readonly (readonly string[])[];
  readonly presentPaths: readonly string[];
  readonly absentPaths: readonly string[];
}

const COMPRESSION_OPTIONS = ["CONFIG_COMPRESS", "CONFIG_COMPRESSED_PAYLOAD_LZMA"];
/** Keeps each shell command far below the system's limit on its length. */
const PATHS_PER_BATCH = 200;

function shellBatches(paths: readonly string[]): string[][] {
  return Array.from({ length: Math.ceil(paths.length / PATHS_PER_BATCH) }, (_, batch) =>
    paths.slice(batch * PATHS_PER_BATCH, (batch + 1) * PATHS_PER_BATCH).map(shellWord),
  );
}

function directoriesAboveInputs({ tree, inputs }: Configuration): string[] {
  const directories = new Set(["."]);
  for (const input of inputs) {
    let above = input.startsWith(`${tree}/`) ? `.${input.slice(tree.length, input.lastIndexOf("/"))}` : ".";
    for (; !directories.has(above); above = above.slice(0, above.lastIndexOf("/"))) directories.add(above);
  }
  return [...directories];
}

function romData(configuration: Configuration, { file, size, images }: Rom): RomData {
  const [first] = images;
  const ownSize = first && romSizeOption(configuration, first)?.value;
  return {
    file,
    size: String(typeof ownSize === "bigint" ? ownSize : size),
    imageFiles: images.map(({ name }) => `${name}/${configuration.traits.imageFile}`),
    compression: COMPRESSION_OPTIONS.map((name) => ({
      name,
      value: String(first?.options.get(name)?.value) === "1" ? 1 : 0,
    })),
    images: images.map(({ name, payload }) => {
      // The failover image only chooses between the others.
      const hasRamStage = name !== "failover";
      return { name, hasRamStage, payload: hasRamStage && payload !== "/dev/null" ? payload : undefined };
    }),
  };
}

function argumentsOf({ file, tree, choices }: Configuration, { templates }: Rerun): string[] {
  return [
    file,
    tree,
    ...(choices.edition === undefined ? [] : ["--edition", choices.edition]),
    ...[...choices.defines].flatMap(([name, value]) => ["-D", `${name}=${value}`]),
    ...(templates === undefined ? [] : ["--templates", templates]),
  ];
}

export function buildData(configuration: Configuration, outputs: readonly string[], rerun: Rerun): BuildData {
  const { traits, images, roms, probes, usesCbfs } = configuration;
  const romFiles = roms.map(({ file }) => file);
  const sharedTools = images
    .flatMap(({ rules }) => rules.flatMap(({ targets, actions }) => (actions.length > 0 ? targets : [])))
    .flatMap((target) => /^\.\.\/([\w-][\w.-]*)$/.exec(target)?.[1] ?? []);
  const pciId = (id: number): string => id.toString(16).padStart(4, "0");
  const probed = (exists: boolean): string[] => [...probes.keys()].filter((path) => probes.get(path) === exists);
  return {
    notice: NOTICE,
    top: configuration.tree,
    directory: configuration.buildDirectory,
    mainboard: configuration.mainboard,
    edition: traits.name,
    imageFile: traits.imageFile,
    prefix: traits.prefix,
    objectsVariable: traits.objectsVariable,
    hasSettingsHeader: traits.hasSettingsHeader,
    usesCbfs,
    images: images.map(({ name }) => name),
    roms: roms.map((rom) => romData(configuration, rom)),
    pciRoms: configuration.pciRoms.map(({ file, vendor, device }) => ({
      file,
      vendor: pciId(vendor),
      device: pciId(device),
    })),
    goals: roms.length > 0 ? romFiles : images.map(({ name }) => name),
    products: [...romFiles, ...(usesCbfs ? romFiles.map((file) => `${file}.bootblock`) : []), ...new Set(sharedTools)],
    // An upgrade may take this Node away, and then the one on PATH will do.
    command: `"$$(command -v ${shellWord(rerun.node)} || echo node)" ${shellWord(rerun.script)}`,
    arguments: argumentsOf(configuration, rerun).map(shellWord).join(" "),
    outputs,
    inputBatches: shellBatches([...configuration.inputs, ...rerun.inputs]),
    directoryBatches: shellBatches(directoriesAboveInputs(configuration)),
    presentPaths: probed(true),
    absentPaths: probed(false),
  };
}
