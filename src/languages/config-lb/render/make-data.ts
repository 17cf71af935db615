import type { ObjectList } from "../../../model/configuration.ts";
import { hex, type Value } from "../../../model/option.ts";
import { makeValue } from "../../../render/quoting.ts";
import { type LbConfiguration, type LbImage, type MakeRule, STATIC_OBJECT } from "../model/configuration.ts";

/** A line of make that sets a variable. */
interface MakeAssignment {
  readonly name: string;
  readonly line: string;
}

/** The variables that make text reads, as `$(NAME)`, `${NAME}` or `$(call NAME,…)`. Functions count too. */
function referencesIn(text: string): string[] {
  if (!text.includes("$")) return [];
  return text.match(/(?<=\$[({](?:call\s+)?)[-\w.]+/g) ?? [];
}

export function assignmentsAmong(lines: readonly string[]): MakeAssignment[] {
  return lines.flatMap((line) => {
    const name = /^(?:(?:export|override)\s+)*([-\w.]+?)\s*(?:[+?!]|:*)=/.exec(line)?.[1];
    return name === undefined ? [] : [{ name, line }];
  });
}

/** The assignments that can bear on some variables, in their order. */
export function assignmentsBehind(names: readonly string[], assignments: readonly MakeAssignment[]): MakeAssignment[] {
  const needed = new Set(names);
  for (const wanted of needed) {
    for (const { name, line } of assignments)
      if (name === wanted) for (const reference of referencesIn(line)) needed.add(reference);
  }
  return assignments.filter(({ name }) => needed.has(name));
}

/** The words that GNU ld does not take for a symbol at the top of a script, unless they are quoted. */
const LINKER_KEYWORDS: ReadonlySet<string> = new Set(
  `ABSOLUTE ADDR AFTER ALIGN ALIGNOF ALIGN_WITH_INPUT ASSERT AT BEFORE BIND BLOCK CONSTANT DATA_SEGMENT_ALIGN
  DATA_SEGMENT_END DATA_SEGMENT_RELRO_END DEFINED ENTRY EXTERN FLOAT FORCE_COMMON_ALLOCATION FORCE_GROUP_ALLOCATION
  GROUP HIDDEN HLL INCLUDE INHIBIT_COMMON_ALLOCATION INPUT INSERT LD_FEATURE LENGTH LOADADDR LOG2CEIL MAP MAX MEMORY
  MIN NEXT NOCROSSREFS NOCROSSREFS_TO NOFLOAT ONLY_IF_RO ONLY_IF_RW ORIGIN OUTPUT OUTPUT_ARCH OUTPUT_FORMAT OVERLAY
  PHDRS PROVIDE PROVIDE_HIDDEN REGION_ALIAS SEARCH_DIR SECTIONS SEGMENT_START SIZEOF SIZEOF_HEADERS SPECIAL STARTUP
  SUBALIGN SYSLIB TARGET VERSION l len o org`.split(/\s+/),
);

/** The number that the linker reads in a text. Like C, it takes a leading 0 for octal. */
function linkerValue(text: string): bigint | undefined {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === "" ? magnitude : -magnitude;
}

/** A format is meant for C, so the linker gets the formatted text only where it reads the same number in it. */
function linkerNumber(value: Value | undefined, text: string): string {
  if (typeof value === "bigint")
    return text === hex(value) || text === String(value) || linkerValue(text.trim()) === value ? text : hex(value);
  if (value === undefined || !/^\d+$/.test(value)) return "";
  return linkerValue(value) === undefined ? String(BigInt(value)) : value;
}

interface OptionData {
  readonly name: string;
  readonly makeText: string;
  /** An integer or a string of digits, which the linker can take. */
  readonly isNumeric: boolean;
  /** The name and that number as the linker must get them. The number is empty for any other value. */
  readonly linkerName: string;
  readonly linkerText: string;
}

function exportedOptions(image: LbImage): OptionData[] {
  const options: OptionData[] = [];
  for (const { name, value, text, exported } of image.options.values()) {
    if (!exported) break;
    const linkerName = LINKER_KEYWORDS.has(name) ? `"${name}"` : name;
    const linkerText = linkerNumber(value, text);
    options.push({ name, makeText: makeValue(text), isNumeric: linkerText !== "", linkerName, linkerText });
  }
  return options;
}

/** The options that ask the shell, by themselves or through an earlier one. */
function volatileOptions(options: readonly OptionData[]): string[] {
  const volatile = new Set<string>();
  for (const { name, makeText } of options) {
    if (referencesIn(makeText).some((reference) => reference === "shell" || volatile.has(reference)))
      volatile.add(name);
  }
  return [...volatile];
}

/** A makerule, with its recipe as make is to record it. */
export interface RuleData {
  readonly targets: readonly string[];
  readonly depends: string;
  readonly actions: readonly string[];
  /** Whether one run makes all the targets. */
  readonly grouped: boolean;
  /** Whether it would see an added prerequisite, through `$^` or its like. */
  readonly listsPrerequisites: boolean;
  /** A copy of the actions that make can expand at any time. Empty for a rule that keeps no record. */
  readonly recorded: readonly string[];
}

const NAMES_TARGET = /\$[({]?[@*]/;
const LISTS_PREREQUISITES = /\$[({]?[\^+?]/;
/** Special targets and suffix rules lose their meaning with a prerequisite, and cleaning must need nothing. */
const UNRECORDED_TARGET = /^(\.[A-Z_]+|\.\w{1,3}\.\w{1,3}|clean)$/;
/** These differ with how make was started, and the shell sets them anew. */
const SHELL_STATE = /^(_|PWD|OLDPWD|SHLVL|MAKE\w*|MFLAGS)$/;

/** Stands before a program that a variable names, so that make can tell when that variable is empty. */
const PROGRAM_MARK = "<program>";

function recordedAction(action: string): string {
  if (!action.includes("$")) return action;
  return action
    .replace(
      /\$\$\{?([A-Za-z_]\w*)|\$\$|\$([({])(info|warning|error|eval|file(?=\s+>))\s/g,
      (whole, name, open, call) => {
        if (name !== undefined) return SHELL_STATE.test(name) ? whole : `${whole}=$(${name})`;
        if (call === undefined) return whole;
        // A message is left out, and the text of any other effect is kept without having it.
        return call === "eval" || call === "file" ? `$${open}strip ${call} ` : `$${open}and ,`;
      },
    )
    .replace(/^[@+\s]*(?=\$[({][-\w.]+[)}]\s)/, `${PROGRAM_MARK} `);
}

/** A recipe may use an automatic variable through any of the `assignments`. */
function ruleData({ targets, depends, actions }: MakeRule, assignments: readonly MakeAssignment[]): RuleData {
  const recipe = actions.join("\n");
  const behind = assignments.length === 0 ? [] : assignmentsBehind(referencesIn(recipe), assignments);
  const uses = (automatic: RegExp): boolean =>
    automatic.test(recipe) || behind.some(({ line }) => automatic.test(line));
  const isRecorded = recipe.trim() !== "" && !targets.some((target) => UNRECORDED_TARGET.test(target));
  const lines = recipe === "" ? [] : recipe.split("\n");
  return {
    targets,
    depends: depends.join(" ").replace(/\\?\n/g, " ").trim(),
    actions: lines,
    grouped: targets.length > 1 && actions.length > 0 && !uses(NAMES_TARGET),
    listsPrerequisites: uses(LISTS_PREREQUISITES),
    recorded: isRecorded ? lines.map(recordedAction) : [],
  };
}

interface CompileStep {
  readonly target: string;
  readonly source: string;
  /** "tree" where a makerule gives the recipe. */
  readonly recipe: "compile" | "preprocess" | "assemble" | "tree";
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
  const usesAutomatic = image.makeLines.some((line) => NAMES_TARGET.test(line) || LISTS_PREREQUISITES.test(line));
  const assignments = usesAutomatic ? assignmentsAmong(image.makeLines) : [];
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
