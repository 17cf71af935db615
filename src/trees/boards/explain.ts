import type { Explanation } from "../../inspect/explanation.ts";
import { explainParts } from "../../languages/devicetree/explain-device.ts";
import { fieldNamesIn } from "../../languages/devicetree/explain-register.ts";
import { explainOption, findOption } from "../../languages/kconfig/explain/explain-option.ts";
import { hardwareByName } from "../../languages/kconfig/registry/boards.ts";
import { optionMeant } from "../../languages/kconfig/settings/rejected-lines.ts";
import { closestName, closestSpelling } from "../../source/wording.ts";
import type { BoardConfiguration, BoardImage } from "./board.ts";

function suggestionFor({ options, merged, solution }: BoardImage, typed: string): string | undefined {
  const bare = typed.replace(/^CONFIG_/, "");
  if (hardwareByName(bare)) return optionMeant(solution.registry, bare)?.slice(bare === typed ? "CONFIG_".length : 0);
  const fields = fieldNamesIn(merged);
  const [, head = typed, rest = ""] = /^(\w+)([.[].*)$/s.exec(typed) ?? [];
  if (rest) return closestName(head, fields)?.concat(rest);
  if (/\s/.test(typed)) return undefined;
  const parts = [...merged.aliases.keys(), ...new Set(fields)];
  const prefix = /^CONFIG_/i.test(typed) ? "" : "CONFIG_";
  const symbols = Array.from(options.keys(), (name) => name.slice(prefix.length));
  const [likely, other] = /[a-z]/.test(typed) ? [parts, symbols] : [symbols, parts];
  return closestSpelling(typed, [...likely, ...other]) ?? closestName(typed, likely);
}

/** An option, or else the devices and registers that a name or an address stands for. */
export function explain({ images: [image] }: BoardConfiguration, name: string): Explanation {
  const option = findOption(image.solution.registry, name);
  const parts = option?.type ? [] : explainParts(image.merged, image.name, name.trim());
  if (parts.length > 0) return { kind: "parts", name, parts };
  if (option) return explainOption(image, option);
  const suggestion = suggestionFor(image, name) ?? null;
  return { kind: "unknown", name, suggestion, sought: ["option", "device", "register"] };
}
