import { Fault } from "../../../diagnostics/diagnostic.ts";
import { showValue, type Value } from "../../../model/option.ts";
import { firstMisfit, formatOption } from "../model/format.ts";
import { type Assignment, type Definition, isDelayed, type LbOption } from "../model/option.ts";
import type { ImageOptions } from "./option-registry.ts";
import type { Run } from "./run.ts";

function checkFormat({ name, format, formatAt }: Definition, assignment: Assignment, value: Value): void {
  if (typeof value !== "string" || !format || firstMisfit(format, [value]) < 0) return;
  throw new Fault({
    code: "format-mismatch",
    message: `${name} needs a number for its %${format.conversions[0]?.type} format, but is the string ${showValue(value)}`,
    at: assignment.syntax?.at ?? assignment.at,
    via: assignment.via,
    related: formatAt && [{ at: formatAt, message: "the format" }],
  });
}

/** Reads an image's options out, once the whole target file has run. */
export function finalOptions(run: Run, image: ImageOptions): Map<string, LbOption> {
  const registry = run.options;
  const options = new Map<string, LbOption>();

  function readOut(definition: Definition, exported: boolean): void {
    const { name, comment } = definition;
    if (options.has(name)) return;
    const assignment = registry.winner(name, image);
    let value: Value | undefined;
    try {
      const given = assignment?.value;
      if (isDelayed(given)) {
        const scope = { via: assignment?.via, options: image, part: undefined };
        value = exported
          ? registry.evaluate(given.expression, "export", scope, name, false).result
          : registry.peek(name, given.expression, scope);
      } else {
        value = given;
      }
      if (exported && assignment && value !== undefined) checkFormat(definition, assignment, value);
    } catch (error) {
      run.recover(error, assignment?.via);
    }
    const text = value === undefined ? "" : formatOption(definition, value);
    run.budget.spend(definition.at, text.length);
    options.set(name, { name, value, text, exported, comment, assignment });
  }

  for (const definition of registry.definitions.values())
    if (definition.exportWhen === "always") readOut(definition, true);
  // A -D flag counts as a use, or it would do nothing on a board that never mentions the option.
  for (const names of [registry.usedGlobally, image.usedInParts, run.request.defines.keys()]) {
    for (const name of names) {
      const definition = registry.definitions.get(name);
      if (definition?.exportWhen === "used") readOut(definition, true);
    }
  }
  for (const definition of registry.definitions.values()) readOut(definition, false);
  return options;
}
