import { repeats } from "../../../lint/rule.ts";
import type { NamedFile } from "../../../model/part.ts";
import { displayPath } from "../../../source/source-file.ts";
import { deadStatements } from "../evaluate/dead-code.ts";
import { unknownOption } from "../evaluate/option-problems.ts";
import { destinationOf, readsFile } from "../evaluate/tree-layout.ts";
import {
  imageFileNames,
  type LbConfiguration,
  type LbImage,
  type MakeRule,
  STATIC_OBJECT,
} from "../model/configuration.ts";
import { PLACEHOLDER, unfilledPlaceholder } from "../syntax/hints.ts";
import { optionNamesOf } from "../syntax/statements.ts";
import { eachImage, type LbRule } from "./rule.ts";

function namedFiles(image: LbImage): [what: string, files: readonly NamedFile[]][] {
  return [
    ["source", image.objects.map(({ source, origin }) => ({ path: source, at: origin.at, via: origin.via }))],
    ["crt0 include", image.crt0Includes],
    ["linker script", image.linkerScripts],
    ["chip header", image.chips.flatMap((chip) => chip.headers)],
  ];
}

/** What newconfig generates, and the targets of the makerules, and of rules that a makedefine spells out. */
function madeFiles(configuration: LbConfiguration, image: LbImage): Set<string> {
  const valueOfVariable = (whole: string, name: string): string =>
    name === "TOP" ? configuration.tree : (image.options.get(name)?.text ?? whole);
  const targets = [
    ...imageFileNames(configuration, image),
    ...image.rules.flatMap((rule) => rule.targets),
    ...image.makeLines.flatMap((line) => /^[^\s:=]+(?=\s*:(?!=))/.exec(line) ?? []),
  ];
  return new Set(targets.map((target) => target.replace(/\$\(([\w.]+)\)/g, valueOfVariable)));
}

export const missingFile: LbRule = {
  name: "missing-file",
  needsAllStatements: true,
  *check(configuration) {
    // Configuring lets this pass, since `make PAYLOAD=…` can still mend it.
    for (const { statement, via, image } of configuration.history.acted) {
      if (statement.kind === "payload" && PLACEHOLDER.test(statement.path.text))
        yield { ...unfilledPlaceholder(statement.path.text, statement.path), via, image };
    }
    for (const image of configuration.images) {
      const made = madeFiles(configuration, image);
      for (const [what, files] of namedFiles(image)) {
        for (const { path, at, via } of files) {
          const onDisk = path.startsWith("/") ? path : `${configuration.buildDirectory}/${image.name}/${path}`;
          // A path with a make variable is known only when make runs.
          if (made.has(path) || path.includes("$") || configuration.sources.kind(onDisk) === "file") continue;
          const message = `the ${what} ${displayPath(path, configuration.tree)} does not exist, and no rule makes it`;
          const help = "correct the path, or add the file or a makerule for it";
          yield { severity: "error", message, at, via, image: image.name, help };
        }
      }
    }
  },
};

export const deadCodeError: LbRule = {
  name: "dead-code-error",
  needsAllStatements: true,
  *check(configuration) {
    const { tree, traits, history } = configuration;
    for (const { statement, directory, via, image, cause } of deadStatements(configuration, true)) {
      const related = [{ at: cause.condition.at, message: "this condition hides the error" }];
      // Classic options need no definition.
      for (const name of traits.dialect === "chip" ? optionNamesOf(statement) : []) {
        if (history.definitions.has(name.text)) continue;
        const problem = unknownOption(name.text, name, history.definitions.keys(), traits.dialect);
        const help = problem.replacement ? problem.help : `${problem.help}, or remove the branch`;
        yield { ...problem, help, via, image, related };
      }
      if (!readsFile(statement)) continue;
      const { file } = destinationOf(tree, traits, directory, statement);
      if (configuration.sources.kind(file) === "file") continue;
      const message = `${displayPath(file, tree)} does not exist`;
      yield { message, at: statement.path, via, image, related, help: "correct the path, or remove the branch" };
    }
  },
};

export const objectCollision: LbRule = {
  name: "object-collision",
  check: eachImage(function* ({ objectStatements }, { tree, traits }) {
    const statics = objectStatements.filter(({ name }) => name === STATIC_OBJECT.name);
    for (const { name, source, origin } of traits.dialect === "chip" ? statics : []) {
      if (source === STATIC_OBJECT.source) continue;
      const message = `${name} is made from the generated static.c, so ${displayPath(source, tree)} is dropped`;
      yield { ...origin, message, help: "rename the source" };
    }
    for (const [earlier, later] of repeats(objectStatements, ({ name }) => name)) {
      if (earlier.source === later.source) continue;
      yield {
        ...later.origin,
        message: `${later.name} has two sources, and only ${displayPath(later.source, tree)} is compiled`,
        related: [{ at: earlier.origin.at, message: `${displayPath(earlier.source, tree)} is dropped` }],
        help: "rename one of the sources",
      };
    }
  }),
};

const meaningOf = ({ depends, actions }: MakeRule): string =>
  [depends.join(" "), ...actions].map((text) => text.trim().replace(/\s+/g, " ")).join("\n");

export const ruleRedefined: LbRule = {
  name: "rule-redefined",
  check: eachImage(function* ({ replacedRules }) {
    for (const { target, earlier, later } of replacedRules) {
      if (meaningOf(earlier) === meaningOf(later)) continue;
      yield {
        ...later,
        message: `this replaces a different rule for ${target}`,
        related: [{ at: earlier.at, message: "this rule is lost" }],
        help: "remove one of them, or use `addaction` to extend the first",
      };
    }
  }),
};
