import { explain } from "../../index.ts";
import { listOf } from "../../source/phrases.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { chosenImages, type InspectFlags, withConfiguration } from "../arguments.ts";
import { explanationLines } from "../explanation-text.ts";

export function explainName(
  terminal: Terminal,
  name: string,
  config: string | undefined,
  tree: string | undefined,
  flags: InspectFlags,
): ExitStatus {
  return withConfiguration(terminal, config, tree, flags, (configuration) => {
    const explanation = explain(configuration, name, chosenImages(configuration, flags));
    if (explanation.kind === "unknown") {
      const hint = explanation.suggestion ? `; did you mean ${explanation.suggestion}?` : "";
      const what = explanation.sought ? `no ${listOf(explanation.sought, "or")}` : "neither an option nor an object";
      throw new WrongCall(`${name} is ${what} of this target${hint}`);
    }
    if (flags.format === "json") terminal.out.writeJson(explanation);
    else terminal.out.writeLines(explanationLines(explanation));
    return EXIT.success;
  });
}
