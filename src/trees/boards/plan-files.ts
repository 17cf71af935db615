import path from "node:path";
import { Fault, type Problem } from "../../diagnostics/diagnostic.ts";
import { BUILT_IN_TEMPLATES } from "../../generated/templates.js";
import { deviceData, HEADER_NAMES } from "../../languages/devicetree/device-data.ts";
import { type DeviceTreeTraits, LATEST_DEVICE_TREES } from "../../languages/devicetree/traits.ts";
import { rowsOf, settingsData } from "../../languages/kconfig/settings-data.ts";
import { valuesFrom } from "../../languages/kconfig/solve/evaluate.ts";
import { MENU_DIRECTORY, OBJ_DIRECTORY, STATE_DIRECTORY } from "../../make/layout.ts";
import { NOTICE, STAMP_FILE } from "../../render/notice.ts";
import { makeValue, scriptWord } from "../../render/quoting.ts";
import { copyWithout, type RegenerationData, type Rerun, regenerationData } from "../../render/regeneration-data.ts";
import type { PlannedFile, TemplateData, Templates } from "../../render/templates.ts";
import { posixChecksum, sha1 } from "../../source/checksum.ts";
import { startOfFile } from "../../source/source-file.ts";
import { listOf } from "../../source/wording.ts";
import type { BoardConfiguration, KconfigWatch } from "./board.ts";
import { checkBuildDirectory, foreignProducts, kconfigWatch, objOf, valuesForMake } from "./build-directory.ts";
import type { Release } from "./releases.ts";

/** What a template knows as `build`. */
interface BoardBuildData extends RegenerationData {
  readonly notice: string;
  readonly top: string;
  readonly directory: string;
  /** `$(obj)` as the tree's make spells it, which is from the top if it lies in the tree. */
  readonly obj: string;
  /** False with a newconfig.sh of format 3, for which `$(obj)` is the build directory itself. */
  readonly hasObjDirectory: boolean;
  /** What runs the tree's make, quoted for a shell script. */
  readonly node: string;
  readonly makeScript: string;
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
  readonly menuDirectory: string;
  readonly outputs: readonly string[];
  /** Relative to `$(obj)`. */
  readonly stateDirectory: string;
}

const MAKE_FILES = ["Makefile", "newconfig.mk", "newconfig.sh"];
/** A .config with `$(obj)` as the tree's make spells it. It is there only if that makes a difference. */
const TREE_DOT_CONFIG = "newconfig.config";

/** The parts that this edition's templates share with the older ones. */
export const SHARED_TEMPLATES: Templates = new Map(
  [...BUILT_IN_TEMPLATES].filter(([name]) => name === "regenerate.mk" || name === "watch-inputs.mk"),
);

/** A warning if the user's template for newconfig.sh is one of format 3, which ran the tree's make by itself. */
function outdatedScript(rerun: Rerun): Problem | undefined {
  const copy = copyWithout(rerun, "newconfig.sh.ejs", "makeScript");
  if (!copy) return undefined;
  return {
    code: "outdated-template",
    message: "this script guesses which files are products, so make may delete one of yours, or keep a stale one",
    at: startOfFile(copy.path),
    help: "make your changes again in a fresh copy of newconfig.sh.ejs",
  };
}

/** What static.c.ejs must read if a tree departs from the latest in a trait. */
const STATIC_FIELDS: readonly (readonly [trait: keyof DeviceTreeTraits, field?: string])[] = [
  ["hasLinks"],
  ["hasLinkList"],
  ["hasUnprovisionedProbe"],
  ["hasIdentityHeader"],
  ["hasMaybeUnused"],
  ["hasInterruptControllers", "ioapicIrqs"],
];

/** Throws a Fault at a user's static.c.ejs that would give this tree the C of another release. */
function rejectOutdatedStatic({ traits, title }: Release, rerun: Rerun): void {
  const needed = STATIC_FIELDS.flatMap(([trait, field = trait]) =>
    traits[trait] === LATEST_DEVICE_TREES[trait] ? [] : field,
  );
  const unused = needed.filter((field) => copyWithout(rerun, "static.c.ejs", field));
  const copy = unused[0] && copyWithout(rerun, "static.c.ejs", unused[0]);
  if (!copy) return;
  throw new Fault({
    code: "outdated-template",
    message: `this template does not use ${listOf(unused, "or")}, so it cannot make the static.c of this tree (${title})`,
    at: startOfFile(copy.path),
    help: "make your changes again in a fresh copy of static.c.ejs",
  });
}

