import type { Code } from "../../../diagnostics/codes.ts";
import { change, type Problem } from "../../../diagnostics/diagnostic.ts";
import { Filter } from "../../../diagnostics/filter.ts";
import { type Origin, type Span, textOf } from "../../../source/source-file.ts";
import { abridge, closestName, closestSpelling, didYouMean } from "../../../source/wording.ts";
import { type ParsedKconfig, usesIn } from "../syntax/parse.ts";
import type { Draft } from "./draft.ts";
import { isNumberOfType } from "./literals.ts";
import { type Default, type KconfigChoice, type KconfigSymbol, ON, type Term } from "./symbols.ts";

const NUMBER = /^-?(?:0x)?[\da-f]+$/i;
/** Each suggestion searches all the names. */
const MOST_SUGGESTIONS = 20;

const namesOf = (symbols: readonly KconfigSymbol[]): string[] => symbols.map(({ name }) => name);

/** Why a default or a bound is no value for an int or a hex. */
function notANumber(term: Term, type: "int" | "hex"): string | undefined {
  if (typeof term === "object" && term.type !== undefined) {
    return term.type === "int" || term.type === "hex" ? undefined : `${term.name} is a ${term.type}`;
  }
  // Such a word has a warning of its own.
  if (typeof term === "object" && term.id > ON && !NUMBER.test(term.name)) return undefined;
  const text = typeof term === "string" ? term : term.name;
  if (isNumberOfType(text, type)) return undefined;
  return `\`${abridge(text)}\` is not a ${type === "int" ? "decimal" : "hex"} number`;
}

/** Warns of what is legal, but cannot do what its author meant. It needs the types, so it runs after the last file. */
export function checkEntries({ words, choices, warnings }: Draft, files: readonly ParsedKconfig[]): void {
  const filter = new Filter();
  function warn(code: Code, message: string, origin: Origin, more?: Partial<Problem>): void {
    warnings.push({ code, message, at: origin.at, via: origin.via, ...more });
  }

  function checkUndefined(word: KconfigSymbol): void {
    const { name } = word;
    if (word.id <= ON || NUMBER.test(name)) return;
    // One warning is enough for a name, so it is at the first mention that no comment allows.
    const isShown = (at: Span): boolean => filter.keeps({ code: "undefined-symbol", at });
    const later = (): Span | undefined =>
      files
        .flatMap((one) => (one.file.text.includes(name) ? usesIn(one) : []))
        .find((use) => use.text === name && isShown(use));
    const at = isShown(word.at) ? word.at : later();
    if (!at) return;
    const bare = name.replace(/^CONFIG_/, "");
    const hasPrefix = words.get(bare)?.type !== undefined;
    const typed = warnings.length < MOST_SUGGESTIONS ? [...words.values()].filter(({ type }) => type) : [];
    const message = hasPrefix
      ? `${name} is not defined, as names have no CONFIG_ in Kconfig files`
      : `${abridge(name)} is not defined, so it is off and stands for its own text`;
    warn(
      "undefined-symbol",
      message,
      at === word.at ? word : { at },
      didYouMean(hasPrefix ? bare : closestName(name, namesOf(typed))),
    );
  }

  function checkNumber({ name, type }: KconfigSymbol, term: Term, at: Span, { via }: Origin): void {
    const fault = type === "int" || type === "hex" ? notANumber(term, type) : undefined;
    if (fault) warn("wrong-type", `${name} has the type ${type}, but ${fault}`, { at, via });
  }

  function checkValued(symbol: KconfigSymbol): void {
    const { name, selects, selectedBy, impliedBy, defaults, ranges } = symbol;
    const idle = (select: Origin, help?: string): void =>
      warn("wrong-type", `this has no effect, as ${name} is not a bool`, select, { help });
    if (selects[0]) idle(selects[0]);
    const select = selectedBy[0] ?? impliedBy[0];
    if (select) idle(select, `give ${name} a \`default\` under a condition instead`);
    for (let index = 0; index < defaults.length; index++) {
      const clause = defaults[index] as Default;
      const { term, at, via } = clause;
      if (term !== undefined) checkNumber(symbol, term, at.value, clause);
      else warn("wrong-type", `${name} is not a bool, so a condition gives it no value`, { at: at.value, via });
    }
    ranges.forEach((range) => {
      checkNumber(symbol, range.low, range.at.low, range);
      checkNumber(symbol, range.high, range.at.high, range);
    });
  }

  function checkChoice({ prompts, defaults, definitions: [definition], members, type }: KconfigChoice): void {
    if (definition && prompts.length === 0)
      warn("idle-choice", "this choice has no prompt, so it is never on", definition);
    if (definition && members.length > 0 && type !== "bool") {
      const help = "write `bool` in place of `prompt`; a member inside an `if` does not give it a type";
      const prompt = prompts.find(({ at }) => at.file === definition.at.file && textOf(at).startsWith("prompt"))?.at;
      const keyword = prompt && { file: prompt.file, start: prompt.start, end: prompt.start + "prompt".length };
      const fix = keyword && change("Write `bool` in place of `prompt`", keyword, "bool");
      warn("idle-choice", "this choice is not a bool, so it is never on", definition, { help, fix });
    }
    for (const { term, at, via } of defaults) {
      if (typeof term !== "object" || members.includes(term)) continue;
      const advice = didYouMean(closestSpelling(term.name, namesOf(members)));
      warn("not-a-member", `${term.name} is not a member of this choice`, { at: at.value, via }, advice);
    }
  }

  words.forEach((symbol) => {
    const { name, type, definitions, ranges } = symbol;
    if (definitions[0] === undefined) checkUndefined(symbol);
    else if (type === undefined) {
      const help = "give one of its definitions a type: bool, int, hex or string";
      warn("missing-type", `${name} has no type, so it has no value and no effect`, definitions[0], { help });
    } else if (type !== "bool") checkValued(symbol);
    if (ranges[0] && (type === "bool" || type === "string")) {
      warn("wrong-type", `this has no effect, as ${name} is not a number`, ranges[0]);
    }
  });
  choices.forEach(checkChoice);
}
