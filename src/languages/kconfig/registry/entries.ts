// What each statement adds to the registry.
import type { Span } from "../../../source/source-file.ts";
import { unindentedHelp } from "../syntax/help-text.ts";
import type * as Syntax from "../syntax/statements.ts";
import { type Block, type KconfigStatement, type Operand, operandsOf, type Property } from "../syntax/statements.ts";
import { appended, type Draft } from "./draft.ts";
import { withBuildDirectory } from "./literals.ts";
import {
  ALWAYS,
  type Default,
  type Heading,
  type KconfigChoice,
  type KconfigDefinition,
  type KconfigScope,
  type KconfigSymbol,
  type NodeId,
  ON,
  type Prompt,
} from "./symbols.ts";

function restricted(draft: Draft, guard: NodeId, properties: readonly Syntax.Property[], kind: "depends" | "visible") {
  let narrowed = guard;
  for (let index = 0; index < properties.length; index++) {
    const property = properties[index] as Syntax.Property;
    if (property.kind === kind) narrowed = draft.narrowed(narrowed, property.condition);
  }
  return narrowed;
}

function definitionOf(draft: Draft, statement: KconfigDefinition["statement"], scope: KconfigScope): KconfigDefinition {
  const guard = restricted(draft, scope.guard, statement.properties, "depends");
  return { at: statement.at, via: scope.via, statement, scope, guard };
}

const titleOf = (draft: Draft, text: Syntax.Quoted): string => withBuildDirectory(draft.text(text), "$(obj)");

function promptOf(draft: Draft, at: Syntax.PromptProperty, definition: KconfigDefinition): Prompt {
  const when = draft.both(draft.narrowed(definition.guard, at.condition), definition.scope.shown);
  return { at, via: definition.via, definition, when, text: titleOf(draft, at.text) };
}

function defaultOf(draft: Draft, at: Syntax.DefaultProperty, definition: KconfigDefinition): Default {
  let { value } = at;
  while (value.kind === "group") value = value.inner;
  const term = value.kind === "word" || value.kind === "quoted" ? draft.term(value) : undefined;
  const truth = term === undefined ? draft.condition(value) : draft.truthOf(term, value);
  return { at, via: definition.via, definition, when: draft.narrowed(definition.guard, at.condition), truth, term };
}

function setType(draft: Draft, symbol: KconfigSymbol, at: Syntax.TypeProperty): void {
  if (symbol.type === undefined) {
    symbol.type = at.type;
    if (at.type !== "bool") symbol.slot = draft.slots++;
  } else if (symbol.type !== at.type) {
    const typeIn = ({ statement }: KconfigDefinition) => statement.properties.find(({ kind }) => kind === "type");
    const typed = symbol.definitions.find(typeIn);
    const first = typed && typeIn(typed);
    const related = first ? [{ at: first, message: "the first type counts" }] : [];
    const message = `${symbol.name} already has the type ${symbol.type}, so this one is ignored`;
    draft.warnings.push({ code: "type-conflict", message, at, via: draft.via, related });
  }
}

function checkHelp(draft: Draft, help: Span): void {
  const at = unindentedHelp(help);
  if (!at) return;
  const message = "this line is read as help text, as it comes right after `help`";
  const advice = "indent it if it is help, or else delete the empty `help`";
  draft.warnings.push({ code: "unindented-help", message, at, within: [help], via: draft.via, help: advice });
}

export function addConfig(draft: Draft, entry: Syntax.ConfigStatement, scope: KconfigScope): KconfigSymbol | undefined {
  const { at: name, properties } = entry;
  const { via } = scope;
  const symbol = draft.symbol(name.text, name);
  if (symbol.id <= ON) {
    draft.errors.push({ code: "syntax", message: `\`${name.text}\` is a value, and cannot be defined`, at: name, via });
    return undefined;
  }
  const definition = definitionOf(draft, entry, scope);
  const { guard } = definition;
  if (symbol.definitions.length === 0) draft.items.push({ entry: symbol, menu: scope.menu });
  symbol.definitions = appended(symbol.definitions, definition);
  let whileOn: NodeId | undefined;
  for (let index = 0; index < properties.length; index++) {
    const at = properties[index] as Syntax.Property;
    switch (at.kind) {
      case "select":
      case "imply": {
        whileOn ??= draft.both(guard, symbol.id);
        const target = draft.symbol(at.target.text, at.target);
        const select = { at, via, definition, when: draft.narrowed(whileOn, at.condition), owner: symbol, target };
        symbol.selects = appended(symbol.selects, select);
        if (at.kind === "select") target.selectedBy = appended(target.selectedBy, select);
        else target.impliedBy = appended(target.impliedBy, select);
        break;
      }
      case "default":
        symbol.defaults = appended(symbol.defaults, defaultOf(draft, at, definition));
        break;
      case "type":
        setType(draft, symbol, at);
        break;
      case "prompt":
        symbol.prompts = appended(symbol.prompts, promptOf(draft, at, definition));
        break;
      case "range": {
        const when = draft.narrowed(guard, at.condition);
        const range = { at, via, definition, when, low: draft.term(at.low), high: draft.term(at.high) };
        symbol.ranges = appended(symbol.ranges, range);
        break;
      }
      case "help":
        checkHelp(draft, at);
    }
  }
  return symbol;
}

