import { type Configuration, type Image, type MakeRule, STATIC_OBJECT } from "../model/configuration.ts";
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
  /** For a rule that compiles: how to find what its sources include, and the file that changes with them. */
  readonly scan: { readonly arguments: string; readonly stamp: string } | undefined;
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

/** The sources that a rule takes from the tree, after its recipe's plain -I and -D flags. */
function scanOf(depends: string, recipe: string, index: number): RuleData["scan"] {
  const sources = depends.match(/(?<!\S)(?:\$\(\w+\)|\/)[-\w./]*\.[cS](?!\S)/g);
  if (!sources) return undefined;
  const flags = recipe.match(/(?<!\S)-[ID](?:\$\(\w+\)|[-\w./=])+(?!\S)/g) ?? [];
  return { arguments: [...flags, ...sources].join(" "), stamp: `.newconfig-deps/rule-${index}.stamp` };
}

function ruleData({ targets, depends, actions }: MakeRule, index: number): RuleData {
  const recipe = actions.join("\n");
  // A tool that the images share must not be remade for each of them.
  const isOwn = targets.every((target) => !/^(\.\.|\/|\$|\.[A-Z])|%/.test(target));
  const follows = isOwn && actions.length > 0;
  const prerequisites = depends.join(" ").replace(/\\?\n/g, " ").trim();
  return {
    targets,
    depends: prerequisites,
    actions: recipe === "" ? [] : recipe.split("\n"),
    grouped: targets.length > 1 && actions.length > 0 && !/\$[({]?[@*]/.test(recipe),
    followsSettings: !follows ? "no" : /\$[({]?[\^+?]/.test(recipe) ? "hidden" : "prerequisite",
    scan: follows ? scanOf(prerequisites, recipe, index) : undefined,
  };
}

/** One recipe for each target. Where two statements name one object, the later gives its source. */
function compileSteps({ traits }: Configuration, image: Image, fromTop: (path: string) => string): CompileStep[] {
  const withRecipe = new Set<string>();
  for (const { targets, actions } of image.rules)
    for (const target of actions.length > 0 ? targets : []) withRecipe.add(target);
  const sources = new Map<string, string>();
  for (const { name, source } of image.objectStatements) sources.set(name, source);
  if (traits.dialect === "chip") sources.set(STATIC_OBJECT.name, STATIC_OBJECT.source);

  const steps: CompileStep[] = [];
  const add = (target: string, source: string, recipe: CompileStep["recipe"]): void => {
    steps.push({ target, source, recipe: withRecipe.has(target) ? "tree" : recipe });
  };
  for (const [name, source] of sources) {
    if (source.endsWith(".S") && traits.preprocessesAssembly) {
      const preprocessed = `${name.slice(0, -2)}.s`;
      add(name, preprocessed, "assemble");
      add(preprocessed, fromTop(source), "preprocess");
    } else {
      add(name, fromTop(source), "compile");
    }
  }
  return steps;
}

export function makeData(configuration: Configuration, image: Image): MakeData {
  const { tree, traits } = configuration;
  const treePrefix = `${tree}/`;
  const fromTop = (path: string): string => (path.startsWith(treePrefix) ? `$(TOP)${path.slice(tree.length)}` : path);
  const addsStatic = traits.dialect === "chip" && !image.objects.some(({ name }) => name === STATIC_OBJECT.name);

  const names: Record<ObjectList, string[]> = { initobject: [], object: [], smmobject: [], driver: [] };
  const sources = new Set<string>();
  const directories = new Set<string>();
  for (const { list, name, source } of addsStatic ? [...image.objects, STATIC_OBJECT] : image.objects) {
    names[list].push(name);
    sources.add(source);
    directories.add(name.slice(0, name.lastIndexOf("/") + 1));
  }
  directories.delete("");

  const options = exportedOptions(image);
  const makesSourceAndHeader = ({ targets }: MakeRule): boolean =>
    targets.some((target) => target.endsWith(".h")) && targets.some((target) => sources.has(target));
  return {
    options,
    volatileOptions: volatileOptions(options),
    makeLines: image.makeLines,
    lists: [
      { name: "INIT-OBJECTS", items: names.initobject },
      { name: traits.objectsVariable, items: names.object },
      { name: "SMM-OBJECTS", items: names.smmobject },
      { name: "DRIVER", items: names.driver },
      { name: "SOURCES", items: traits.dialect === "chip" ? [...sources].map(fromTop) : [] },
      { name: "LDSUBSCRIPTS-1", items: image.linkerScripts.map(({ path }) => fromTop(path)) },
      { name: "CRT0_INCLUDES", items: image.crt0Includes.map(({ path }) => fromTop(path)) },
    ],
    compileSteps: compileSteps(configuration, image, fromTop),
    objectDirectories: [...directories],
    generatedHeaders: image.rules.filter(makesSourceAndHeader).flatMap(({ targets }) => targets),
    rules: image.rules.map(ruleData),
    ruleTargets: new Set(image.rules.flatMap(({ targets }) => targets)),
  };
}
