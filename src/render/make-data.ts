import type { BuildObject, Configuration, Image, MakeRule } from "../model/configuration.ts";
import type { ObjectList } from "../syntax/statements.ts";
import { makeValue } from "./quoting.ts";

export interface OptionData {
  readonly name: string;
  readonly makeText: string;
  /** An integer or a string of digits, which the linker can take. */
  readonly isNumeric: boolean;
}

export interface CompileStep {
  readonly target: string;
  readonly source: string;
  /** "tree" where a makerule gives the recipe. */
  readonly recipe: "compile" | "preprocess" | "assemble" | "tree";
}

export interface RuleData {
  readonly targets: readonly string[];
  readonly depends: string;
  readonly actions: readonly string[];
  /** Whether one run of the recipe makes all the targets. */
  readonly grouped: boolean;
  /** How a changed setting remakes it. "hidden" keeps the stamp out of the recipe's `$^`. */
  readonly followsSettings: "prerequisite" | "hidden" | "no";
}

/** What an image's Makefile, Makefile.settings and ldoptions are made from. */
export interface MakeData {
  readonly options: readonly OptionData[];
  readonly volatileOptions: readonly string[];
  readonly makeLines: readonly string[];
  readonly lists: readonly { readonly name: string; readonly items: readonly string[] }[];
  readonly compileSteps: readonly CompileStep[];
  readonly objectDirectories: readonly string[];
  readonly generatedHeaders: readonly string[];
  readonly rules: readonly RuleData[];
  readonly ruleTargets: ReadonlySet<string>;
}

type Compiled = Pick<BuildObject, "list" | "name" | "source">;

const STATIC_OBJECT: Compiled = { list: "object", name: "static.o", source: "static.c" };

function exportedOptions(image: Image): OptionData[] {
  const options: OptionData[] = [];
  for (const { name, value, text, exported } of image.options.values()) {
    if (!exported) break;
    const isNumeric = typeof value === "bigint" || (value !== undefined && /^\d+$/.test(value));
    options.push({ name, makeText: makeValue(text), isNumeric });
  }
  return options;
}

/** The options that ask the shell, by themselves or through an earlier one. */
function volatileOptions(options: readonly OptionData[]): string[] {
  const volatile = new Set<string>();
  for (const { name, makeText } of options) {
    const references = makeText.includes("$") ? makeText.match(/(?<=\$[({])[\w.]+/g) : null;
    if (references?.some((reference) => reference === "shell" || volatile.has(reference))) volatile.add(name);
  }
  return [...volatile];
}

function ruleData({ targets, depends, actions }: MakeRule): RuleData {
  const recipe = actions.join("\n");
  // A tool that the images share must not be remade for each of them.
  const isOwn = targets.every((target) => !/^(\.\.|\/|\$|\.[A-Z])|%/.test(target));
  const follows = isOwn && actions.length > 0;
  return {
    targets,
    depends: depends.join(" ").replace(/\\?\n/g, " ").trim(),
    actions: recipe === "" ? [] : recipe.split("\n"),
    grouped: targets.length > 1 && actions.length > 0 && !/\$[({]?[@*]/.test(recipe),
    followsSettings: !follows ? "no" : /\$[({]?[\^+?]/.test(recipe) ? "hidden" : "prerequisite",
  };
}

export function makeData({ tree, traits }: Configuration, image: Image): MakeData {
  const treePrefix = `${tree}/`;
  const fromTop = (path: string): string => (path.startsWith(treePrefix) ? `$(TOP)${path.slice(tree.length)}` : path);
  const objects: readonly Compiled[] = traits.dialect === "chip" ? [...image.objects, STATIC_OBJECT] : image.objects;
  const withRecipe = new Set(image.rules.flatMap(({ targets, actions }) => (actions.length > 0 ? targets : [])));

  const names: Record<ObjectList, Set<string>> = {
    initobject: new Set(),
    object: new Set(),
    smmobject: new Set(),
    driver: new Set(),
  };
  const sources = new Set<string>();
  const directories = new Set<string>();
  const steps = new Map<string, CompileStep>();
  const addStep = (target: string, source: string, recipe: CompileStep["recipe"]): void => {
    steps.set(target, { target, source, recipe: withRecipe.has(target) ? "tree" : recipe });
  };
  for (const { list, name, source: path } of objects) {
    const source = fromTop(path);
    names[list].add(name);
    sources.add(source);
    if (name.includes("/")) directories.add(name.slice(0, name.lastIndexOf("/")));
    if (source.endsWith(".S") && traits.preprocessesAssembly) {
      const preprocessed = `${name.slice(0, -2)}.s`;
      addStep(name, preprocessed, "assemble");
      addStep(preprocessed, source, "preprocess");
    } else {
      addStep(name, source, "compile");
    }
  }

  const options = exportedOptions(image);
  const makesSourceAndHeader = ({ targets }: MakeRule): boolean =>
    targets.some((target) => target.endsWith(".h")) && targets.some((target) => sources.has(target));
  return {
    options,
    volatileOptions: volatileOptions(options),
    makeLines: image.makeLines,
    lists: [
      { name: "INIT-OBJECTS", items: [...names.initobject] },
      { name: traits.objectsVariable, items: [...names.object] },
      { name: "SMM-OBJECTS", items: [...names.smmobject] },
      { name: "DRIVER", items: [...names.driver] },
      { name: "SOURCES", items: traits.dialect === "chip" ? [...sources] : [] },
      { name: "LDSUBSCRIPTS-1", items: image.linkerScripts.map(({ path }) => fromTop(path)) },
      { name: "CRT0_INCLUDES", items: image.crt0Includes.map(({ path }) => fromTop(path)) },
    ],
    compileSteps: [...steps.values()],
    objectDirectories: [...directories],
    generatedHeaders: image.rules.filter(makesSourceAndHeader).flatMap(({ targets }) => targets),
    rules: image.rules.map(ruleData),
    ruleTargets: new Set(image.rules.flatMap(({ targets }) => targets)),
  };
}
