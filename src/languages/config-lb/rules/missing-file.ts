import type { NamedFile } from "../../../model/part.ts";
import { displayPath } from "../../../source/source-file.ts";
import { imageFileNames, type LbConfiguration, type LbImage } from "../model/configuration.ts";
import { PLACEHOLDER, unfilledPlaceholder } from "../syntax/placeholder.ts";
import type { LbRule } from "./rule.ts";

function namedFiles(image: LbImage): [what: string, files: readonly NamedFile[]][] {
  const headers = image.chips.flatMap((chip) => chip.headers);
  return [
    ["source", image.objects.map(({ source, origin }) => ({ path: source, at: origin.at, via: origin.via }))],
    ["crt0 include", image.crt0Includes],
    ["linker script", image.linkerScripts],
    ["chip header", headers],
  ];
}

/** What newconfig generates, and the targets of the makerules, and of rules that a makedefine spells out. */
function madeFiles(configuration: LbConfiguration, image: LbImage): Set<string> {
  const { tree } = configuration;
  const valueOfVariable = (whole: string, name: string): string =>
    name === "TOP" ? tree : (image.options.get(name)?.text ?? whole);
  const targets = [
    ...imageFileNames(configuration, image),
    ...image.rules.flatMap((rule) => rule.targets),
    ...image.makeLines.flatMap((line) => /^[^\s:=]+(?=\s*:(?!=))/.exec(line) ?? []),
  ];
  return new Set(
    targets.map((target) => (target.includes("$") ? target.replace(/\$\(([\w.]+)\)/g, valueOfVariable) : target)),
  );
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
          yield {
            severity: "error",
            message,
            at,
            via,
            image: image.name,
            help: "correct the path, or add the file or a makerule for it",
          };
        }
      }
    }
  },
};
