import { attempt } from "../../../diagnostics/diagnostic.ts";
import { type Complaint, repeats } from "../../../lint/rule.ts";
import { isTrue, showValue, type Value } from "../../../model/option.ts";
import { groupBy } from "../../../source/maps.ts";
import { type Origin, textOf } from "../../../source/source-file.ts";
import { evaluateExpression, type LookUp } from "../evaluate/arithmetic.ts";
import { Budget } from "../evaluate/limits.ts";
import { commonConfigFile } from "../evaluate/tree-layout.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import { concerns, type Evaluation, isDelayed, type LbAssignment, type Read, showAssigned } from "../model/option.ts";
import { eachImage, type LbRule } from "./rule.ts";

/** Delayed values are the same if they are written alike. A failed assignment counts as the same as any other. */
function sameValue({ value: one }: LbAssignment, { value: other }: LbAssignment): boolean {
  if (one === undefined || other === undefined) return true;
  if (!isDelayed(one) || !isDelayed(other)) return one === other;
  return textOf(one.at).replace(/\s/g, "") === textOf(other.at).replace(/\s/g, "");
}

const nameInScope = ({ image, name }: LbAssignment): string => `${image ?? ""} ${name}`;

export const optionConflict: LbRule = {
  name: "option-conflict",
  *check({ history }) {
    // An assignment without a value has failed, and has its own error.
    const settings = history.assignments.filter(({ kind, value }) => kind === "option" && value !== undefined);
    for (const [earlier, later] of repeats(settings, nameInScope)) {
      const isSame = sameValue(earlier, later);
      const shown = showAssigned(later.value);
      yield {
        ...later,
        severity: isSame ? "note" : "warning",
        message: `${later.name} is set ${isSame ? `to ${shown} twice` : `again, to ${shown}`}`,
        related: [{ at: earlier.at, message: `it was set to ${showAssigned(earlier.value)} here` }],
        help: isSame ? "remove one of them" : "the later one wins; remove the one that you do not want",
      };
    }
  },
};

/** In the chip dialect, a later file is meant to replace an earlier one's default. So each reading of a file stands alone. */
function rivalGroups({ history, traits }: LbConfiguration): Iterable<readonly LbAssignment[]> {
  const isChip = traits.dialect === "chip";
  const defaults = history.assignments.filter(({ kind, blockedBy }) => kind === "default" && (isChip || !blockedBy));
  return isChip ? groupBy(defaults, ({ via }) => via ?? "the target file").values() : [defaults];
}

/** Only a note, since a shared directory may well offer a default that the board has already settled. */
function* lateClassicDefaults({ history }: LbConfiguration): Iterable<Complaint> {
  for (const later of history.assignments) {
    const { name, kind, value, blockedBy } = later;
    if (kind !== "default" || blockedBy?.kind !== "default" || sameValue(blockedBy, later)) continue;
    yield {
      ...later,
      severity: "note",
      message: `${name} has already been read, so this default, ${showAssigned(value)}, is ignored`,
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
        const { name, value, evaluation } = later;
        const wasUsed = evaluation?.reads.some((read) => read.name.name === name);
        if (wasUsed || sameValue(earlier, later)) continue;
        yield {
          ...later,
          message: `${name} gets a second default, ${showAssigned(value)}`,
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
      const { name, value } = setting;
      for (const image of images) {
        const kept = image.options.get(name)?.assignment;
        if (kept?.kind !== "default" || sameValue(kept, setting)) continue;
        yield {
          ...setting,
          message: `${name} is set to ${showAssigned(value)} too late for an image before it`,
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
    const accountedFor = new Set(repeats(settings, nameInScope).map(([first]) => first));
    for (const { reads } of history.evaluations) for (const { assignment } of reads) accountedFor.add(assignment);

    for (const setting of settings) {
      const { name } = setting;
      const outcomes = images.flatMap((image) => (concerns(image.name, setting) && image.options.get(name)) || []);
      const isTaken = outcomes.some(({ assignment, exported }) => exported && assignment === setting);
      if (isTaken || accountedFor.has(setting)) continue;
      const winners = new Set(outcomes.flatMap(({ assignment }) => assignment ?? []).filter((one) => one !== setting));
      const definition = history.definitions.get(name);
      const isExported = outcomes.some(({ exported }) => exported);
      yield {
        ...setting,
        message: `setting ${name} has no effect: ${isExported ? "no image takes this value" : "nothing reads or exports it"}`,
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
  const lookUp: LookUp = ({ name }) => image.options.get(name)?.value ?? "";
  return attempt(() => evaluateExpression(expression, lookUp, new Budget())).value;
}

/** A value that was itself replaced does no harm, and one that builds on its own old value does so on purpose. */
function stillCounts(evaluation: Evaluation, image: LbImage): boolean {
  const { purpose, subject = "", reads } = evaluation;
  if (purpose !== "assignment") return purpose === "condition" || purpose === "resource" || purpose === "pci_rom";
  const hasWon = image.options.get(subject)?.assignment?.evaluation === evaluation;
  return hasWon && !reads.some(({ name }) => name.name === subject);
}

/** An option that ends without a value had an error, which has been reported. */
function isStale({ name, value, assignment }: Read, image: LbImage): boolean {
  const option = image.options.get(name.name);
  return option?.assignment !== assignment && option?.value !== undefined && option.value !== value;
}

function staleReadHelp({ purpose, at, via }: Evaluation, tree: string): string {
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
  check: eachImage(function* (image, { history, tree }) {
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
        help: staleReadHelp(evaluation, tree),
      };
    }
  }),
};
