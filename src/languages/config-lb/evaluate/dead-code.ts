import type { LbConfiguration, Visit } from "../model/configuration.ts";
import type { Branch, Statement } from "../syntax/statements.ts";
import { DEEPEST_NESTING } from "./limits.ts";
import { destinationOf, readsFile } from "./tree-layout.ts";

/** A statement that did not act, and the branch that is off. */
export interface DeadVisit extends Visit {
  readonly cause: Branch;
}

/** Dead code is outside the evaluation's budget, and each image has its own. */
const MOST_DEAD_STATEMENTS = 200_000;

/** Every statement in a branch that is off. With `followFiles`, also those of the files that it would have read. */
export function deadStatements({ tree, traits, history, sources }: LbConfiguration, followFiles = false): DeadVisit[] {
  const found: DeadVisit[] = [];
  const followed = new Set<string>();

  function addAll(statements: readonly Statement[], around: DeadVisit, depth: number): void {
    const { via, image, step, cause } = around;
    for (const statement of depth < DEEPEST_NESTING && found.length < MOST_DEAD_STATEMENTS ? statements : []) {
      const visit = { statement, via, image, directory: around.directory, step, cause };
      found.push(visit);
      const { file, directory = around.directory } = readsFile(statement)
        ? destinationOf(tree, traits, around.directory, statement)
        : {};
      if (followFiles && file !== undefined)
        follow(file, { ...visit, directory, via: { at: statement.at, via } }, depth);
      if ("body" in statement) addAll(statement.body, { ...visit, directory }, depth + 1);
    }
  }

  function follow(file: string, around: DeadVisit, depth: number): void {
    const key = `${around.image} ${file} ${around.cause.file.path} ${around.cause.start}`;
    if (followed.has(key)) return;
    followed.add(key);
    const parsed = sources.parse(file, { dialect: traits.dialect, kind: "config" });
    if (parsed.ok) addAll(parsed.value.statements, around, depth + 1);
  }

  // A file that an image reads twice would only give the same statements again.
  const seen = new Map<Statement, string | undefined>();
  for (const { statement, via, image, directory, step } of history.skipped) {
    if (!statement.context.condition || (seen.has(statement) && seen.get(statement) === image)) continue;
    seen.set(statement, image);
    addAll([statement], { statement, via, image, directory, step, cause: statement.context }, 0);
  }
  return found;
}
