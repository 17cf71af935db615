import { remove } from "../../../diagnostics/fixes.ts";
import { type RepeatedStatements, repeatsIn } from "../../../languages/devicetree/rules/repeated-lines.ts";
import { impliedSelects } from "../../../languages/kconfig/rules/implication.ts";
import type { Complaint } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import type { AllTargets, BoardConfiguration, BoardRule } from "../board.ts";
import type { BoardTarget } from "../targets.ts";

/** Gives the repeats of each target that reads a file, whether or not it is being linted. */
function repeatsOfReaders(family: AllTargets): (file: string) => RepeatedStatements[] {
  const readers = new Map<string, BoardTarget[]>();
  for (const target of family.allTargets())
    for (const file of family.deviceTreeFilesOf(target)) readers.get(file)?.push(target) ?? readers.set(file, [target]);
  function repeatsOf(target: BoardTarget): RepeatedStatements {
    const { configuration } = family.configure(target, undefined);
    return configuration?.complete ? repeatsIn(configuration.images[0].merged, family.memo) : new Map();
  }
  return (file) => (readers.get(file) ?? []).map((target) => family.memo.of(repeatsOf, target));
}

function* repeatedLines({ images: [{ merged }], family }: BoardConfiguration): Iterable<Complaint> {
  for (const [statement, repeated] of repeatsIn(merged, family.memo)) {
    const { at } = statement;
    const others = family.memo.of(repeatsOfReaders, family)(at.file.path);
    if (!others.every((repeats) => repeats.has(statement))) continue;
    const isDevice = statement.kind === "device";
    yield {
      message: isDevice
        ? `the device is ${statement.state.text} already`
        : `${abridge(statement.key.text)} has this value already`,
      at,
      related: [{ at: repeated, message: "an earlier file says so here" }],
      help: "delete it: no board that reads this file needs it",
      fix: remove(isDevice ? statement.whole : at),
    };
  }
}

export const redundantLine: BoardRule = {
  name: "redundant-line",
  needsAllStatements: true,
  check: (configuration) => [...repeatedLines(configuration), ...impliedSelects(configuration)],
};
