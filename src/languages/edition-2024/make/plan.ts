import { BUILT_IN_TEMPLATES } from "../../../generated/templates.js";
import { NOTICE, STAMP_FILE } from "../../../render/notice.ts";
import { makeValue, scriptWord } from "../../../render/quoting.ts";
import { type RegenerationData, type Rerun, regenerationData } from "../../../render/regeneration-data.ts";
import type { PlannedFile } from "../../../render/render-files.ts";
import type { TemplateData, Templates } from "../../../render/template.ts";
import { posixChecksum } from "../../../source/checksum.ts";
import type { BoardConfiguration } from "../board.ts";
import { objOf } from "../build-directory.ts";
import { type KconfigWatch, kconfigWatch } from "./kconfig-watch.ts";

/** What a template knows as `build`. */
export interface BuildData extends RegenerationData {
  readonly notice: string;
  readonly top: string;
  readonly directory: string;
  /** The directory as the tree's make spells it, which is from the top if it lies in the tree. */
  readonly obj: string;
  readonly mainboard: string;
  readonly edition: string;
  readonly hasSettingsFile: boolean;
  /** For make's messages. */
  readonly settingsName: string;
  /** Quoted for a shell script. */
  readonly deviceTreeFiles: readonly string[];
  readonly kconfig: KconfigWatch;
  /** This and the rest are relative to the build directory. */
  readonly staticFile: string;
  /** The .config that the tree's make reads. */
  readonly dotConfig: string;
  readonly stateDirectory: string;
  readonly menuDirectory: string;
  readonly outputs: readonly string[];
}

const MAKE_FILES = ["Makefile", "newconfig.mk", "newconfig.sh"];
const STATE_DIRECTORY = "newconfig.state";
/** Where the tree's menu is built, and works on a copy of .config. */
export const MENU_DIRECTORY = `${STATE_DIRECTORY}/menu`;
/** A .config with `$(obj)` as the tree's make spells it. It is there only if that makes a difference. */
export const TREE_DOT_CONFIG = "newconfig.config";

/** The parts that this edition's templates share with the older ones. */
export const SHARED_TEMPLATES: Templates = new Map(
  [...BUILT_IN_TEMPLATES].filter(([name]) => name === "regenerate.mk" || name === "watch-inputs.mk"),
);

/** `outputs` are the paths of the other generated files. */
export function makeFiles(
  configuration: BoardConfiguration,
  rerun: Rerun,
  outputs: readonly string[],
): { build: BuildData; planned: PlannedFile[]; stamp: PlannedFile } {
  const { tree, buildDirectory, mainboard, settingsFile, argument, deviceTreeFiles } = configuration;
  const inputs = settingsFile === undefined ? deviceTreeFiles : [settingsFile, ...deviceTreeFiles];
  const build: BuildData = {
    notice: NOTICE,
    top: tree,
    directory: buildDirectory,
    obj: objOf(configuration),
    mainboard,
    edition: configuration.edition,
    hasSettingsFile: settingsFile !== undefined,
    settingsName: makeValue(settingsFile?.replaceAll("$", "$$$$") ?? "a settings file"),
    deviceTreeFiles: deviceTreeFiles.map(scriptWord),
    kconfig: kconfigWatch(configuration.kconfig, tree),
    staticFile: `mainboard/${mainboard}/static.c`,
    dotConfig: outputs.includes(TREE_DOT_CONFIG) ? TREE_DOT_CONFIG : ".config",
    stateDirectory: STATE_DIRECTORY,
    menuDirectory: MENU_DIRECTORY,
    outputs: [...MAKE_FILES, ...outputs],
    ...regenerationData(configuration, rerun, { argument, inputs }),
  };
  const stampData = (earlier: ReadonlyMap<string, string>): TemplateData => ({
    build: { ...build, dotConfigChecksum: posixChecksum(earlier.get(".config") ?? "") },
    image: undefined,
  });
  const planned = MAKE_FILES.map((path) => ({ path, template: path, data: { build, image: undefined } }));
  return { build, planned, stamp: { path: STAMP_FILE, template: STAMP_FILE, data: stampData } };
}
