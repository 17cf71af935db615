import { failureOf } from "../../../languages/kconfig/explain/conditions.ts";
import { shadowedDefaults } from "../../../languages/kconfig/explain/shadowed-defaults.ts";
import type { KconfigDefinition } from "../../../languages/kconfig/registry/symbols.ts";
import type { Values } from "../../../languages/kconfig/solve/values.ts";
import { operandsOf } from "../../../languages/kconfig/syntax/statements.ts";
import type { Complaint } from "../../../lint/rule.ts";
import type { BoardConfiguration, BoardRule } from "../board.ts";

/** Whether a definition applies, or waits only for something that this board's user can set. */
function bearsOnBoard(values: Values, definition: KconfigDefinition): boolean {
  const condition = failureOf(values, definition)?.condition;
  if (condition?.kind !== "expression") return true;
  return operandsOf(condition.at).some(({ text }) => {
    const symbol = values.registry.words.get(text);
    return symbol && values.isVisible(symbol) && !/^(BOARD|VENDOR)_/.test(text);
  });
}

function* check({ images: [{ solution }], family }: BoardConfiguration): Iterable<Complaint> {
  for (const { owner, clause, by } of family.memo.of(shadowedDefaults, solution.registry)) {
    if (!bearsOnBoard(solution.values, clause.definition)) continue;
    const why = by.at.condition ? "holds whenever it does" : "has no condition";
    yield {
      message: `this default of ${owner.name ?? "the choice"} can never win`,
      at: clause.at,
      via: clause.via,
      related: [{ at: by.at, message: `this one comes first, and ${why}` }],
      help: clause.at.condition
        ? "move it above the other, or delete it"
        : "delete one of the two, or give the first a condition",
    };
  }
}

export const shadowedDefault: BoardRule = {
  name: "shadowed-default",
  needsAllStatements: true,
  check,
};
