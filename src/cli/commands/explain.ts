import { explain } from "../../index.ts";
import type { Candidate, ObjectInImage, OptionInImage } from "../../inspect/explanation.ts";
import type { PlainValue } from "../../inspect/plain-data.ts";
import { ONLY_IMAGE } from "../../model/configuration.ts";
import { showValue } from "../../model/option.ts";
import { displayPath } from "../../source/format-diagnostic.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { sections, shownPlace } from "../layout.ts";
import { chosenImages, type InspectFlags, withConfiguration } from "../target-flags.ts";

const shownValue = ({ type, value }: PlainValue): string =>
  showValue(type === "integer" ? BigInt(value ?? 0) : (value ?? undefined));

function verdict(candidate: Candidate, won: string): string {
  const { outcome, because, needs } = candidate;
  if (!because) return outcome === "won" ? won : outcome;
  if (outcome === "dead") return `dead: \`${because.text}\` is ${!needs} at ${shownPlace(because)}`;
  if (shownPlace(because) === shownPlace(candidate)) return `${outcome}, as this statement is read more than once`;
  return `${outcome === "ignored" ? "ignored, as it was already set at" : "overridden at"} ${shownPlace(because)}`;
}

function optionLines(name: string, option: OptionInImage, hasImages: boolean): string[] {
  const titled = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
  const assignments = option.assignments.flatMap((one) => {
    const result = one.gave === null || one.text.endsWith(one.gave) ? "" : `  (gives ${one.gave})`;
    return [
      `${shownPlace(one)}: ${one.text}${result}`,
      `    ${one.global && hasImages ? "global, " : ""}${verdict(one, "wins")}`,
    ];
  });
  return [
    `${name} ${option.type === "none" ? "has no value" : `= ${option.text}`}${option.exported ? "" : " (not exported)"}`,
    ...titled("assignments, in order:", assignments),
    ...titled(
      "computed from:",
      option.computedFrom.map((one) => `${one.name} = ${shownValue(one)}, set at ${shownPlace(one.setAt)}`),
    ),
    ...titled(
      "read by:",
      option.readBy.map(
        (one) => `${shownPlace(one)}: ${one.text}  (${one.type === "none" ? "in make" : `saw ${shownValue(one)}`})`,
      ),
    ),
  ];
}

function objectLines(name: string, { built, statements }: ObjectInImage): string[] {
  return [
    `${name} is ${built ? "built" : "not built"}${statements.length === 0 && built ? ", from the generated static.c" : ""}`,
    ...statements.flatMap((one) => [
      `  ${shownPlace(one)}: ${one.text}`,
      `      ${verdict(one, `adds it, from ${displayPath(one.source, process.cwd())}`)}`,
    ]),
  ];
}

export function explainName(
  terminal: Terminal,
  name: string,
  config: string,
  tree: string | undefined,
  flags: InspectFlags,
): ExitStatus {
  return withConfiguration(terminal, config, tree, flags, (configuration) => {
    const explanation = explain(configuration, name, chosenImages(configuration, flags));
    if (explanation.kind === "unknown") {
      const hint = explanation.suggestion ? `; did you mean ${explanation.suggestion}?` : "";
      throw new WrongCall(`${name} is neither an option nor an object of this target${hint}`);
    }
    if (flags.format === "json") {
      terminal.out.writeJson(explanation);
    } else if (explanation.kind === "option") {
      const images = explanation.images.map((one) => ({
        image: one.image,
        lines: optionLines(name, one, one.image !== ONLY_IMAGE),
      }));
      terminal.out.writeLines([
        ...(explanation.comment ? [`${name}: ${explanation.comment}`, ""] : []),
        ...sections(images),
      ]);
    } else {
      terminal.out.writeLines(
        sections(explanation.images.map((one) => ({ image: one.image, lines: objectLines(name, one) }))),
      );
    }
    return EXIT.success;
  });
}
