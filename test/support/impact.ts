import { impact } from "../../src/api/impact.ts";
import { subjectOf } from "../../src/compare/formats.ts";
import { memoryFiles } from "../../src/index.ts";
import { TOP } from "./tree.ts";

export const inMemory = (files) =>
  memoryFiles(
    Object.fromEntries(
      Object.entries(files).flatMap(([name, text]) => (text === undefined ? [] : [[`${TOP}/${name}`, text]])),
    ),
  );

export const impactOf = (old, now, options = {}) =>
  impact({
    top: TOP,
    files: { old: inMemory(old), new: inMemory(now) },
    labels: { old: "old", new: "new" },
    ...options,
  }).value;

/** Each edit is [file, from, to]. */
export function edited(files, ...edits) {
  const result = { ...files };
  for (const [name, from, to] of edits) {
    const text = result[name].replace(from, to);
    if (text === result[name]) throw new Error(`${name} has no ${from}`);
    result[name] = text;
  }
  return result;
}

export const changesIn = ({ groups }) => groups.flatMap(({ changes }) => changes);
export const told = (result) =>
  changesIn(result).map((one) => `${one.effect} ${subjectOf(one)}: ${one.before} -> ${one.after}`);
export const blamed = (result) => changesIn(result).map(({ causes: [one] }) => `${one.side} ${one.text || one.file}`);
export const namesIn = ({ targets }) => targets.map(({ name }) => name);
