import { setFlagsFromString } from "node:v8";

/** In a run of about a second, Node 20's optimising compiler keeps up only without inlining. Node 24 gains nothing. */
export function tuneForWholeTree(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--no-turbo-inlining");
}
