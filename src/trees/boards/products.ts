// Options that name a product of the build through `$(obj)`, as that of edk2's payload does.
import path from "node:path";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { holdsBuildDirectory, withBuildDirectory } from "../../languages/kconfig/registry/strings.ts";
import { optionName } from "../../languages/kconfig/registry/symbols.ts";
import { valuesFrom } from "../../languages/kconfig/solve/propagate.ts";
import { defaultText } from "../../languages/kconfig/solve/rules.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import type { BoardConfiguration } from "./board.ts";
import { DEFAULT_OUT } from "./targets.ts";

/**
 * The options with `$(obj)` as the tree's make spells it, if that differs. Its rules know a product only by that name,
 * and the ROM's copy of the options must not depend on where the tree lies.
 */
export function valuesForMake(values: Values, obj: string): Values | undefined {
  const { buildDirectory, texts, requestedValues } = values;
  if (obj === buildDirectory || !texts.some((text) => text.includes(buildDirectory))) return undefined;
  // A copy of our .config repeats the defaults, with the other spelling.
  const lines = [...requestedValues.lines].filter(
    ([symbol, { text }]) => symbol.type !== "string" || text !== defaultText(values, symbol),
  );
  return valuesFrom(values, { ...requestedValues, lines: new Map(lines) }, obj);
}

/** A whole .config keeps the `$(obj)` of the build that wrote it. The ROM would get that build's file, however old. */
export function foreignProducts(
  { tree, buildDirectory, sources }: Pick<BoardConfiguration, "tree" | "buildDirectory" | "sources">,
  values: Values,
): Problem[] {
  const isOtherBuild = (directory: string): boolean =>
    directory !== buildDirectory &&
    (`${directory}/`.startsWith(`${tree}/${DEFAULT_OUT}/`) || sources.kind(`${directory}/auto.conf`) === "file");
  return [...values.requestedValues.lines].flatMap(([symbol, { text, valueAt }]) => {
    const usual = symbol.type === "string" && values.isVisible(symbol) && values.firstActive(symbol.defaults)?.term;
    if (typeof usual !== "string" || !holdsBuildDirectory(usual)) return [];
    const obj = text.slice(0, text.length - withBuildDirectory(usual, "").length);
    if (withBuildDirectory(usual, obj) !== text || !isOtherBuild(path.resolve(tree, obj))) return [];
    return {
      code: "foreign-product",
      message: `${optionName(symbol)} names a file of another build directory, which this build does not make or update`,
      at: valueAt,
      help: `delete the line to get ${values.text(usual)}`,
    };
  });
}
