import { unlikeC } from "../syntax/c-grouping.ts";
import { expressionsIn, statementsIn, valuesOf } from "../syntax/walk.ts";
import type { LbRule } from "./rule.ts";

export const surprisingPrecedence: LbRule = {
  name: "surprising-precedence",
  *check({ history }) {
    for (const statement of history.files.flatMap(({ statements }) => statementsIn(statements))) {
      for (const value of valuesOf(statement)) {
        if (value.kind === "number" || value.kind === "name") continue;
        yield* expressionsIn(value).flatMap((expression) => unlikeC(expression) ?? []);
      }
    }
  },
};
