import { type Block, operandsOf, type Property, type Statement } from "../syntax/statements.ts";
import type { KconfigSymbol, Scope } from "./symbols.ts";

interface Parent {
  readonly name: string;
  /** Whether what is under it is out of the choice. An entry without a prompt holds nothing itself. */
  readonly shelters: boolean;
}

/** The entries directly in a choice, or in an `if` inside it. */
interface Level {
  readonly sheltered: boolean;
  /** The last entry, and those that it is under, outermost first. */
  readonly parents: Parent[];
}

function mentions(properties: readonly Property[], name: string): boolean {
  return properties.some(
    (property) =>
      (property.kind === "depends" || property.kind === "prompt") &&
      property.condition !== undefined &&
      operandsOf(property.condition).some(({ kind, text }) => kind === "word" && text === name),
  );
}

/** Tells a choice's members from their children: the entries that depend on the one before them. */
export class Membership {
  private readonly levels = new Map<Block | undefined, Level>();

  /** To be called for each statement in a choice, and for the choice itself, in reading order. */
  place(statement: Exclude<Statement, { kind: "source" }>, scope: Scope, symbol?: KconfigSymbol): void {
    if (statement.kind === "choice") {
      this.levels.set(statement, { sheltered: false, parents: [] });
      return;
    }
    const level = this.levelOf(scope);
    const { choice } = scope;
    if (!level || !choice) return;
    const { parents } = level;
    const { properties } = statement;
    while (parents.length > 0 && !mentions(properties, (parents.at(-1) as Parent).name)) parents.pop();
    const sheltered = parents.at(-1)?.shelters ?? level.sheltered;
    if (statement.kind === "if") this.levels.set(statement, { sheltered, parents: [] });
    if (!symbol) return;
    parents.push({ name: symbol.name, shelters: sheltered || properties.some(({ kind }) => kind === "prompt") });
    if (sheltered) return;
    if (symbol.choice !== choice) choice.members.push(symbol);
    symbol.choice ??= choice;
  }

  /** A file that is sourced in a block goes on with that block's entries. */
  private levelOf(scope: Scope): Level | undefined {
    let around: Scope | undefined = scope;
    while (around && !around.block) around = around.outer;
    return this.levels.get(around?.block);
  }
}
