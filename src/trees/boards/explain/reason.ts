import { choiceReason, symbolReason } from "../../../languages/kconfig/explain/sentences.ts";
import { findSymbol, type Registry } from "../../../languages/kconfig/registry/registry.ts";
import type { KconfigChoice, KconfigSymbol } from "../../../languages/kconfig/registry/symbols.ts";
import type { Reason } from "../../../model/option.ts";
import type { BoardConfiguration, BoardImage } from "../board.ts";

/** With or without `CONFIG_`. A name that the files use but do not define counts too. */
export function findOption(registry: Registry, given: string): KconfigSymbol | KconfigChoice | undefined {
  const name = given.replace(/^CONFIG_/, "");
  const isLiteral = /^(y|n|-?\d+|0x[\da-f]+)$/i.test(name);
  return (
    findSymbol(registry, given) ?? registry.namedChoices.get(name) ?? (isLiteral ? undefined : registry.words.get(name))
  );
}

export function reasonOf(
  _configuration: BoardConfiguration,
  { solution }: BoardImage,
  name: string,
): Reason | undefined {
  const { registry, values } = solution;
  const option = findOption(registry, name);
  return option && (option.kind === "choice" ? choiceReason(values, option) : symbolReason(values, option));
}
