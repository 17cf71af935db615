import { change, type Fix, type Problem } from "../../../diagnostics/diagnostic.ts";
import { wrongCaseMessage } from "../../../llgen/recovery/typos.ts";
import { addressOf, type Part } from "../../../model/part.ts";
import { lineAround, type Span, textOf } from "../../../source/source-file.ts";
import { abridge, closestName, closestSpelling, didYouMean } from "../../../source/wording.ts";
import type { LbAssignment, OptionDefinition } from "../model/option.ts";
import { PLACEHOLDER, STATEMENT_KEYWORDS, unfilledPlaceholder } from "../syntax/hints.ts";
import type { Dialect, NameExpression } from "../syntax/statements.ts";

const HOW_TO_DEFINE: Record<Dialect, string> = {
  chip: "define it in src/config/Options.lb",
  classic: "give it a value with `default` or `option` before it is read",
};

export function unknownOption(name: string, at: Span, known: Iterable<string>, dialect: Dialect): Problem {
  if (PLACEHOLDER.test(name)) return unfilledPlaceholder(name, at);
  // After `uses`, a misspelt keyword reads as one more name.
  const meant = closestSpelling(name, STATEMENT_KEYWORDS) ?? closestName(name, known);
  if (meant !== name && meant === name.toLowerCase() && STATEMENT_KEYWORDS.has(meant)) {
    return { code: "unknown-keyword", message: wrongCaseMessage(name), at, ...didYouMean(meant) };
  }
  const message = `${abridge(name)} is not an option of this tree`;
  return { code: "unknown-option", message, at, help: HOW_TO_DEFINE[dialect], ...didYouMean(meant) };
}

const nameOfPart = (part: Part): string => (part.kind === "device" ? addressOf(part) : part.path);

/** A `uses` right before the statement is always in the part that needs it. */
function addUses(name: string, { file, start }: Span): Fix {
  const before = textOf({ ...lineAround(file, start), end: start });
  const text = before.trim() === "" ? `uses ${name}\n${before}` : `uses ${name} `;
  return change(`Add \`uses ${name}\``, { file, start, end: start }, text);
}

/** Nothing can stand between a device and its resources, so the `uses` belongs to the part around it. */
export function invisibleInResource(name: string, at: Span, around: Part, device: Span): Problem {
  return {
    code: "missing-uses",
    message: `${name} is not visible here: the ${around.kind} around this device (${nameOfPart(around)}) does not use it`,
    at,
    help: `add \`uses ${name}\` before \`${abridge(textOf(device).replace(/\s+/g, " "))}\`, outside the device`,
    fix: addUses(name, device),
  };
}

/** `board` is the target's `mainboard` statement, and `statement` the one that needs the option. */
export function invisibleOption(name: string, at: Span, part?: Part, board?: Span, statement?: Span): Problem {
  const scope = part ? `this ${part.kind}${part.kind === "device" ? "" : ` (${part.path})`}` : "the mainboard";
  const inTarget = !part && at.file === board?.file;
  return {
    code: "missing-uses",
    message: `${name} is not visible here: ${scope} does not use it`,
    at,
    help: `add \`uses ${name}\` ${inTarget ? "to the board's Options.lb, or " : ""}before this statement`,
    fix: statement && addUses(name, statement),
  };
}

export function missingValue({ name, at }: NameExpression, definition: OptionDefinition | undefined): Problem {
  return {
    code: "no-value",
    message: `${name} has no value here`,
    at,
    related: definition ? [{ at: definition.at, message: "it is defined with `default none`" }] : [],
    help: "give it one with `default` or `option` before it is read",
  };
}

export function delayedCycle(cycle: readonly NameExpression[], closing: NameExpression): Problem {
  return {
    code: "option-cycle",
    message: `delayed options depend on each other: ${[...cycle, closing].map(({ name }) => name).join(" -> ")}`,
    at: closing.at,
    related: cycle.slice(1).map(({ name, at }, index) => ({ at, message: `${cycle[index]?.name} reads ${name}` })),
  };
}

export function setTwice(name: string, at: Span, earlier: LbAssignment): Problem {
  const related = [{ at: earlier.at, message: "it was set here" }];
  const message = `${name} is set a second time`;
  return { code: "option-already-set", message, at, related, help: "make the first a `default`" };
}

export function setAfterRead(name: string, at: Span, read: Span): Problem {
  const related = [{ at: read, message: "it was read here" }];
  const message = `${name} is set after it has been read`;
  return { code: "option-already-read", message, at, related, help: "set it earlier" };
}
