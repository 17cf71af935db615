import type { ObjectInImage } from "../../../inspect/explanation.ts";
import { quote } from "../../../inspect/quotes.ts";
import { textOf } from "../../../source/source-file.ts";
import type { DeadVisit } from "../evaluate/dead-code.ts";
import { destinationOf } from "../evaluate/tree-layout.ts";
import { type LbConfiguration, type LbImage, STATIC_OBJECT } from "../model/configuration.ts";
import { isObjectStatement } from "../syntax/statements.ts";
import { deadCandidate } from "./candidates.ts";

/** `wanted` is an object's name or its source's, with as much of the path as the user cares to give. */
export function explainObject(
  { tree, traits }: LbConfiguration,
  image: LbImage,
  wanted: string,
  dead: readonly DeadVisit[],
): ObjectInImage {
  const ending = `/${wanted.replace(/^\.\//, "")}`;
  const matches = ({ name, source }: { name: string; source: string }): boolean =>
    `/${name}`.endsWith(ending) || `/${source}`.endsWith(ending);

  const live = image.objectStatements.filter(matches).map((object) => {
    const { list, name, source, origin } = object;
    const winner = image.objects.find((one) => one.list === list && one.name === name) ?? object;
    const quoteOf = ({ at }: typeof origin) => quote(at, `${list} ${textOf(at)}`);
    const lost = winner !== object;
    const because = lost ? quoteOf(winner.origin) : null;
    return {
      ...quoteOf(origin),
      source,
      outcome: lost ? "overridden" : "won",
      global: false,
      gave: null,
      because,
      needs: null,
    } as const;
  });
  const keptOut = dead.flatMap((visit) => {
    const { statement, directory } = visit;
    if (!isObjectStatement(statement)) return [];
    const { file: source, object: name = source } = destinationOf(tree, traits, directory, statement);
    return matches({ name, source }) ? [{ ...deadCandidate(visit), source }] : [];
  });
  const built = live.length > 0 || (traits.dialect === "chip" && matches(STATIC_OBJECT));
  return { image: image.name, built, statements: [...live, ...keptOut] };
}
