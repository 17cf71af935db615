import { type Block, type KconfigStatement, type Operand, operandsOf, type Property } from "../syntax/statements.ts";
import type { KconfigChoice, KconfigScope, KconfigSymbol } from "./symbols.ts";

interface Parent {
  readonly name: string;
  /** Whether what is under it is out of the choice. An entry without a prompt holds nothing itself. */
  readonly shelters: boolean;
}

/** The entries directly in a choice, or in an `if` inside it. */
interface Level {
  readonly isTop: boolean;
  readonly sheltered: boolean;
  /** The last entry, and those that it is under, outermost first. */
  readonly parents: Parent[];
}

function mentions(properties: readonly Property[], name: string): boolean {
  const isIt = ({ kind, text }: Operand): boolean => kind === "word" && text === name;
  return properties.some(
    (one) => (one.kind === "depends" || one.kind === "prompt") && one.condition && operandsOf(one.condition).some(isIt),
  );
}

/** Tells a choice's members from their children: the entries that depend on the one before them. */
export class Membership {
  private readonly levels = new Map<Block | undefined, Level>();
  private readonly directEntries: { choice: KconfigChoice; symbol: KconfigSymbol }[] = [];

  /** To be called for each statement in a choice, and for the choice itself, in reading order. */
  place(statement: Exclude<KconfigStatement, { kind: "source" }>, scope: KconfigScope, symbol?: KconfigSymbol): void {
    if (statement.kind === "choice") {
      this.levels.set(statement, { isTop: true, sheltered: false, parents: [] });
      return;
    }
    const level = this.levelOf(scope);
    const { choice } = scope;
    if (!level || !choice) return;
    const { parents } = level;
    const { properties } = statement;
    while (parents.length > 0 && !mentions(properties, (parents.at(-1) as Parent).name)) parents.pop();
    const sheltered = parents.at(-1)?.shelters ?? level.sheltered;
    if (statement.kind === "if") this.levels.set(statement, { isTop: false, sheltered, parents: [] });
    if (!symbol) return;
    if (level.isTop) this.directEntries.push({ choice, symbol });
    parents.push({ name: symbol.name, shelters: sheltered || properties.some(({ kind }) => kind === "prompt") });
    if (sheltered) return;
    if (symbol.choice !== choice) choice.members.push(symbol);
    symbol.choice ??= choice;
  }

  /** After the last file: a choice and its entries give each other the type that they lack. */
  shareTypes(): void {
    for (const { choice, symbol } of this.directEntries) choice.type ??= symbol.type;
    for (const { choice, symbol } of this.directEntries) if (choice.type === "bool") symbol.type ??= "bool";
  }

  /** A file that is sourced in a block goes on with that block's entries. */
  private levelOf(scope: KconfigScope): Level | undefined {
    let around: KconfigScope | undefined = scope;
    while (around && !around.block) around = around.outer;
    return this.levels.get(around?.block);
  }
}
