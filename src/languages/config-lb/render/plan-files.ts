import { Fault } from "../../../diagnostics/diagnostic.ts";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { STAMP_FILE } from "../../../render/notice.ts";
import { shellWord } from "../../../render/quoting.ts";
import { copyWithout, inBatches, type Rerun } from "../../../render/regeneration-data.ts";
import type { PlannedFile } from "../../../render/templates.ts";
import { startOfFile } from "../../../source/source-file.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { type BuildData, buildData } from "./build-data.ts";
import { type ImageData, imageData } from "./image-data.ts";
import type { RuleData } from "./make-data.ts";

/** Every form of CBFS but the last needs this field, so a template that never names it knows only the last. */
const FIELD = "bootBlockSize";

/** Throws a Fault at a user's top.Makefile.ejs that would assemble this target's ROMs wrongly. */
function rejectOutdatedCopy({ usesCbfs, traits, roms }: LbConfiguration, rerun: Rerun): void {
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

// A user's copy of a template without records guesses what is stale, from this data. The built-in ones do not read it.

interface RuleGuesses {
  /** How a changed setting remakes it. "hidden" keeps the stamp out of the recipe's `$^`. */
  readonly followsSettings: "prerequisite" | "hidden" | "no";
  /** For a rule that compiles: how to find what its sources include, and the file that changes with them. */
  readonly scan: { readonly arguments: string; readonly stamp: string } | undefined;
}

/** What a stamp that goes by dates watches. */
interface DatedInputs {
  readonly inputBatches: readonly (readonly string[])[];
  /** The tree's directories that lead to an input, from its top. */
  readonly directoryBatches: readonly (readonly string[])[];
}

/** The sources that a rule takes from the tree, after its recipe's plain -I and -D flags. */
function scanOf({ depends, actions }: RuleData, index: number): RuleGuesses["scan"] {
  const sources = depends.match(/(?<!\S)(?:\$\(\w+\)|\/)[-\w./]*\.[cS](?!\S)/g);
  if (!sources) return undefined;
  const flags = actions.join("\n").match(/(?<!\S)-[ID](?:\$\(\w+\)|[-\w./=])+(?!\S)/g) ?? [];
  return { arguments: [...flags, ...sources].join(" "), stamp: `.newconfig-deps/rule-${index}.stamp` };
}

function ruleGuesses(rule: RuleData, index: number): RuleGuesses {
  // A tool that the images share must not be remade for each of them.
  const isOwn = rule.targets.every((target) => !/^(\.\.|\/|\$|\.[A-Z])|%/.test(target));
  if (!isOwn || rule.actions.length === 0) return { followsSettings: "no", scan: undefined };
  return { followsSettings: rule.listsPrerequisites ? "hidden" : "prerequisite", scan: scanOf(rule, index) };
}

function withRuleGuesses(image: ImageData): ImageData {
  return { ...image, rules: image.rules.map((rule, index) => ({ ...rule, ...ruleGuesses(rule, index) })) };
}

function directoriesAboveInputs({ tree, inputs }: LbConfiguration): string[] {
  const directories = new Set(["."]);
  for (const input of inputs) {
    let above = input.startsWith(`${tree}/`) ? `.${input.slice(tree.length, input.lastIndexOf("/"))}` : ".";
    for (; !directories.has(above); above = above.slice(0, above.lastIndexOf("/"))) directories.add(above);
  }
  return [...directories];
}

function withDatedInputs(configuration: LbConfiguration, build: BuildData): BuildData & DatedInputs {
  const { checksumBatches, templates } = build;
  return {
    ...build,
    inputBatches: [...checksumBatches.map(({ files }) => files), ...(templates ? [[templates.directory]] : [])],
    directoryBatches: inBatches(directoriesAboveInputs(configuration).map(shellWord)),
  };
}

const RECORDER_FILE = "newconfig.sh";

export function planFiles(configuration: LbConfiguration, rerun: Rerun): PlannedFile[] {
  rejectOutdatedCopy(configuration, rerun);
  const hasReplacements = rerun.templates !== undefined;
  const images = configuration.images.map((image) => imageData(configuration, image));
  const topNames = configuration.traits.dialect === "chip" ? ["Makefile", "Makefile.settings"] : [];
  const planned: { path: string; template: string; image?: ImageData }[] = [
    ...topNames.map((name) => ({ path: name, template: `top.${name}` })),
    ...(hasReplacements ? images.map(withRuleGuesses) : images).flatMap((image) => {
      const directory = image.name === ONLY_IMAGE ? "" : `${image.name}/`;
      return image.generatedFiles.map((name) => ({ path: directory + name, template: name, image }));
    }),
    { path: RECORDER_FILE, template: RECORDER_FILE },
  ];
  const outputs = planned.map(({ path }) => path);
  const basics = buildData(configuration, images[0], outputs, rerun);
  const build = hasReplacements ? withDatedInputs(configuration, basics) : basics;
  planned.push({ path: STAMP_FILE, template: STAMP_FILE });
  return planned.map(({ path, template, image }) => ({ path, template, data: { build, image } }));
}
