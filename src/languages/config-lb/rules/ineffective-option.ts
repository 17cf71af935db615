import { repeats } from "../../../lint/rule.ts";
import { type Assignment, concerns } from "../model/option.ts";
import type { LbRule } from "./rule.ts";

export const ineffectiveOption: LbRule = {
  name: "ineffective-option",
  needsAllStatements: true,
  *check({ images, history }) {
    const settings = history.assignments.filter(({ kind, blockedBy }) => kind === "option" && !blockedBy);
    // One that is set again in its own scope is option-conflict's to report.
    const accountedFor = new Set<Assignment>(
      repeats(settings, ({ image, name }) => `${image ?? ""} ${name}`).map(([first]) => first),
    );
    for (const { reads } of history.evaluations) for (const { assignment } of reads) accountedFor.add(assignment);

    for (const setting of settings) {
      const { name, at, via, image } = setting;
      const outcomes = images
        .filter((one) => concerns(one.name, setting))
        .flatMap((one) => one.options.get(name) ?? []);
      if (accountedFor.has(setting) || outcomes.some(({ assignment, exported }) => exported && assignment === setting))
        continue;
      const winners = new Set(
        outcomes.flatMap(({ assignment }) => (assignment && assignment !== setting ? [assignment] : [])),
      );
      const definition = history.definitions.get(name);
      const isExported = outcomes.some(({ exported }) => exported);
      yield {
        message: `setting ${name} has no effect: ${isExported ? "no image takes this value" : "nothing reads or exports it"}`,
        at,
        via,
        image,
        related: isExported
          ? [...winners].map((winner) => ({ at: winner.at, message: "this value is used instead" }))
          : definition && [{ at: definition.at, message: "it is defined with `export never`" }],
        help: isExported ? "remove it" : "remove it, or define the option with `export used`",
      };
    }
  },
};
