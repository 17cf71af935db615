import type { Explanation } from "../inspect/explanation.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import { kindOf } from "../trees/kinds.ts";
import { completeConfiguration, completeImage } from "./copies.ts";

/**
 * Why an option, device or register is as it is, or why an object is or is not built, in each of `images`.
 * The configuration is one from `configure`, or a copy of its fields. Any other throws a TypeError.
 */
export function explain(configuration: Configuration, name: string, images?: readonly Image[]): Explanation {
  const complete = completeConfiguration(configuration);
  const chosen = images?.map((image) => completeImage(image, complete)) ?? complete.images;
  return kindOf(complete).explain(complete, name, chosen);
}
