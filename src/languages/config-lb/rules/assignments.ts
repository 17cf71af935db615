import { Fault } from "../../../diagnostics/diagnostic.ts";
import { type Complaint, repeats } from "../../../lint/rule.ts";
import { isTrue, showValue, type Value } from "../../../model/option.ts";
import { type Origin, textOf } from "../../../source/source-file.ts";
import { evaluateExpression } from "../evaluate/arithmetic.ts";
import { Budget } from "../evaluate/limits.ts";
import { commonConfigFile } from "../evaluate/tree-layout.ts";
import type { LbConfiguration, LbImage, LbRule } from "../model/configuration.ts";
import { concerns, type Evaluation, isDelayed, type LbAssignment, type Read, showAssigned } from "../model/option.ts";

/** Delayed values are the same if they are written alike. A failed assignment counts as the same as any other. */
function sameValue({ value: one }: LbAssignment, { value: other }: LbAssignment): boolean {
  if (one === undefined || other === undefined) return true;
  if (!isDelayed(one) || !isDelayed(other)) return one === other;
  return textOf(one.at).replace(/\s/g, "") === textOf(other.at).replace(/\s/g, "");
}

export const optionConflict: LbRule = {
  name: "option-conflict",
  *check({ history }) {
    // An assignment without a value has failed, and has its own error.
    const settings = history.assignments.filter(({ kind, value }) => kind === "option" && value !== undefined);
    for (const [earlier, later] of repeats(settings, ({ image, name }) => `${image ?? ""} ${name}`)) {
      const { name, at, via, image, value } = later;
      const isSame = sameValue(earlier, later);
      yield {
        severity: isSame ? "note" : "warning",
        message: isSame
          ? `${name} is set to ${showAssigned(value)} twice`
          : `${name} is set again, to ${showAssigned(value)}`,
        at,
        via,
        image,
        related: [{ at: earlier.at, message: `it was set to ${showAssigned(earlier.value)} here` }],
        help: isSame ? "remove one of them" : "the later one wins; remove the one that you do not want",
      };
    }
  },
};

/** In the chip dialect, a later file is meant to replace an earlier one's default. So each reading of a file stands alone. */
function rivalGroups({ history, traits }: LbConfiguration): Iterable<readonly LbAssignment[]> {
  const groups = new Map<unknown, LbAssignment[]>();
  for (const assignment of history.assignments) {
    if (assignment.kind !== "default" || (traits.dialect === "classic" && assignment.blockedBy)) continue;
    const key = traits.dialect === "chip" ? assignment.via : undefined;
    const group = groups.get(key);
    if (group) group.push(assignment);
    else groups.set(key, [assignment]);
  }
  return groups.values();
}

/** Only a note, since a shared directory may well offer a default that the board has already settled. */
function* lateClassicDefaults({ history }: LbConfiguration): Iterable<Complaint> {
  for (const later of history.assignments) {
    const { name, kind, at, via, value, blockedBy } = later;
    if (kind !== "default" || blockedBy?.kind !== "default" || sameValue(blockedBy, later)) continue;
    yield {
      severity: "note",
      message: `${name} has already been read, so this default, ${showAssigned(value)}, is ignored`,
      at,
      via,
      related: [{ at: blockedBy.at, message: `it keeps this one, ${showAssigned(blockedBy.value)}` }],
      help: "move it before the first read, or remove it",
    };
  }
}

export const defaultConflict: LbRule = {
  name: "default-conflict",
  *check(configuration) {
    if (configuration.traits.dialect === "classic") yield* lateClassicDefaults(configuration);
    for (const group of rivalGroups(configuration)) {
      for (const [earlier, later] of repeats(group, ({ name }) => name)) {
        const { name, at, via, image, value, evaluation } = later;
        const wasUsed = evaluation?.reads.some((read) => read.name.name === name);
        if (wasUsed || sameValue(earlier, later)) continue;
        yield {
          message: `${name} gets a second default, ${showAssigned(value)}`,
          at,
          via,
          image,
          related: [{ at: earlier.at, message: `its default was ${showAssigned(earlier.value)} here` }],
          help: "the later one wins; remove the one that you do not want",
        };
      }
    }
  },
};

/** A `default` gives an image its own copy of an option, which a later global `option` does not reach. */
export const lateOption: LbRule = {
  name: "late-option",
  needsAllStatements: true,
  *check({ images, history }) {
    for (const setting of history.assignments.filter(({ kind }) => kind === "option")) {
      if (setting.image !== undefined || setting.blockedBy) continue;
      const { name, at, via, value } = setting;
      for (const image of images) {
        const kept = image.options.get(name)?.assignment;
        if (kept?.kind !== "default" || sameValue(kept, setting)) continue;
        yield {
          message: `${name} is set to ${showAssigned(value)} too late for an image before it`,
          at,
          via,
          image: image.name,
          related: [{ at: kept.at, message: `the image keeps this default, ${showAssigned(kept.value)}` }],
          help: "move it before the first romimage, or into the images that it is meant for",
        };
      }
    }
  },
};

export const ineffectiveOption: LbRule = {
  name: "ineffective-option",
  needsAllStatements: true,
  *check({ images, history }) {
    const settings = history.assignments.filter(({ kind, blockedBy }) => kind === "option" && !blockedBy);
    // option-conflict reports an option that is set again in its own scope.
    const accountedFor = new Set<LbAssignment>(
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

/** What the expression gives with the image's final values. Undefined if it then has no value. */
function finalResult({ expression }: Evaluation, image: LbImage): Value | undefined {
  try {
    return evaluateExpression(expression, ({ name }) => image.options.get(name)?.value ?? "", new Budget());
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** A value that was itself replaced does no harm, and one that builds on its own old value does so on purpose. */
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