/** `outputs` are the paths of the other generated files. */
function makeFiles(
  configuration: BoardConfiguration,
  rerun: Rerun,
  outputs: readonly string[],
): { build: BoardBuildData; planned: PlannedFile[]; stamp: PlannedFile } {
  const { tree, buildDirectory, mainboard, targetText, settingsFiles, argument, deviceTreeFiles } = configuration;
  const inputs = [...settingsFiles.map((file) => file.path), ...deviceTreeFiles];
  const outdated = outdatedScript(rerun);
  const inObj = (name: string): string => path.join(outdated ? "." : OBJ_DIRECTORY, name);
  const build: BoardBuildData = {
    notice: NOTICE,
    top: tree,
    directory: buildDirectory,
    obj: path.join(objOf(configuration), inObj(".")),
    hasObjDirectory: !outdated,
    node: scriptWord(rerun.node),
    makeScript: scriptWord(rerun.makeScript),
    mainboard,
    edition: configuration.edition,
    hasSettingsFile: targetText !== undefined,
    settingsName: makeValue(targetText?.path.replaceAll("$", "$$$$") ?? "a settings file"),
    deviceTreeFiles: deviceTreeFiles.map(scriptWord),
    kconfig: kconfigWatch(configuration.kconfig, tree),
    staticFile: `mainboard/${mainboard}/static.c`,
    dotConfig: inObj(outputs.includes(TREE_DOT_CONFIG) ? TREE_DOT_CONFIG : ".config"),
    stateDirectory: path.relative(inObj("."), STATE_DIRECTORY),
    menuDirectory: MENU_DIRECTORY,
    outputs: [...MAKE_FILES, ...outputs],
    ...regenerationData(configuration, rerun, { argument, inputs }),
  };
  const stampData = (earlier: ReadonlyMap<string, string>): TemplateData => ({
    build: {
      ...build,
      hashes: Array.from(earlier, ([name, text]) => `${sha1([text])}:${name}`),
      // Stamps of format 3 guard this file alone.
      get dotConfigChecksum() {
        return posixChecksum(earlier.get(".config") ?? "");
      },
    },
    image: undefined,
  });
  const planned = MAKE_FILES.map((name) => ({ path: name, template: name, data: { build, image: undefined } }));
  const stamp = { path: STAMP_FILE, template: STAMP_FILE, data: stampData, warnings: outdated ? [outdated] : [] };
  return { build, planned, stamp };
}

const NAMED_LIKE_TEMPLATES = ["defconfig", "auto.conf", "config.h", ...Object.values(HEADER_NAMES)];

export function planFiles(configuration: BoardConfiguration, rerun: Rerun): PlannedFile[] {
  const { tree, sources, mainboard, buildDirectory, kconfig } = configuration;
  const [{ solution, merged }] = configuration.images;
  rejectOutdatedStatic(configuration.release, rerun);
  // The API's caller may have changed the build directory since.
  const { requestedValues, buildDirectory: solvedFor } = solution.values;
  const values =
    solvedFor === buildDirectory ? solution.values : valuesFrom(solution.values, requestedValues, buildDirectory);
  kconfig.rows ??= rowsOf(solution.registry);
  const image = { ...settingsData(values, kconfig.rows), ...deviceData(merged) };
  const files = [
    { path: ".config", template: "dot-config", image, warnings: foreignProducts(sources, tree, values) },
    ...NAMED_LIKE_TEMPLATES.map((name) => ({ path: name, template: name, image })),
    { path: `mainboard/${mainboard}/static.c`, template: "static.c", image },
  ];
  const forMake = valuesForMake(values, objOf(configuration));
  const imageForMake = forMake && { ...image, ...settingsData(forMake, kconfig.rows) };
  if (imageForMake) files.push({ path: TREE_DOT_CONFIG, template: "dot-config", image: imageForMake });

  const outputs = files.map(({ path }) => path);
  checkBuildDirectory(configuration, outputs);
  const { build, planned, stamp } = makeFiles(configuration, rerun, outputs);
  return [...planned, ...files.map(({ image, ...file }) => ({ ...file, data: { build, image } })), stamp];
}
