// Where configurations leave the package and come back, perhaps as copies.

import type { Explanation } from "../inspect/explanation.ts";
import { BadCopy } from "../model/bad-copy.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import { kindOf } from "../trees/kinds.ts";
import {
  type ConfigureAllOptions,
  type ConfigureAllResults,
  type ConfigureOptions,
  type ConfigureResult,
  configureAll as configureEvery,
  configure as configureOne,
} from "./configure.ts";
import { completeConfiguration, completeImage, markAsOriginal } from "./copies.ts";
import { type RenderOptions, type RenderResult, render as renderComplete } from "./render.ts";

/** Reads and evaluates one target. It writes nothing, and runs nothing from the tree. */
export function configure(options: ConfigureOptions): ConfigureResult {
  return markAsOriginal(configureOne(options));
}

/** Configures every target of a tree, and parses the files that they share only once. */
export function configureAll(options: ConfigureAllOptions): ConfigureAllResults {
  const results = configureEvery(options);
  return {
    length: results.length,
    *[Symbol.iterator]() {
      for (const result of results) yield markAsOriginal(result);
    },
  };
}

/**
 * Makes the text of every generated file. The same input gives the same bytes.
 * The configuration is one from `configure`, or a copy of its fields. Any other gives the error `not-configured`.
 */
export function render(configuration: Configuration, options: RenderOptions = {}): RenderResult {
  try {
    return renderComplete(completeConfiguration(configuration), options);
  } catch (error) {
    if (error instanceof BadCopy) return { output: undefined, diagnostics: [error.diagnostic] };
    throw error;
  }
}

/**
 * Why an option, device or register is as it is, or why an object is or is not built, in each of `images`.
 * The configuration is one from `configure`, or a copy of its fields. Any other throws a TypeError.
 */
export function explain(configuration: Configuration, name: string, images?: readonly Image[]): Explanation {
  const complete = completeConfiguration(configuration);
  const chosen = images?.map((image) => completeImage(image, complete)) ?? complete.images;
  return kindOf(complete).explain(complete, name, chosen);
}
