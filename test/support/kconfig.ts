import { diagnose } from "../../src/diagnostics/diagnostic.ts";
import { BUILT_IN_TEMPLATES } from "../../src/generated/templates-2024.js";
import { readRegistry } from "../../src/languages/kconfig/registry/registry.ts";
import { ignoredSettings } from "../../src/languages/kconfig/settings/ignored-settings.ts";
import { parseSettings } from "../../src/languages/kconfig/settings/parse-settings.ts";
import { settingsData } from "../../src/languages/kconfig/settings-data.ts";
import { createSolver } from "../../src/languages/kconfig/solve/solver.ts";
import { LATEST_KCONFIG } from "../../src/languages/kconfig/traits.ts";
import { runTemplate } from "../../src/render/templates.ts";
import { memoryFiles } from "../../src/source/file-system.ts";
import { textOf } from "../../src/source/source-file.ts";
import { Sources } from "../../src/source/sources.ts";
import { TOP } from "./tree.ts";

/** Lets a short file stand on one line of a test: " / " is a line end. */
export const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;

/** `files` is the text of src/Kconfig, or several files by their paths in the tree. */
export function registryOf(files, earlier?, departures = {}) {
  const byName = typeof files === "string" ? { "src/Kconfig": lines(files) } : files;
  const inTree = Object.fromEntries(Object.entries(byName).map(([name, text]) => [`${TOP}/${name}`, text]));
  return readRegistry(new Sources(memoryFiles(inTree), 0), TOP, { ...LATEST_KCONFIG, ...departures }, earlier);
}

export const settingsOf = (text, traits = LATEST_KCONFIG) =>
  parseSettings({ path: `${TOP}/settings`, text: lines(text) }, traits);

export function solve(files, settingsText = "", buildDirectory = "/out", departures = {}) {
  const registry = registryOf(files, undefined, departures);
  const { settings, problems } = settingsOf(settingsText, registry.traits);
  const solution = createSolver(registry).solve(settings, { buildDirectory });
  const errors = [...registry.errors, ...problems, ...solution.errors];
  return { ...solution, errors, ignored: ignoredSettings(solution) };
}

export function fileOf(solution, template, rows?) {
  return runTemplate(BUILT_IN_TEMPLATES, template, { build: {}, image: settingsData(solution.values, rows) });
}

/** The settings of a file in short: "A=y B=n". */
export function inShort(text) {
  const settings = [...text.matchAll(/^(?:CONFIG_(.*)|# CONFIG_(\w+) is not set)$/gm)];
  return settings.map(([, assignment, unset]) => assignment ?? `${unset}=n`).join(" ");
}

/** "code line:`marked text`" of each problem. */
export const marks = (problems) => problems.map((one) => `${one.code} ${diagnose(one).line}:\`${textOf(one.at)}\``);

export const sides = ({ related }) => related.map(({ at, message }) => `${textOf(at)}: ${message}`);
