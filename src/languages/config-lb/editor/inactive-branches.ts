import { type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import type { InactiveSpan } from "../../editor.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import type { Context } from "../syntax/statements.ts";

/** The branches of a file that are off in every image. */
export function inactiveBranches(file: SourceFile, { history }: LbConfiguration, target: string): InactiveSpan[] {
  const live = new Set(history.acted.map(({ statement }) => statement.context));
  const branches = new Map<Context, Span>();
  for (const { statement } of history.skipped) {
    const { at, context } = statement;
    if (at.file.path !== file.path || live.has(context)) continue;
    const { start, end } = branches.get(context) ?? at;
    branches.set(context, { file: at.file, start, end: Math.max(end, at.end) });
  }
  return [...branches].map(([{ condition, holds }, at]) => ({
    at,
    message: `off in every image of ${target}: ${condition && textOf(condition.at)} is ${!holds}`,
  }));
}
