import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Configuration } from "../model/configuration.ts";
import type { Catalogue, Target } from "../trees/tree.ts";

/** A tree that questions are asked of. */
export interface SurveyedTree {
  readonly top: string;
  readonly targets: readonly Target[];
  readonly catalogue: Catalogue<Target>;
}

/** A target that has been configured, as far as it could be. */
export interface Examined {
  readonly subject: Target;
  readonly partial?: Configuration | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** The first error, for which it cannot be built. */
export function refusalOf({ diagnostics }: Examined): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === "error");
}
