// Each line that could give a symbol its value, and what became of it.

import type { Candidate, OptionCauses } from "../../../inspect/explanation.ts";
import { candidate } from "../../../inspect/quotes.ts";
import type { Span } from "../../../source/source-file.ts";
import { picksBoards } from "../registry/boards.ts";
import type {
  Default,
  GuardedProperty,
  KconfigDefinition,
  KconfigOption,
  KconfigSymbol,
  Select,
} from "../registry/symbols.ts";
import type { Setting } from "../settings/setting.ts";
import type { Clamp } from "../solve/evaluate.ts";
import type { Solution } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { operandsOf } from "../syntax/statements.ts";
import { decisiveNames, describeFailure, failureOf, falsePart, isInBoardDirectory } from "./conditions.ts";
import { FEW_DEFINITIONS, nearestDefinitions } from "./definitions.ts";
import type { Reach } from "./reach.ts";
import { clampOf, symbolReason, type ValueSource, valueSourceOf } from "./reasons.ts";

/** With no more selects than this, even those of other hardware are shown. */
const FEW_SELECTS = 3;

interface Subject {
  readonly values: Values;
  readonly symbol: KconfigSymbol;
  readonly cause: ValueSource;
  /** The line that decides. */
  readonly winner: Span | undefined;
  /** Set where that line is a range. */
  readonly clamp: Clamp | undefined;
  /** The first default that holds, whether or not it counts. A choice passes over one whose member is hidden. */
  readonly holding: Default | undefined;
}

function subjectOf(values: Values, symbol: KconfigSymbol): Subject {
  const cause = valueSourceOf(values, symbol);
  const holding = (symbol.choice ?? symbol).defaults.find(
    ({ when, term }) => values.isOn(when) && (!symbol.choice || (typeof term === "object" && values.isVisible(term))),
  );
  const winner = cause.by && symbolReason(values, symbol).at;
  return { values, symbol, cause, winner, clamp: clampOf(values, symbol), holding };
}

function won({ clamp }: Subject, at: Span, gave: string): Candidate {
  return candidate(at, clamp ? "overridden" : "won", clamp ? "is out of range" : "wins", clamp?.range.at, gave);
}

function dead(values: Values, clause: GuardedProperty, prefix = ""): Candidate {
  const condition = failureOf(values, clause)?.condition;
  const why = condition ? describeFailure(values, condition) : "it names a member that is hidden";
  return candidate(clause.at, "dead", `${prefix}does not apply: ${why}`, condition?.at);
}

function beaten({ cause, winner }: Subject, at: Span, gave: string): Candidate {
  const rival = { setting: "the setting", select: "a select", imply: "an imply", default: "an earlier default" };
  const verdict = cause.kind in rival ? `${rival[cause.kind as keyof typeof rival]} wins` : "its choice is off";
  return candidate(at, "overridden", `holds, but ${verdict}`, winner, gave);
}

function whyIgnored(values: Values, symbol: KconfigSymbol): string {
  if (values.isVisible(symbol) && symbol.type !== "bool")
    return "it is out of range, and this release forgets such a line";
  if (values.isVisible(symbol)) return symbol.choice ? "the choice decides" : "a select wins";
  return symbol.prompts.length > 0 ? "the option is hidden" : "the option has no prompt";
}

function settingCandidate(subject: Subject, setting: Setting): Candidate {
  const { values, symbol, cause, winner } = subject;
  const { at, text, name } = setting;
  const last = values.requestedValues.lines.get(symbol);
  if (cause.by === setting) return won(subject, at, text);
  if (last && last !== setting && name === symbol.name)
    return candidate(at, "overridden", "a later line wins", last.at, text);
  const why = setting === last ? whyIgnored(values, symbol) : "it is no valid setting";
  return candidate(at, "ignored", `has no effect: ${why}`, winner, text);
}

function defaultCandidate(subject: Subject, clause: Default): Candidate {
  const { values, symbol, cause, holding } = subject;
  const ofChoice = symbol.choice?.defaults ?? [];
  const passedOver = holding ? ofChoice.slice(0, ofChoice.indexOf(holding)) : ofChoice;
  if (!values.isOn(clause.when) || passedOver.includes(clause)) return dead(values, clause);
  const isOn =
    symbol.choice && clause.definition.statement.kind === "choice" ? clause.term === symbol : values.isOn(clause.truth);
  const gave = symbol.type === "bool" ? (isOn ? "y" : "n") : values.text(clause.term ?? "");
  return (cause.by === clause ? won : beaten)(subject, clause.at, gave);
}

