// A file's blocks and entries: their outline, and those that are off for a board.

import { oneLine } from "../../../inspect/quotes.ts";
import { type Span, textOf } from "../../../source/source-file.ts";
import { outermost } from "../../editing.ts";
import type { InactiveSpan, OutlineEntry } from "../../editor.ts";
import { describeFailure, describeOperands, failuresOf, falsePart } from "../explain/conditions.ts";
import type { Registry } from "../registry/registry.ts";
import type { KconfigDefinition } from "../registry/symbols.ts";
import type { ParsedSettings } from "../settings/parse-settings.ts";
import type { Values } from "../solve/values.ts";
import type { ParsedKconfig } from "../syntax/parse.ts";
import type { Block, ConfigStatement, KconfigStatement, Property } from "../syntax/statements.ts";

/** From its first line to its last. */
function wholeOf(statement: KconfigStatement): Span {
  const { file, start, end } = statement.at;
  if (statement.kind === "source") return statement.at;
  const last = "end" in statement ? statement.end : (statement.properties.at(-1)?.end ?? end);
  const keyword = statement.kind === "config" ? /\w+\s+$/.exec(file.text.slice(Math.max(start - 40, 0), start)) : null;
  const length = file.text.slice(start, last).trimEnd().length;
  return { file, start: start - (keyword?.[0].length ?? 0), end: Math.max(start + length, end) };
}

function labelsOf(statement: ConfigStatement | Block): Pick<OutlineEntry, "kind" | "name" | "detail"> {
  const prompt = statement.properties.find((property) => property.kind === "prompt")?.text.text;
  if (statement.kind === "config") return { kind: "option", name: statement.at.text, detail: prompt };
  const name =
    statement.kind === "menu" ? statement.title.text : statement.kind === "choice" ? prompt : textOf(statement.at);
  return { kind: "group", name: oneLine(name ?? "") || statement.kind, detail: statement.kind };
}

/** A block that is not closed has no end of its own. */
function widened(entry: OutlineEntry): OutlineEntry {
  const children = entry.children.map(widened);
  return { ...entry, at: { ...entry.at, end: Math.max(entry.at.end, children.at(-1)?.at.end ?? 0) }, children };
}

/** Symbols, in the menus, choices and conditions that hold them. */
export function kconfigOutline({ statements }: ParsedKconfig): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  const contents = new Map<KconfigStatement | undefined, OutlineEntry[]>([[undefined, top]]);
  for (const statement of statements) {
    if (statement.kind === "source" || statement.kind === "comment") continue;
    const children: OutlineEntry[] = [];
    contents.set(statement, children);
    const entry = { ...labelsOf(statement), at: wholeOf(statement), head: statement.at, children };
    contents.get(statement.context.block)?.push(entry);
  }
  return top.map(widened);
}

export function settingsOutline({ settings }: ParsedSettings): OutlineEntry[] {
  return settings.flatMap(({ form, text, at, nameAt: head }) =>
    form === "mistyped" ? [] : { kind: "option", name: textOf(head), detail: text, at, head, children: [] },
  );
}

/** A family of boards has lists of a hundred defaults, and so many hints would fill the editor's list. */
const LONG_RUN = 5;

/** The `config` entries of a file, once for each time that it is sourced. */
export function definitionsIn({ words }: Registry, { file, statements }: ParsedKconfig): KconfigDefinition[] {
  const names = new Set(statements.flatMap((statement) => (statement.kind === "config" ? statement.at.text : [])));
  return [...names].flatMap(
    (name) => words.get(name)?.definitions.filter(({ at }) => at.file.path === file.path) ?? [],
  );
}

/** Why nothing in a file acts, if the cause stands around the line that sources it. */
function whyAllIsOff(values: Values, parsed: ParsedKconfig): string | undefined {
  const definitions = definitionsIn(values.registry, parsed);
  if (definitions.some(({ guard }) => values.isOn(guard))) return undefined;
  const condition = failuresOf(values, definitions)[0]?.condition;
  return condition && condition.at.file.path !== parsed.file.path ? describeFailure(values, condition) : undefined;
}

/** What a property's condition governs. A prompt may share its line with the type, which counts in any case. */
function governed(property: Property, statement: KconfigStatement): Span {
  if (property.kind === "depends") return wholeOf(statement);
  return property.kind === "prompt" ? { ...property, start: property.text.start } : property;
}

/** Those with only white space between them. */
function runsOf(spans: readonly InactiveSpan[]): [InactiveSpan, ...InactiveSpan[]][] {
  const runs: [InactiveSpan, ...InactiveSpan[]][] = [];
  for (const span of spans) {
    const run = runs.at(-1);
    const gap = textOf({ ...span.at, start: run?.at(-1)?.at.end ?? 0, end: span.at.start });
    if (run && gap.trim() === "") run.push(span);
    else runs.push([span]);
  }
  return runs;
}

/** The blocks, entries and properties whose conditions do not hold. */
export function inactiveConditions(values: Values, parsed: ParsedKconfig, target: string): InactiveSpan[] {
  const { file, statements } = parsed;
  const off = (at: Span, why: string): InactiveSpan => ({ at, message: `off for ${target}: ${why}` });
  const whyAll = whyAllIsOff(values, parsed);
  if (whyAll !== undefined) return [off({ file, start: 0, end: file.text.trimEnd().length }, whyAll)];
  const spans = statements.flatMap((statement) =>
    (statement.kind === "source" ? [] : statement.properties).flatMap((property) => {
      const condition = "condition" in property ? property.condition : undefined;
      if (!condition || values.holds(condition)) return [];
      return off(governed(property, statement), describeOperands(values, falsePart(values, condition)));
    }),
  );
  return runsOf(outermost(spans)).flatMap((run) => {
    const [{ at }, last] = [run[0], run.at(-1) ?? run[0]];
    if (run.length < LONG_RUN) return run;
    return off({ ...at, end: last.at.end }, `none of these ${run.length} conditions holds`);
  });
}
