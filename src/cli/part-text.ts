import type { LayeredCandidate, PartInImage, Trace } from "../inspect/explanation.ts";
import { abridge } from "../source/phrases.ts";
import { displayPath } from "../source/source-file.ts";
import { shownPlace } from "./tables.ts";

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

export function partLines({ kind, title, path, notes, values, files }: PartInImage): string[] {
  const silent = values.length > 0 ? files.filter(({ silent }) => silent) : [];
  const body = [
    `in ${path.join(" > ")}`,
    ...notes,
    ...values.flatMap(traceLines),
    ...silent.map(({ file }) => `not mentioned in ${displayPath(file, process.cwd())}`),
  ];
  return [`${kind} ${title}`, ...body.map((line) => `  ${line}`)];
}