function selectCandidate(subject: Subject, select: Select): Candidate {
  const { values, symbol, winner } = subject;
  const { at, owner, when } = select;
  const from = `from ${owner.name}, `;
  if (failureOf(values, select)) return dead(values, select, from);
  if (!values.isOn(when)) return candidate(at, "dead", `${from}which is off`, select.definition.at);
  if (at === winner) return candidate(at, "won", `${from}wins`, undefined, "y");
  const immune = symbol.choice ? "a member of a choice" : symbol.type !== "bool" && "this type";
  if (immune) return candidate(at, "ignored", `${from}has no effect on ${immune}`, winner, "y");
  const rival = subject.cause.kind === "setting" ? "the setting wins" : "its dependencies are not met";
  return candidate(at, "overridden", from + (values.isOn(symbol.id) ? "turns it on too" : `but ${rival}`), winner, "y");
}

/** Whether a default's own `if` asks for other boards. */
function isRowOfOthers(values: Values, { at: { condition } }: Default): boolean {
  return (
    !!condition && !values.holds(condition) && decisiveNames(values, falsePart(values, condition)).some(picksBoards)
  );
}

/** The defaults in the definitions of other boards and chips, and those that ask for another board. */
function foreignDefaults(values: Values, reach: Reach, owner: KconfigOption): Default[] {
  const near = nearestDefinitions(values, owner).filter(({ guard }) => !values.isOn(guard));
  const isShown = (definition: KconfigDefinition): boolean =>
    reach.canBe(definition.guard, true) || (near.length <= FEW_DEFINITIONS && near.includes(definition));
  return owner.defaults.filter(
    (clause) => !reach.canBe(clause.when, true) && (!isShown(clause.definition) || isRowOfOthers(values, clause)),
  );
}

/**
 * The defaults for other boards in the board's own directory, if it has none for this board: a forgotten row may be
 * what the user is looking for. A fallback at the end of the table counts as a row for this board.
 */
function siblingDefaults(values: Values, defaults: readonly Default[], foreign: ReadonlySet<Default>): Default[] {
  const local = defaults.filter((clause) => isInBoardDirectory(values, clause));
  const siblings = local.filter((clause) => foreign.has(clause));
  const isOwnRow = ({ at: { condition }, when }: Default): boolean =>
    values.isOn(when) || (!!condition && operandsOf(condition).some(({ text }) => picksBoards(text)));
  return local.some((clause) => !foreign.has(clause) && isOwnRow(clause)) ? [] : siblings;
}

/** The same for selects. */
function siblingSelects(values: Values, reach: Reach, selects: readonly Select[]): Select[] {
  const local = selects.filter((select) => isInBoardDirectory(values, select));
  return local.some(({ when }) => reach.canBe(when, true)) ? [] : local;
}

export function assignmentsOf(
  { values, settings }: Solution,
  reach: Reach,
  symbol: KconfigSymbol,
): { assignments: Candidate[]; folded: OptionCauses["folded"] } {
  const subject = subjectOf(values, symbol);
  const { cause, clamp, holding } = subject;
  const lines = settings.filter((one) => one.name === symbol.name || one === cause.by);
  const owner = symbol.choice && values.isVisible(symbol) ? symbol.choice : symbol;
  const { defaults } = owner;
  const foreign = new Set(foreignDefaults(values, reach, owner));
  const selects = [...symbol.selectedBy, ...symbol.impliedBy];
  const siblings = new Set([...siblingDefaults(values, defaults, foreign), ...siblingSelects(values, reach, selects)]);
  const own = defaults.filter((clause) => siblings.has(clause) || !foreign.has(clause));
  const winning = holding ? own.indexOf(holding) : -1;
  const reached = own.filter(
    (one, index) => winning < 0 || index < winning || values.isOn(one.when) || siblings.has(one),
  );
  // Many boards define a symbol such as BOARD_SPECIFIC_OPTIONS, so it is not enough that the owner is on.
  const isOfThisBoard = ({ owner, definition }: Select): boolean =>
    values.isOn(owner.id) && values.isOn(definition.guard);
  const near = selects.filter(
    (one) => selects.length <= FEW_SELECTS || siblings.has(one) || reach.canBe(one.when, true) || isOfThisBoard(one),
  );
  const bearing = near.filter((one) => !values.isOn(symbol.id) || values.isOn(one.when) || siblings.has(one));
  return {
    assignments: [
      ...bearing.map((select) => selectCandidate(subject, select)),
      ...lines.map((setting) => settingCandidate(subject, setting)),
      ...reached.map((clause) => defaultCandidate(subject, clause)),
      ...(clamp
        ? [candidate(clamp.range.at, "won", "wins, with its nearest bound", undefined, values.text(symbol))]
        : []),
    ],
    folded: [
      { kind: "default", count: defaults.length - own.length },
      { kind: "select", count: selects.length - near.length },
    ].filter(({ count }) => count > 0),
  };
}
