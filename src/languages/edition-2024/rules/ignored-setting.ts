import type { Rule } from "../../../lint/rule.ts";
import { ignoredSettings } from "../../kconfig/explain/ignored-settings.ts";
import type { BoardConfiguration } from "../board.ts";

export const ignoredSetting: Rule<BoardConfiguration> = {
  name: "ignored-setting",
  summary: "The result does not follow a line of the settings",
  advice: "The firmware is built without it. Add the setting that it depends on, or delete the line.",
  needsAllStatements: true,
  check: ({ images: [{ solution }] }) => ignoredSettings(solution),
};
