// Each line that could give a symbol its value, and what became of it.

import type { Candidate, OptionCauses } from "../../../inspect/explanation.ts";
import { candidate, quote } from "../../../inspect/quotes.ts";
import type { Span } from "../../../source/source-file.ts";
import type { Default, GuardedProperty, KconfigSymbol, Select } from "../registry/symbols.ts";
import type { Setting } from "../settings/setting.ts";
import type { Solution } from "../solve/solver.ts";
import type { Values } from "../solve/values.ts";
import { operandsOf } from "../syntax/statements.ts";
import { describeFailure, failureOf } from "./conditions.ts";
import type { Reach } from "./reach.ts";
import { symbolReason, type ValueRecord, valueRecordOf } from "./reasons.ts";

/** With no more selects than this, even those of other hardware are shown. */
const FEW_SELECTS = 3;

interface Subject extends ValueRecord {
  readonly values: Values;
  readonly symbol: KconfigSymbol;
  /** The line that decides. */
  readonly winner: Span | undefined;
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

function settingCandidate({ values, symbol, cause, winner }: Subject, setting: Setting): Candidate {
  const { at, text, name } = setting;
  const last = values.requestedValues.lines.get(symbol);
  if (cause.kind === "setting" && cause.setting === setting) return candidate(at, "won", "wins", undefined, text);
  if (last && last !== setting && name === symbol.name)
    return candidate(at, "overridden", "a later line wins", last.at, text);
  const why =
    setting !== last
      ? "it is no valid setting"
      : !values.isVisible(symbol)
        ? symbol.prompts.length > 0
          ? "the option is hidden"
          : "the option has no prompt"
        : symbol.choice
          ? "the choice decides"
          : "a select wins";
  return candidate(at, "ignored", `has no effect: ${why}`, winner, text);
}

function defaultCandidate(subject: Subject, clause: Default): Candidate {
  const { values, symbol, cause, failedDefaults } = subject;
  if (!values.isOn(clause.when) || (symbol.choice && failedDefaults.includes(clause))) return dead(values, clause);
  const isOn =
    symbol.choice && clause.definition.statement.kind === "choice" ? clause.term === symbol : values.isOn(clause.truth);
  const gave = symbol.type === "bool" ? (isOn ? "y" : "n") : values.text(clause.term ?? "");
  const wins = cause.kind === "default" && cause.clause === clause;
  return wins ? candidate(clause.at, "won", "wins", undefined, gave) : beaten(subject, clause.at, gave);
}

function selectCandidate(subject: Subject, select: Select): Candidate {
  const { values, symbol, winner } = subject;
  const { at, owner, when } = select;
  const from = `from ${owner.name}, `;
  if (failureOf(values, select)) return dead(values, select, from);
  if (!values.isOn(when)) return candidate(at, "dead", `${from}which is off`, select.definition.at);
  if (at === winner) return candidate(at, "won", `${from}wins`, undefined, "y");
  if (symbol.choice || symbol.type !== "bool")
    return candidate(
      at,
      "ignored",
      `${from}has no effect on ${symbol.choice ? "a member of a choice" : "this type"}`,
      winner,
      "y",
    );
  return candidate(
    at,
    "overridden",
    from + (values.isOn(symbol.id) ? "turns it on too" : "but the setting wins"),
    winner,
    "y",
  );
}

/** Whether a default stands in the definition of another board or chip, or asks for another board. */
function isForeign(values: Values, reach: Reach, clause: Default, isOnlyDefinition: boolean): boolean {
  if (reach.canBe(clause.when, true)) return false;
  if (!reach.canBe(clause.definition.guard, true)) return !isOnlyDefinition;
  const failed = failureOf(values, clause)?.condition;
  const words = failed?.kind === "expression" ? operandsOf(failed.at) : [];
  return words.some(({ text }) => /^(BOARD|VENDOR)_(?!ROMSIZE_)/.test(text));
}

export function assignmentsOf(
  { values, settings }: Solution,
  reach: Reach,
  symbol: KconfigSymbol,
): { assignments: Candidate[]; folded: OptionCauses["folded"] } {
  const reason = valueRecordOf(values, symbol);
  const { cause, clamped } = reason;
  const winner = cause.kind === "nothing" ? undefined : symbolReason(values, symbol).at;
  const subject: Subject = { ...reason, values, symbol, winner };

  const lines = settings.filter(
    (one) => one.name === symbol.name || (cause.kind === "setting" && one === cause.setting),
  );
  const { defaults, definitions } = symbol.choice && values.isVisible(symbol) ? symbol.choice : symbol;
  const own = defaults.filter((clause) => !isForeign(values, reach, clause, definitions.length === 1));
  const winning = reason.default ? own.indexOf(reason.default) : -1;
  const reached = own.filter(({ when }, index) => winning < 0 || index < winning || values.isOn(when));

  const selects = [...symbol.selectedBy, ...symbol.impliedBy];
  const near =
    selects.length <= FEW_SELECTS
      ? selects
      : selects.filter(({ when, owner }) => reach.canBe(when, true) || values.isOn(owner.id));
  const bearing = values.isOn(symbol.id) ? near.filter(({ when }) => values.isOn(when)) : near;
  return {
    assignments: [
      ...bearing.map((select) => selectCandidate(subject, select)),
      ...lines.map((setting) => settingCandidate(subject, setting)),
      ...reached.map((clause) => defaultCandidate(subject, clause)),
    ]
      .map(
        (one): Candidate =>
          clamped && one.outcome === "won"
            ? { ...one, outcome: "overridden", verdict: "is out of range", because: quote(clamped.range.at) }
            : one,
      )
      .concat(
        clamped
          ? candidate(clamped.range.at, "won", "wins, with its nearest bound", undefined, values.text(symbol))
          : [],
      ),
    folded: [
      { kind: "default", count: defaults.length - own.length },
      { kind: "select", count: selects.length - near.length },
    ].filter(({ count }) => count > 0),
  };
}
