import path from "node:path";
import type { Explanation } from "../../../inspect/explanation.ts";
import { closestName } from "../../../source/suggest.ts";
import { type DeadVisit, deadStatements } from "../evaluate/dead-code.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import { concerns } from "../model/option.ts";
import { explainObject } from "./explain-object.ts";
import { explainOption } from "./explain-option.ts";

/** Why an option has its value, or why an object is or is not built, in each of `images`. */
export function explain(configuration: LbConfiguration, name: string, images: readonly LbImage[]): Explanation {
  const { definitions } = configuration.history;
  const dead = deadStatements(configuration, true);
  const deadIn = (image: LbImage): DeadVisit[] => dead.filter((visit) => concerns(image.name, visit));

  const options = images.map((image) => explainOption(configuration, image, name, deadIn(image)));
  if (definitions.has(name) || options.some(({ assignments }) => assignments.length > 0)) {
    return { kind: "option", name, comment: definitions.get(name)?.comment ?? "", images: options };
  }
  const objects = images.map((image) => explainObject(configuration, image, name, deadIn(image)));
  if (objects.some(({ built, statements }) => built || statements.length > 0))
    return { kind: "object", name, images: objects };

  const objectNames = images.flatMap((image) => image.objects.map((object) => path.basename(object.name)));
  return {
    kind: "unknown",
    name,
    suggestion: closestName(name, [...definitions.keys(), ...new Set(objectNames)]) ?? null,
  };
}
