import type { Candidate, OptionInImage, Quote } from "../../../inspect/explanation.ts";
import { placeOf, plainValue } from "../../../inspect/plain-data.ts";
import { quote, quoteLine } from "../../../inspect/quotes.ts";
import { spanKey, textOf } from "../../../source/source-file.ts";
import type { DeadVisit } from "../evaluate/dead-code.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import { showAssigned } from "../model/format.ts";
import { type Assignment, concerns, isDelayed } from "../model/option.ts";
import { deadCandidate } from "./candidates.ts";

function quoteAssignment({ kind, name, at, syntax }: Assignment): Quote {
  if (kind === "built-in" || kind === "command-line") return quoteLine(at);
  const value = syntax ? textOf(syntax.at) : "none";
  return quote(at, kind === "define" ? `define ${name} default ${value}` : `${kind} ${name} = ${value}`);
}

function candidates(
  made: readonly Assignment[],
  winner: Assignment | undefined,
): { step: number; candidate: Candidate }[] {
  let successor: Assignment | undefined;
  return made.toReversed().map((assignment) => {
    const { step, image, value, blockedBy } = assignment;
    // A global value that comes after the image has its own copy loses to that copy.
    const isTooLate = winner !== undefined && step > winner.step;
    const rival = assignment === winner ? undefined : (blockedBy ?? (isTooLate ? winner : successor));
    if (!blockedBy && !isTooLate) successor = assignment;
    const outcome = assignment === winner ? "won" : blockedBy ? "ignored" : "overridden";
    const because = rival ? quoteAssignment(rival) : null;
    return {
      step,
      candidate: {
        ...quoteAssignment(assignment),
        outcome,
        global: image === undefined,
        gave: showAssigned(value),
        because,
        needs: null,
      },
    };
  });
}

function readers({ history }: LbConfiguration, image: LbImage, name: string): OptionInImage["readBy"] {
  const found = new Map<string, OptionInImage["readBy"][number]>();
  for (const evaluation of history.evaluations) {
    const read = concerns(image.name, evaluation) && evaluation.reads.find((one) => one.name.name === name);
    if (!read) continue;
    const { purpose, subject, at } = evaluation;
    const text = subject ? `${subject} = ${textOf(at)}` : purpose === "condition" ? `if ${textOf(at)}` : undefined;
    found.set(`${spanKey(at)} ${read.value}`, {
      ...(text ? quote(at, text) : quoteLine(at)),
      ...plainValue(read.value),
    });
  }
  for (const visit of history.acted) {
    const { kind, at } = visit.statement;
    const holdsMakeText =
      kind === "makedefine" ||
      kind === "makerule" ||
      kind === "addaction" ||
      kind === "default" ||
      kind === "option" ||
      kind === "define";
    const offset = holdsMakeText && concerns(image.name, visit) ? textOf(at).indexOf(`$(${name})`) : -1;
    const mention = { file: at.file, start: at.start + offset, end: at.start + offset };
    if (offset >= 0) found.set(spanKey(mention), { ...quoteLine(mention), ...plainValue(undefined) });
  }
  return [...found.values()];
}

export function explainOption(
  configuration: LbConfiguration,
  image: LbImage,
  name: string,
  dead: readonly DeadVisit[],
): OptionInImage {
  const { assignments, evaluations } = configuration.history;
  const option = image.options.get(name);
  const winner = option?.assignment;
  const made = assignments.filter((one) => one.name === name && concerns(image.name, one));
  const unmade = dead.filter(
    ({ statement }) => (statement.kind === "option" || statement.kind === "default") && statement.name.text === name,
  );
  const ordered = [
    ...unmade.map((visit) => ({ step: visit.step, candidate: deadCandidate(visit) })),
    ...candidates(made, winner),
  ];

  const evaluation = isDelayed(winner?.value)
    ? evaluations.find((one) => one.purpose === "export" && one.subject === name && one.image === image.name)
    : winner?.evaluation;
  const inputs = new Map(evaluation?.reads.filter(({ indirect }) => !indirect).map((read) => [read.name.name, read]));
  return {
    image: image.name,
    ...plainValue(option?.value),
    text: option?.text ?? "",
    exported: option?.exported ?? false,
    assignments: ordered.sort((a, b) => a.step - b.step).map(({ candidate }) => candidate),
    computedFrom: [...inputs].map(([input, read]) => ({
      name: input,
      ...plainValue(read.value),
      setAt: placeOf(read.assignment.at),
    })),
    readBy: readers(configuration, image, name),
  };
}
