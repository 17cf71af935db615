import { explain } from "../../index.ts";
import type {
  Candidate,
  Explanation,
  LayeredCandidate,
  ObjectInImage,
  OptionCauses,
  OptionInImage,
  PartInImage,
  Remedy,
  Trace,
} from "../../inspect/explanation.ts";
import type { PlainValue } from "../../inspect/plain-data.ts";
import { ONLY_IMAGE } from "../../model/configuration.ts";
import { showValue } from "../../model/option.ts";
import { displayPath } from "../../source/source-file.ts";
import { abridge, countOf, listOf } from "../../source/wording.ts";
import { type ExitStatus, WrongCall } from "../../terminal/terminal.ts";
import { inspect, type TargetCall } from "../arguments.ts";
import { sections, shownPlace } from "../tables.ts";

function statementLines(statement: LayeredCandidate, isAlone: boolean): string[] {
  const { text, outcome, verdict, because } = statement;
  const quoted = `  ${shownPlace(statement)}: ${abridge(text, 100)}`;
  if (isAlone && outcome === "won") return [quoted];
  return [quoted, `      ${verdict}${because ? `, at ${shownPlace(because)}` : ""}`];
}

function traceLines({ name, value, statements }: Trace): string[] {
  return [
    value === null ? `${name} is left without a value` : `${name} = ${value}`,
    ...statements.flatMap((statement) => statementLines(statement, statements.length === 1)),
  ];
}

function partLines({ kind, title, path, notes, values, files }: PartInImage): string[] {
  const silent = values.length > 0 ? files.filter(({ silent }) => silent) : [];
  const body = [
    `in ${path.join(" > ")}`,
    ...notes,
    ...values.flatMap(traceLines),
    ...silent.map(({ file }) => `not mentioned in ${displayPath(file, process.cwd())}`),
  ];
  return [`${kind} ${title}`, ...body.map((line) => `  ${line}`)];
}

const shownValue = ({ type, value }: PlainValue): string =>
  showValue(type === "integer" ? BigInt(value ?? 0) : (value ?? undefined));

function verdict(candidate: Candidate, won: string): string {
  const { outcome, because, needs } = candidate;
  if (candidate.verdict) return candidate.verdict;
  if (!because) return outcome === "won" ? won : outcome;
  if (outcome === "dead") return `dead: \`${because.text}\` is ${!needs} at ${shownPlace(because)}`;
  if (shownPlace(because) === shownPlace(candidate)) return `${outcome}, as this statement is read more than once`;
  return `${outcome === "ignored" ? "ignored, as it was already set at" : "overridden at"} ${shownPlace(because)}`;
}

const titled = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];

function foldedLines(folded: OptionCauses["folded"]): string[] {
  const counts = folded.map(({ kind, count }) => countOf(count, kind));
  return counts.length > 0 ? [`(not shown: ${listOf(counts, "and")} for other boards and chips)`] : [];
}

const GOALS: Record<Remedy["goal"], string> = {
  "turn-on": "turn it on",
  "turn-off": "turn it off",
  "make-settable": "let you set it",
};

function remedyLines({ goal, result, settings }: Remedy): string[] {
  if (result === "impossible") return [`No setting can ${GOALS[goal]} for this board.`];
  if (result === "not-found") return [`No settings were found that ${GOALS[goal]} for this board.`];
  return titled(`${settings.length > 1 ? "these settings" : "this setting"} would ${GOALS[goal]}:`, settings);
}

function causeLines({ chain, obstacles, remedy }: OptionCauses): string[] {
  return [
    ...titled(
      "on because:",
      chain.map((step) => `${shownPlace(step)}: ${step.note}`),
    ),
    ...titled(
      "conditions that fail:",
      obstacles.flatMap((step) => [`${shownPlace(step)}: ${step.text}`, `    ${step.note}`]),
    ),
    ...(remedy ? remedyLines(remedy) : []),
  ];
}

function optionLines(name: string, option: OptionInImage, hasImages: boolean): string[] {
  const { causes } = option;
  const assignments = option.assignments.flatMap((one) => {
    const result = one.gave === null || one.verdict || one.text.endsWith(one.gave) ? "" : `  (gives ${one.gave})`;
    return [
      `${shownPlace(one)}: ${one.text}${result}`,
      `    ${one.global && hasImages ? "global, " : ""}${verdict(one, "wins")}`,
    ];
  });
  return [
    `${name} ${option.type === "none" ? "has no value" : `= ${causes ? causes.written || "(empty)" : option.text}`}${option.exported ? "" : " (not exported)"}`,
    ...(causes ? [causes.reason] : []),
    ...titled("assignments, in order:", [...assignments, ...foldedLines(causes?.folded ?? [])]),
    ...titled(
      "computed from:",
      option.computedFrom.map((one) => `${one.name} = ${shownValue(one)}, set at ${shownPlace(one.setAt)}`),
    ),
    ...titled(
      "read by:",
      option.readBy.map(
        (one) => `${shownPlace(one)}: ${one.text}  (${one.type === "none" ? "in make" : `saw ${shownValue(one)}`})`,
      ),
    ),
    ...(causes ? causeLines(causes) : []),
  ];
}

function objectLines(name: string, { built, statements }: ObjectInImage): string[] {
  return [
    `${name} is ${built ? "built" : "not built"}${statements.length === 0 && built ? ", from the generated static.c" : ""}`,
    ...statements.flatMap((one) => [
      `  ${shownPlace(one)}: ${one.text}`,
      `      ${verdict(one, `adds it, from ${displayPath(one.source, process.cwd())}`)}`,
    ]),
  ];
}

export function explanationLines(explanation: Exclude<Explanation, { kind: "unknown" }>): string[] {
  const { name } = explanation;
  if (explanation.kind === "parts")
    return explanation.parts.flatMap((part, index) => [...(index > 0 ? [""] : []), ...partLines(part)]);
  if (explanation.kind === "object")
    return sections(explanation.images.map((one) => ({ image: one.image, lines: objectLines(name, one) })));
  const { comment, help, images } = explanation;
  const heading = [
    ...(comment ? [`${name}: ${comment}`] : help ? [`${name}:`] : []),
    ...(help ? help.split("\n").map((line) => `  ${line.replaceAll("\t", "  ")}`.trimEnd()) : []),
  ];
  return [
    ...(heading.length > 0 ? [...heading, ""] : []),
    ...sections(images.map((one) => ({ image: one.image, lines: optionLines(name, one, one.image !== ONLY_IMAGE) }))),
  ];
}

export function explainName(name: string, call: TargetCall): ExitStatus {
  return inspect(call, (configuration, images) => {
    const explanation = explain(configuration, name, images);
    if (explanation.kind === "unknown") {
      const hint = explanation.suggestion ? `; did you mean ${explanation.suggestion}?` : "";
      const what = explanation.sought ? `no ${listOf(explanation.sought, "or")}` : "neither an option nor an object";
      throw new WrongCall(`${name} is ${what} of this target${hint}`);
    }
    return call.flags.format === "json" ? { json: explanation } : explanationLines(explanation);
  });
}
