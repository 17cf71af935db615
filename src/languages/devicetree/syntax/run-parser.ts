import { Fault } from "../../../diagnostics/diagnostic.ts";
import { DeviceTree } from "../../../generated/devicetree-parser.ts";
import { ParseError, type TraceEvent } from "../../../llgen/runtime/index.ts";
import type { RepairedText } from "../../recovery/repaired-text.ts";
import { type DeviceTreeContext, topLevel } from "./nodes.ts";
import { checkToken } from "./portability.ts";

export interface Attempt extends Pick<DeviceTreeContext, "found" | "warnings"> {
  /** With one, `found` has what came before it. */
  readonly failure: ParseError | Fault | undefined;
}

export function runParser(source: RepairedText, listener?: (event: TraceEvent) => void): Attempt {
  const context = topLevel(source);
  const { found, warnings } = context;
  const trace = (event: TraceEvent): void => {
    const problem = event.kind === "token" && checkToken(source, event);
    if (problem) warnings.push(problem);
  };
  try {
    DeviceTree.file(source.text, context, { trace: listener ?? trace });
    return { found, warnings, failure: undefined };
  } catch (error) {
    if (error instanceof ParseError || error instanceof Fault) return { found, warnings, failure: error };
    throw error;
  }
}
