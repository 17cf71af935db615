import path from "node:path";
import type { Candidate, Explanation, ObjectInImage, OptionInImage, Quote } from "../../inspect/explanation.ts";
import { placeOf, plainValue } from "../../inspect/plain-data.ts";
import { quote, quoteLine } from "../../inspect/quotes.ts";
import type { Reason } from "../../model/option.ts";
import { spanKey, textOf } from "../../source/source-file.ts";
import { closestName } from "../../source/wording.ts";
import { type DeadVisit, deadStatements } from "./evaluate/dead-code.ts";
import { destinationOf } from "./evaluate/tree-layout.ts";
import { type LbConfiguration, type LbImage, STATIC_OBJECT } from "./model/configuration.ts";
import { concerns, isDelayed, type LbAssignment, type LbOption, showAssigned } from "./model/option.ts";
import { isObjectStatement } from "./syntax/statements.ts";

/** `image` is undefined for a statement outside any. */
function judged(outcome: Candidate["outcome"], image?: string, because?: Quote): Omit<Candidate, keyof Quote> {
  return { outcome, global: image === undefined, gave: null, because: because ?? null, needs: null };
}

function deadCandidate({ statement, image, cause }: DeadVisit): Candidate {
  return { ...quote(statement.at), ...judged("dead", image, quote(cause.condition.at)), needs: cause.holds };
}

function quoteAssignment({ kind, name, at, syntax }: LbAssignment): Quote {
  if (kind === "built-in" || kind === "command-line") return quoteLine(at);
  const value = syntax ? textOf(syntax.at) : "none";
  return quote(at, kind === "define" ? `define ${name} default ${value}` : `${kind} ${name} = ${value}`);
}

function candidates(made: readonly LbAssignment[], winner?: LbAssignment): { step: number; candidate: Candidate }[] {
  let successor: LbAssignment | undefined;
  return made.toReversed().map((assignment) => {
    const { step, image, value, blockedBy } = assignment;
    // A global value that comes after the image has its own copy loses to that copy.
    const isTooLate = winner !== undefined && step > winner.step;
    const rival = assignment === winner ? undefined : (blockedBy ?? (isTooLate ? winner : successor));
    if (!blockedBy && !isTooLate) successor = assignment;
    const outcome = assignment === winner ? "won" : blockedBy ? "ignored" : "overridden";
    const verdict = judged(outcome, image, rival && quoteAssignment(rival));
    return { step, candidate: { ...quoteAssignment(assignment), ...verdict, gave: showAssigned(value) } };
  });
}

const HOLDS_MAKE_TEXT = new Set(["makedefine", "makerule", "addaction", "default", "option", "define"]);

function readers({ history }: LbConfiguration, image: LbImage, name: string): OptionInImage["readBy"] {
  const found = new Map<string, OptionInImage["readBy"][number]>();
  for (const evaluation of history.evaluations) {
    const read = concerns(image.name, evaluation) && evaluation.reads.find((one) => one.name.name === name);
    if (!read) continue;
    const { purpose, subject, at } = evaluation;
    const text = subject ? `${subject} = ${textOf(at)}` : purpose === "condition" ? `if ${textOf(at)}` : undefined;
    const quoted = text ? quote(at, text) : quoteLine(at);
    found.set(`${spanKey(at)} ${read.value}`, { ...quoted, ...plainValue(read.value) });
  }
  for (const visit of history.acted) {
    const { kind, at } = visit.statement;
    const offset = HOLDS_MAKE_TEXT.has(kind) && concerns(image.name, visit) ? textOf(at).indexOf(`$(${name})`) : -1;
    const mention = { file: at.file, start: at.start + offset, end: at.start + offset };
    if (offset >= 0) found.set(spanKey(mention), { ...quoteLine(mention), ...plainValue(undefined) });
  }
  return [...found.values()];
}

function explainOption(whole: LbConfiguration, image: LbImage, name: string, dead: DeadVisit[]): OptionInImage {
  const { assignments, evaluations } = whole.history;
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
    readBy: readers(whole, image, name),
  };
}

/** `wanted` is an object's name or its source's, with as much of the path as the user cares to give. */
function explainObject(whole: LbConfiguration, image: LbImage, wanted: string, dead: DeadVisit[]): ObjectInImage {
  const { tree, traits } = whole;
  const ending = `/${wanted.replace(/^\.\//, "")}`;
  const matches = ({ name, source }: { name: string; source: string }): boolean =>
    `/${name}`.endsWith(ending) || `/${source}`.endsWith(ending);

  const live = image.objectStatements.filter(matches).map((object) => {
    const { list, name, source, origin } = object;
    const winner = image.objects.find((one) => one.list === list && one.name === name) ?? object;
    const quoteOf = ({ at }: typeof origin) => quote(at, `${list} ${textOf(at)}`);
    const because = winner === object ? undefined : quoteOf(winner.origin);
    return { ...quoteOf(origin), source, ...judged(because ? "overridden" : "won", image.name, because) };
  });
  const keptOut = dead.flatMap((visit) => {
    const { statement, directory } = visit;
    if (!isObjectStatement(statement)) return [];
    const { file: source, object: name = source } = destinationOf(tree, traits, directory, statement);
    return matches({ name, source }) ? [{ ...deadCandidate(visit), source }] : [];
  });
  const built = live.length > 0 || (traits.dialect === "chip" && matches(STATIC_OBJECT));
  return { image: image.name, built, statements: [...live, ...keptOut] };
}

/** Why an option has its value, or why an object is or is not built, in each of `images`. */
export function explain(configuration: LbConfiguration, name: string, images: readonly LbImage[]): Explanation {
  const { definitions } = configuration.history;
  const dead = deadStatements(configuration, true);
  const deadIn = (image: LbImage): DeadVisit[] => dead.filter((visit) => concerns(image.name, visit));

  const options = images.map((image) => explainOption(configuration, image, name, deadIn(image)));
  if (definitions.has(name) || options.some(({ assignments }) => assignments.length > 0)) {
    return { kind: "option", name, comment: definitions.get(name)?.comment ?? "", images: options };
  }
  const objects = images.map((image) => explainObject(configuration, image, name, deadIn(image)));
  if (objects.some(({ built, statements }) => built || statements.length > 0))
    return { kind: "object", name, images: objects };

  const objectNames = images.flatMap((image) => image.objects.map((object) => path.basename(object.name)));
  const suggestion = closestName(name, [...definitions.keys(), ...new Set(objectNames)]) ?? null;
  return { kind: "unknown", name, suggestion };
}

const SENTENCES: Record<LbAssignment["kind"], string> = {
  define: "It has the default of its definition.",
  default: "A `default` statement gives it, and no `option` overrides that.",
  option: "An `option` statement sets it.",
  "built-in": "It is built in, and follows from the target.",
  "command-line": "A -D flag sets it.",
};

export function reasonOf(_configuration: LbConfiguration, image: LbImage, name: string): Reason | undefined {
  const option = image.options.get(name);
  if (!option) return undefined;
  const { assignment, value } = option;
  const text = assignment && value !== undefined ? SENTENCES[assignment.kind] : "Nothing gives it a value.";
  return { text, at: assignment?.at };
}

/** The options whose value is not the one that their definition gives. */
export function changedOptions({ history }: LbConfiguration, image: LbImage): LbOption[] {
  const defaults = new Map(
    history.assignments.filter(({ kind }) => kind === "define").map((one) => [one.name, one.value]),
  );
  return [...image.options.values()].filter(({ name, value, assignment }) => {
    const defined = defaults.get(name);
    return assignment?.kind !== "define" && (isDelayed(defined) || defined !== value);
  });
}
