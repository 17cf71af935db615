import type { Configuration, Visit } from "../model/configuration.ts";
import type { Branch, Statement } from "../syntax/statements.ts";
import { DEEPEST_NESTING } from "./limits.ts";
import { fileNamedBy, partDirectory, resolveLikeDir } from "./tree-layout.ts";

/** A statement that did not act, and the branch that is off. */
export interface DeadVisit extends Visit {
  readonly cause: Branch;
}

/** Every statement in a branch that is off. With `followFiles`, also those of the files that it would have read. */
export function deadStatements({ tree, traits, history, sources }: Configuration, followFiles = false): DeadVisit[] {
  const found: DeadVisit[] = [];
  const followed = new Set<string>();

  function follow(visit: DeadVisit, directory: string, depth: number): void {
    const { statement, via, image, cause } = visit;
    if (!followFiles || (statement.kind !== "dir" && statement.kind !== "include" && statement.kind !== "part")) return;
    const file = fileNamedBy(tree, traits, visit.directory, statement) ?? "";
    const key = `${image} ${file} ${cause.file.path} ${cause.start}`;
    if (followed.has(key)) return;
    followed.add(key);
    const parsed = sources.parse(file, { dialect: traits.dialect, kind: "config" });
    if ("statements" in parsed)
      addAll(parsed.statements, { ...visit, directory, via: { at: statement.path, via } }, depth + 1);
  }

  function addAll(statements: readonly Statement[], around: DeadVisit, depth: number): void {
    for (const statement of depth < DEEPEST_NESTING ? statements : []) {
      const visit = { ...around, statement };
      found.push(visit);
      const directory =
        statement.kind === "part"
          ? partDirectory(tree, statement)
          : statement.kind === "dir"
            ? resolveLikeDir(tree, around.directory, statement.path.text)
            : around.directory;
      follow(visit, directory, depth);
      if ("body" in statement) addAll(statement.body, { ...visit, directory }, depth + 1);
    }
  }

  // A file that an image reads twice would only give the same news again.
  const seen = new Map<Statement, string | undefined>();
  for (const visit of history.skipped) {
    const { statement, image } = visit;
    if (!statement.context.condition || (seen.has(statement) && seen.get(statement) === image)) continue;
    seen.set(statement, image);
    addAll([statement], { ...visit, cause: statement.context }, 0);
  }
  return found;
}
