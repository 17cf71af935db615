import { expandValue, readNumber, withBuildDirectory } from "../registry/literals.ts";
import type { Registry } from "../registry/registry.ts";
import type {
  GuardedProperty,
  KconfigChoice,
  KconfigDefinition,
  KconfigSymbol,
  NodeId,
  Term,
} from "../registry/symbols.ts";
import type { RequestedValues } from "../settings/setting.ts";
import type { KconfigExpression, Operand, Relation, SymbolType } from "../syntax/statements.ts";

/** The bits of a node's state. Only a symbol has more than the first. */
export const IS_ON = 1;
export const IS_VISIBLE = 2;
export const IS_WRITTEN = 4;
export const IS_SELECTED = 8;
export const IS_UNMET = 16;

/** For each relation: whether it holds if the left side is less, equal or greater. */
const OUTCOMES: Record<Relation, readonly [boolean, boolean, boolean]> = {
  "=": [false, true, false],
  "!=": [true, false, true],
  "<": [true, false, false],
  "<=": [true, true, false],
  ">": [false, false, true],
  ">=": [false, true, true],
};

const LONG_LIST = 32;

const typeOf = (term: Term): SymbolType | undefined => (typeof term === "string" ? undefined : term.type);

/** The state of every node for one list of settings. Once a solver has handed it out, it never changes. */
export class Values {
  readonly registry: Registry;
  readonly requestedValues: RequestedValues;
  readonly buildDirectory: string;
  /** By node. */
  readonly states: Uint8Array;
  /** By slot. */
  readonly texts: string[];
  /** The symbols whose state has IS_UNMET. */
  readonly unmet: Set<NodeId>;

  /** It starts as a copy of `near`, or else with everything off and empty. */
  constructor(registry: Registry, requestedValues: RequestedValues, buildDirectory: string, near?: Values) {
    this.registry = registry;
    this.requestedValues = requestedValues;
    this.buildDirectory = buildDirectory;
    this.states = near?.states.slice() ?? new Uint8Array(registry.graph.nodes.length);
    this.texts = near?.texts.slice() ?? new Array<string>(registry.slots).fill("");
    this.unmet = new Set(near?.unmet);
  }

  isOn(node: NodeId): boolean {
    return ((this.states[node] as number) & IS_ON) !== 0;
  }

  has({ id }: KconfigSymbol, bit: number): boolean {
    return ((this.states[id] as number) & bit) !== 0;
  }

  /** Whether a setting can reach it. */
  isVisible(symbol: KconfigSymbol): boolean {
    return this.has(symbol, IS_VISIBLE);
  }

  /** Whether it is in .config. */
  isWritten(symbol: KconfigSymbol): boolean {
    return this.has(symbol, IS_WRITTEN);
  }

  /** Whether it is an int or a hex with no text. */
  isEmptyNumber(symbol: KconfigSymbol): boolean {
    return (symbol.type === "int" || symbol.type === "hex") && this.text(symbol) === "";
  }

  /** "y" or "n" for a bool. A string has no quotes. */
  text(term: Term): string {
    if (typeof term === "string") return withBuildDirectory(term, this.buildDirectory);
    if (term.type === "bool") return this.isOn(term.id) ? "y" : "n";
    return term.type === undefined ? term.name : (this.texts[term.slot] as string);
  }

  chosen({ slot }: KconfigChoice): KconfigSymbol | undefined {
    return this.registry.words.get(this.texts[slot] as string);
  }

  /** The first of the clauses that acts. */
  firstActive<Kind extends GuardedProperty>(clauses: readonly Kind[]): Kind | undefined {
    const { states } = this;
    if (clauses.length > LONG_LIST) return clauses[this.indexOfActive(clauses)];
    for (let index = 0; index < clauses.length; index++) {
      const clause = clauses[index] as Kind;
      if ((states[clause.when] as number) & IS_ON) return clause;
    }
    return undefined;
  }

  /** The definition to point at. Other boards may define the symbol too, so the first can be one of theirs. */
  homeOf({ prompts, definitions }: KconfigSymbol): KconfigDefinition {
    return (
      this.firstActive(prompts)?.definition ??
      definitions.find(({ guard }) => this.isOn(guard)) ??
      prompts[0]?.definition ??
      (definitions[0] as KconfigDefinition)
    );
  }

  /** As numbers where both sides read as such, unless both are string symbols. Otherwise as bytes. */
  compare(left: Term, relation: Relation, right: Term): boolean {
    const [less, equal, greater] = OUTCOMES[relation];
    const a = typeOf(left) === "string" && typeOf(right) === "string" ? undefined : this.number(left);
    const b = a === undefined ? undefined : this.number(right);
    if (a === undefined || b === undefined) {
      const [one, other] = [this.text(left), this.text(right)];
      if (one === other || less === greater) return one === other ? equal : less;
      return Buffer.compare(Buffer.from(one), Buffer.from(other)) < 0 ? less : greater;
    }
    const isUnsigned = typeOf(left) === "hex" || typeOf(right) === "hex";
    const difference = isUnsigned ? BigInt.asUintN(64, a) - BigInt.asUintN(64, b) : a - b;
    return difference === 0n ? equal : difference < 0n ? less : greater;
  }

  /** The truth of any expression, also of one that is in no Kconfig file. */
  holds(expression: KconfigExpression): boolean {
    switch (expression.kind) {
      case "word":
      case "quoted": {
        const term = this.term(expression);
        return typeof term === "object" && this.isOn(term.id);
      }
      case "comparison":
        return this.compare(this.term(expression.left), expression.relation, this.term(expression.right));
      case "group":
        return this.holds(expression.inner);
      case "not":
        return !this.holds(expression.inner);
      case "and":
        return expression.parts.every((part) => this.holds(part));
      case "or":
        return expression.parts.some((part) => this.holds(part));
    }
  }

  /** A symbol such as MAINBOARD_DIR has a clause for each board, and an array of numbers is far quicker to search. */
  private indexOfActive(clauses: readonly GuardedProperty[]): number {
    const { states, registry } = this;
    let conditions = registry.conditionsOfLists.get(clauses);
    if (!conditions) {
      conditions = new Int32Array(clauses.map(({ when }) => when));
      registry.conditionsOfLists.set(clauses, conditions);
    }
    let index = 0;
    while (index < conditions.length && !((states[conditions[index] as number] as number) & IS_ON)) index++;
    return index;
  }

  private term(operand: Operand): Term {
    const { words, tree } = this.registry;
    const text = operand.kind === "word" ? operand.text : expandValue(operand, tree);
    return (operand.kind === "word" || text === "y" || text === "n" ? words.get(text) : undefined) ?? text;
  }

  private number(term: Term): bigint | undefined {
    if (typeof term === "object" && term.type === "bool") return this.isOn(term.id) ? 2n : 0n;
    return readNumber(this.text(term), typeOf(term));
  }
}
