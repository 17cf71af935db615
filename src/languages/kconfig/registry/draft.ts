import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { type Origin, type Span, startOfFile } from "../../../source/source-file.ts";
import type { KconfigExpression, Operand, Quoted } from "../syntax/statements.ts";
import { expand, expandValue, type StringFault } from "./literals.ts";
import {
  ALWAYS,
  BUILD_DIRECTORY,
  type Gate,
  type GraphNode,
  type Heading,
  type KconfigChoice,
  type KconfigSymbol,
  type NodeId,
  OFF,
  ON,
  type Term,
} from "./symbols.ts";

/** A symbol where it is first defined, or a heading. */
export interface MenuItem {
  readonly entry: KconfigSymbol | Heading;
  readonly menu: Heading | undefined;
}

/** Most of a symbol's lists stay empty, and share this. */
const NONE: readonly never[] = [];

export function appended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list === NONE) return [item];
  (list as Item[]).push(item);
  return list;
}

/** A registry while its files are read. It turns words into symbols and conditions into nodes. */
export class Draft {
  readonly tree: string;
  readonly nodes: GraphNode[] = [];
  readonly words = new Map<string, KconfigSymbol>();
  readonly choices: KconfigChoice[] = [];
  readonly namedChoices = new Map<string, KconfigChoice>();
  readonly items: MenuItem[] = [];
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  slots = 0;
  /** The include stack of the file at hand. */
  via: Origin | undefined;

  private readonly report = (fault: StringFault): void => {
    (fault.code === "unknown-variable" ? this.warnings : this.errors).push({ ...fault, via: this.via });
  };

  constructor(tree: string) {
    this.tree = tree;
    for (const constant of ["n", "y"]) this.symbol(constant, startOfFile(tree));
    this.nodes.push({ kind: "given", id: ALWAYS }, { kind: "given", id: BUILD_DIRECTORY });
  }

  /** `at` is kept if this is the first mention. */
  symbol(name: string, at: Span): KconfigSymbol {
    const known = this.words.get(name);
    if (known) return known;
    const symbol: KconfigSymbol = {
      kind: "symbol",
      id: this.nodes.length,
      name,
      at,
      via: this.via,
      type: undefined,
      slot: -1,
      choice: undefined,
      definitions: NONE,
      prompts: NONE,
      defaults: NONE,
      ranges: NONE,
      selects: NONE,
      selectedBy: NONE,
      impliedBy: NONE,
    };
    this.nodes.push(symbol);
    this.words.set(name, symbol);
    return symbol;
  }

  text(quoted: Quoted): string {
    return expand(quoted, this.tree, this.report);
  }

  term(operand: Operand): Term {
    if (operand.kind === "word") return this.symbol(operand.text, operand);
    const text = expandValue(operand, this.tree, this.report);
    return text === "y" || text === "n" ? this.symbol(text, operand) : text;
  }

  both(left: NodeId, right: NodeId): NodeId {
    return left === ALWAYS ? right : right === ALWAYS ? left : this.gate("and", left, right);
  }

  /** The node for `guard && condition`. */
  narrowed(guard: NodeId, condition: KconfigExpression | undefined): NodeId {
    return condition ? this.both(guard, this.condition(condition)) : guard;
  }

  condition(expression: KconfigExpression): NodeId {
    switch (expression.kind) {
      case "word":
      case "quoted":
        return this.truthOf(this.term(expression), expression);
      case "group":
        return this.condition(expression.inner);
      case "not": {
        const inner = this.condition(expression.inner);
        return this.gate("not", inner, inner);
      }
      case "comparison": {
        const [left, right] = [this.term(expression.left), this.term(expression.right)];
        const id = this.nodes.length;
        this.nodes.push({ kind: "comparison", id, left, relation: expression.relation, right });
        return id;
      }
      default: {
        const { kind, parts } = expression;
        let whole = this.condition(parts[0] as KconfigExpression);
        for (let index = 1; index < parts.length; index++) {
          whole = this.gate(kind, whole, this.condition(parts[index] as KconfigExpression));
        }
        return whole;
      }
    }
  }

  truthOf(term: Term, at: Span): NodeId {
    if (typeof term === "string") return OFF;
    if (term.name !== "m") return term.id;
    const help = "firmware has no modules: write y or n";
    this.errors.push({ code: "unsupported", message: "the value `m` is not supported", at, via: this.via, help });
    return ON;
  }

  private gate(kind: Gate["kind"], left: NodeId, right: NodeId): NodeId {
    const id = this.nodes.length;
    this.nodes.push({ kind, id, left, right });
    return id;
  }
}
