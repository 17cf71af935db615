import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { Value } from "../../../model/option.ts";
import type { Part } from "../../../model/part.ts";
import { getOrSet } from "../../../source/maps.ts";
import type { Origin, Span, Word } from "../../../source/source-file.ts";
import {
  type AssignmentKind,
  type Evaluation,
  isDelayed,
  type LbAssignment,
  type OptionDefinition,
  type Read,
} from "../model/option.ts";
import type { Dialect, Expression, NameExpression, ValueSyntax } from "../syntax/statements.ts";
import { evaluateExpression, integerOf } from "./arithmetic.ts";
import { type Budget, FatalFault } from "./limits.ts";
import * as problems from "./option-problems.ts";

/** An image's own side of the registry. */
export interface ImageOptions {
  readonly name: string;
  /** The winning assignment of each option that the image has written. */
  readonly copies: Map<string, LbAssignment>;
  readonly usedInParts: Set<string>;
}

/** Where a statement stands, as far as options care. */
export interface OptionScope {
  readonly via: Origin | undefined;
  readonly options: ImageOptions | undefined;
  readonly part: Part | undefined;
  /** The head of the device whose resource is being read. `part` is then the one around it. */
  readonly resourceOf?: Span;
}

/** Thrown on reading an option whose assignment failed. That failure has been reported. */
export class KnockOnFault extends Fault {}

const RANKS: Record<AssignmentKind, number> = { define: 0, "built-in": 0, default: 0, option: 1, "command-line": 2 };

/** Definitions, visibility and values, with a record of every assignment and read. */
export class OptionRegistry {
  readonly definitions = new Map<string, OptionDefinition>();
  readonly usedGlobally = new Set<string>();
  readonly assignments: LbAssignment[] = [];
  readonly evaluations: Evaluation[] = [];
  /** The `mainboard` statement, once it is reached. */
  board: Span | undefined;
  /** The statement that is being run. */
  statement: Span | undefined;
  step = 0;

  private readonly globals = new Map<string, LbAssignment>();
  private readonly usedIn = new Map<Part, Set<string>>();
  private readonly firstReads = new Map<string, Span>();
  /** Classic options need no definition and no `uses`, but are set only once, and never after a read. */
  private readonly classic: boolean;
  private readonly budget: Budget;

  constructor(dialect: Dialect, budget: Budget) {
    this.classic = dialect === "classic";
    this.budget = budget;
  }

  winner(name: string, image: ImageOptions | undefined): LbAssignment | undefined {
    return image?.copies.get(name) ?? this.globals.get(name);
  }

  /** The names after an unknown one still take effect, so that their readers do not fail as well. */
  use(names: readonly Word[], scope: OptionScope): void {
    let unknown: Word | undefined;
    for (const name of names) {
      this.budget.spend(name);
      if (this.definitions.has(name.text)) this.makeVisible(name, scope);
      else unknown ??= name;
    }
    if (unknown) this.requireDefined(unknown.text, unknown);
  }

  private makeVisible({ text }: Word, { part, options }: OptionScope): void {
    (part ? getOrSet(this.usedIn, part, () => new Set()) : this.usedGlobally).add(text);
    if (part) options?.usedInParts.add(text);
  }

  /** Carries out a `default`, an `option`, a -D flag or a definition's default. */
  assign(kind: AssignmentKind, name: Word, syntax: ValueSyntax | undefined, scope: OptionScope): void {
    const isStatement = kind === "default" || kind === "option";
    if (isStatement && !this.classic) this.requireVisible(name.text, name, scope);
    let value: LbAssignment["value"];
    let evaluation: Evaluation | undefined;
    try {
      if (syntax?.kind === "string") value = syntax.text;
      else if (syntax?.kind === "number") value = syntax.value;
      else if (syntax === undefined || syntax.kind === "delayed") value = syntax;
      else {
        evaluation = this.evaluate(syntax, "assignment", scope, name.text, isStatement);
        value = evaluation.result;
      }
    } finally {
      // A failed assignment is stored too, without a value, so that its readers do not report it again.
      this.store(kind, name.text, name, value, syntax, evaluation, scope);
    }
  }

  /** Gives a global default to an option that newconfig itself knows, if the tree has it. */
  assignBuiltIn(name: string, value: string, at: Span, via: Origin | undefined): void {
    if (!this.classic && !this.definitions.has(name)) return;
    this.store("built-in", name, at, value, undefined, undefined, { via, options: undefined, part: undefined });
  }