/** Gives the heading, and the scope of what a menu holds. */
export function addHeading(draft: Draft, statement: Syntax.MenuBlock | Syntax.CommentStatement, scope: KconfigScope) {
  const { kind, properties } = statement;
  const guard = restricted(draft, scope.guard, properties, "depends");
  const visible = restricted(draft, ALWAYS, properties, "visible");
  const { menu } = scope;
  const heading: Heading = { kind, title: titleOf(draft, statement.title), when: draft.both(guard, visible), menu };
  draft.items.push({ entry: heading, menu });
  return { heading, guard, shown: draft.both(scope.shown, visible) };
}

function choiceNamed(draft: Draft, name: string | undefined): KconfigChoice {
  const known = name === undefined ? undefined : draft.namedChoices.get(name);
  if (known) return known;
  const id = draft.nodes.length;
  const lists = { definitions: [], prompts: [], defaults: [], members: [] };
  const choice: KconfigChoice = {
    kind: "choice",
    id,
    enabled: id + 1,
    name,
    slot: draft.slots++,
    optional: false,
    type: undefined,
    ...lists,
  };
  draft.nodes.push(choice, { kind: "choice-enabled", id: choice.enabled, choice });
  draft.choices.push(choice);
  if (name !== undefined) draft.namedChoices.set(name, choice);
  return choice;
}

function addChoice(draft: Draft, block: Syntax.ChoiceBlock, scope: KconfigScope): KconfigChoice {
  const choice = choiceNamed(draft, block.name?.text);
  const definition = definitionOf(draft, block, scope);
  choice.definitions.push(definition);
  for (const property of block.properties) {
    if (property.kind === "prompt") choice.prompts.push(promptOf(draft, property, definition));
    else if (property.kind === "default") choice.defaults.push(defaultOf(draft, property, definition));
    else if (property.kind === "type") choice.type = property.type;
    else if (property.kind === "optional") choice.optional = true;
    else if (property.kind === "help") checkHelp(draft, property);
  }
  return choice;
}

/** Gives the scope of what the block holds. */
export function addBlock(draft: Draft, block: Syntax.Block, outer: KconfigScope): KconfigScope {
  let { guard, shown, choice, menu } = outer;
  if (block.kind !== "if" && choice) {
    const related = choice.definitions.slice(-1).map(({ at }) => ({ at, message: "this choice is still open" }));
    const message = `a ${block.kind} cannot stand in a choice`;
    draft.errors.push({ code: "misplaced-statement", message, at: block.at, via: outer.via, related });
  }
  if (block.kind === "if") guard = restricted(draft, guard, block.properties, "depends");
  else if (block.kind === "menu") ({ guard, shown, heading: menu } = addHeading(draft, block, outer));
  else {
    choice = addChoice(draft, block, outer);
    guard = choice.enabled;
  }
  return { outer, block, via: outer.via, guard, shown, choice, menu };
}

interface Parent {
  readonly name: string;
  /** Whether the entries that depend on it are not members of the choice. That takes a prompt, on it or on a parent. */
  readonly excludesChildren: boolean;
}

/** The entries directly in a choice, or in an `if` inside it. */
interface Level {
  readonly isTop: boolean;
  readonly isExcluded: boolean;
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
      this.levels.set(statement, { isTop: true, isExcluded: false, parents: [] });
      return;
    }
    const level = this.levelOf(scope);
    const { choice } = scope;
    if (!level || !choice) return;
    const { parents } = level;
    const { properties } = statement;
    while (parents.length > 0 && !mentions(properties, (parents.at(-1) as Parent).name)) parents.pop();
    const isExcluded = parents.at(-1)?.excludesChildren ?? level.isExcluded;
    if (statement.kind === "if") this.levels.set(statement, { isTop: false, isExcluded, parents: [] });
    if (!symbol) return;
    if (level.isTop) this.directEntries.push({ choice, symbol });
    const hasPrompt = properties.some(({ kind }) => kind === "prompt");
    parents.push({ name: symbol.name, excludesChildren: isExcluded || hasPrompt });
    if (isExcluded) return;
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
