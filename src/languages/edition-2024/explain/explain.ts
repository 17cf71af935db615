import type { Explanation } from "../../../inspect/explanation.ts";
import { closestName } from "../../../source/suggest.ts";
import type { BoardConfiguration } from "../board.ts";
import { explainOption } from "./explain-option.ts";
import { findOption } from "./reason.ts";

export function explain({ images: [image] }: BoardConfiguration, name: string): Explanation {
  const option = findOption(image.solution.registry, name);
  if (option) return explainOption(image, option);
  return { kind: "unknown", name, suggestion: closestName(name, image.options.keys()) ?? null };
}