  evaluate(
    expression: Expression,
    purpose: Evaluation["purpose"],
    scope: OptionScope,
    subject?: string,
    needsUses = true,
  ): Evaluation {
    const reads: Read[] = [];
    const owner = purpose === "export" ? subject : undefined;
    const result = this.compute(expression, scope, needsUses, reads, owner);
    const { via } = scope;
    const image = scope.options?.name;
    const { at } = expression;
    const evaluation = { purpose, subject, expression, at, via, image, result, reads, step: this.step++ };
    if (reads.length > 0) this.evaluations.push(evaluation);
    return evaluation;
  }

  integer(expression: Expression, purpose: Evaluation["purpose"], scope: OptionScope): bigint {
    return integerOf(this.evaluate(expression, purpose, scope).result, expression);
  }

  /** The value of a delayed option that nothing needs, if it has one. It leaves no record. */
  peek(name: string, expression: Expression, scope: OptionScope): Value | undefined {
    try {
      return this.compute(expression, scope, false, [], name);
    } catch (error) {
      if (error instanceof Fault && !(error instanceof FatalFault) && error.problem.code !== "option-cycle")
        return undefined;
      throw error;
    }
  }

  /** `owner` is the delayed option that the expression belongs to. */
  private compute(whole: Expression, scope: OptionScope, needsUses: boolean, reads: Read[], owner?: string): Value {
    const delayed: NameExpression[] = owner === undefined ? [] : [{ kind: "name", at: whole.at, name: owner }];
    const outermost = delayed.length;
    const lookUp = (name: NameExpression, depth: number): Value => {
      const indirect = delayed.length > outermost;
      if (needsUses && !indirect && !this.classic) this.requireVisible(name.name, name.at, scope);
      const assignment = this.assignmentToRead(name, scope);
      let value = assignment.value as NonNullable<LbAssignment["value"]>;
      if (isDelayed(value)) {
        const repeat = delayed.findIndex((open) => open.name === name.name);
        if (repeat >= 0) throw new FatalFault(problems.delayedCycle(delayed.slice(repeat), name));
        delayed.push(name);
        value = evaluateExpression(value.expression, lookUp, this.budget, depth);
        delayed.pop();
      }
      reads.push({ name, assignment, value, indirect });
      return value;
    };
    return evaluateExpression(whole, lookUp, this.budget);
  }

  private assignmentToRead(name: NameExpression, scope: OptionScope): LbAssignment {
    const assignment = this.winner(name.name, scope.options);
    if (assignment?.value === undefined) {
      if (!assignment) this.requireDefined(name.name, name.at);
      const problem = problems.missingValue(name, this.definitions.get(name.name));
      throw assignment?.syntax ? new KnockOnFault(problem) : new Fault(problem);
    }
    if (this.classic && !this.firstReads.has(name.name)) this.firstReads.set(name.name, name.at);
    return assignment;
  }

  private store(
    kind: AssignmentKind,
    name: string,
    at: Span,
    value: LbAssignment["value"],
    syntax: ValueSyntax | undefined,
    evaluation: Evaluation | undefined,
    { via, options }: OptionScope,
  ): void {
    const current = this.winner(name, options);
    const isBlocked = current && (RANKS[current.kind] > RANKS[kind] || this.firstReads.has(name));
    if (this.classic) this.admitClassic(kind, name, at, current);
    const blockedBy = isBlocked ? current : undefined;
    const image = options?.name;
    const assignment = { name, kind, image, value, syntax, evaluation, blockedBy, at, via, step: this.step++ };
    this.assignments.push(assignment);
    // Even a blocked write gives the image its own copy.
    (options?.copies ?? this.globals).set(name, blockedBy ?? assignment);
  }

  private admitClassic(kind: AssignmentKind, name: string, at: Span, current: LbAssignment | undefined): void {
    if (!current) this.definitions.set(name, { name, at, exportWhen: "always", comment: "" });
    if (kind !== "option" || current?.kind === "command-line") return;
    if (current?.kind === "option") throw new Fault(problems.setTwice(name, at, current));
    const read = this.firstReads.get(name);
    if (read) throw new Fault(problems.setAfterRead(name, at, read));
  }

  private requireDefined(name: string, at: Span): void {
    if (this.definitions.has(name)) return;
    throw new Fault(problems.unknownOption(name, at, this.definitions.keys(), this.classic ? "classic" : "chip"));
  }

  private requireVisible(name: string, at: Span, { part, resourceOf }: OptionScope): void {
    if ((part ? this.usedIn.get(part) : this.usedGlobally)?.has(name)) return;
    this.requireDefined(name, at);
    if (part && resourceOf) throw new Fault(problems.invisibleInResource(name, at, part, resourceOf));
    throw new Fault(problems.invisibleOption(name, at, part, this.board, this.statement));
  }
}
