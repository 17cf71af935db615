import type { MakeRule, ObjectList } from "../../../model/configuration.ts";
import { type LbConfiguration, type LbImage, STATIC_OBJECT } from "../model/configuration.ts";
import { assignmentsAmong, type MakeAssignment } from "./make-variables.ts";
import { exportedOptions, type OptionData, volatileOptions } from "./option-data.ts";
import { type RecipeData, recipeData, usesAutomaticVariable } from "./recipe-data.ts";

export interface CompileStep {
  readonly target: string;
  readonly source: string;
  /** "tree" where a makerule gives the recipe. */
  readonly recipe: "compile" | "preprocess" | "assemble" | "tree";
}

export interface RuleData extends RecipeData {
  readonly targets: readonly string[];
  readonly depends: string;
  readonly actions: readonly string[];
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

function ruleData(rule: MakeRule, assignments: readonly MakeAssignment[]): RuleData {
  const actions = rule.actions.join("\n");
  const depends = rule.depends.join(" ").replace(/\\?\n/g, " ").trim();
  const recipe = recipeData(rule, assignments);
  return {
    targets: rule.targets,
    depends,
    actions: actions === "" ? [] : actions.split("\n"),
    grouped: recipe.grouped,
    listsPrerequisites: recipe.listsPrerequisites,
    recorded: recipe.recorded,
  };
}

/** One recipe for each target. Where two statements name one object, the later gives its source. */
function compileSteps({ traits }: LbConfiguration, image: LbImage, fromTop: (path: string) => string): CompileStep[] {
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

export function makeData(configuration: LbConfiguration, image: LbImage): MakeData {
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
  const assignments = image.makeLines.some(usesAutomaticVariable) ? assignmentsAmong(image.makeLines) : [];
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
    rules: image.rules.map((rule) => ruleData(rule, assignments)),
    ruleTargets: new Set(image.rules.flatMap(({ targets }) => targets)),
  };
}
