import { Fault } from "../../../diagnostics/diagnostic.ts";
import { isTrue, showValue, type Value } from "../../../model/option.ts";
import type { Origin } from "../../../source/source-file.ts";
import { evaluateExpression } from "../evaluate/arithmetic.ts";
import { Budget } from "../evaluate/limits.ts";
import { commonConfigFile } from "../evaluate/tree-layout.ts";
import type { LbImage } from "../model/configuration.ts";
import { concerns, type Evaluation, type Read } from "../model/option.ts";
import type { LbRule } from "./rule.ts";

/** What the expression gives with the image's final values. Undefined if it then has no value. */
function finalResult({ expression }: Evaluation, image: LbImage): Value | undefined {
  try {
    return evaluateExpression(expression, ({ name }) => image.options.get(name)?.value ?? "", new Budget());
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** A value that was itself replaced does no harm, and one that builds on its own old value means to. */
function stillCounts(evaluation: Evaluation, image: LbImage): boolean {
  const { purpose, subject = "", reads } = evaluation;
  if (purpose !== "assignment") return purpose === "condition" || purpose === "resource" || purpose === "pci_rom";
  return (
    image.options.get(subject)?.assignment?.evaluation === evaluation &&
    !reads.some(({ name }) => name.name === subject)
  );
}

/** An option that ends without a value had an error, which has been reported. */
function isStale({ name, value, assignment }: Read, image: LbImage): boolean {
  const option = image.options.get(name.name);
  return option?.assignment !== assignment && option?.value !== undefined && option.value !== value;
}

function cure({ purpose, at, via }: Evaluation, tree: string): string {
  if (purpose === "assignment")
    return "set it earlier, or put the expression in braces so that it is evaluated when it is read";
  for (let link: Origin | undefined = { at, via }; link; link = link.via) {
    if (link.at.file.path === commonConfigFile(tree))
      return "set it earlier: src/config/Config.lb sees the board's Options.lb and the options before the romimage, but no more";
  }
  return "set it before this place is reached";
}

export const staleRead: LbRule = {
  name: "stale-read",
  needsAllStatements: true,
  *check({ images, history, tree }) {
    for (const image of images) {
      const isOutdated = (evaluation: Evaluation): boolean =>
        concerns(image.name, evaluation) &&
        stillCounts(evaluation, image) &&
        evaluation.reads.some((read) => isStale(read, image));
      for (const evaluation of history.evaluations.filter(isOutdated)) {
        const { purpose, subject, reads, result, via } = evaluation;
        const stale = reads.filter((read) => isStale(read, image));
        const [first] = stale;
        if (!first) continue;
        const final = finalResult(evaluation, image);
        if (final === undefined || (purpose === "condition" ? isTrue(final) === isTrue(result) : final === result))
          continue;

        const effect =
          purpose === "condition" ? "this `if` would go the other way" : `${subject ?? `this ${purpose}`} would differ`;
        const isSetLate = stale.some(({ name }) => image.options.get(name.name)?.assignment?.kind === "option");
        yield {
          message: `${first.name.name} changes after it is read here; with its final value, ${effect}`,
          at: first.indirect ? evaluation.at : first.name.at,
          via,
          image: image.name,
          // Boards work their layout out in steps, where one default takes another's value before that changes.
          lintOnly: purpose === "assignment" && !isSetLate,
          related: stale.flatMap(({ name, value, assignment }) => {
            const later = image.options.get(name.name);
            if (!later?.assignment) return [];
            return [
              { at: assignment.at, message: `it was ${showValue(value)} then` },
              { at: later.assignment.at, message: `it becomes ${showValue(later.value)} here` },
            ];
          }),
          help: cure(evaluation, tree),
        };
      }
    }
  },
};
