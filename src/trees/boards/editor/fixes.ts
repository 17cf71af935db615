// The cures that are not a plain replacement, for findings that bring none of their own.
import type { Diagnostic, Fix } from "../../../diagnostics/diagnostic.ts";
import { change, remove } from "../../../diagnostics/fixes.ts";
import type { ParsedDeviceTree } from "../../../languages/devicetree/syntax/statements.ts";
import type { ParsedKconfig } from "../../../languages/kconfig/syntax/parse.ts";
import { lineAround, lineSpan, type SourceFile, type Span, textOf } from "../../../source/source-file.ts";

const STRAIGHTENED = /['\u2018-\u201f\u00ab\u00bb]/g;

const point = (file: SourceFile, offset: number): Span => ({ file, start: offset, end: offset });
const restOfLine = (file: SourceFile, start: number): Span => ({ ...lineAround(file, start), start });

/** Only where nothing follows the comment on its last line, as that would become a comment too. */
function toHashComment(file: SourceFile, start: number): Fix | undefined {
  const isBlock = file.text.startsWith("/*", start);
  const end = isBlock ? file.text.indexOf("*/", start + 2) + 2 : lineAround(file, start).end;
  if (end < start + 2 || textOf(restOfLine(file, end)).trim() !== "") return undefined;
  const lines = file.text
    .slice(start + 2, isBlock ? end - 2 : end)
    .trimEnd()
    .split("\n");
  const indentation = /^[ \t]*/.exec(textOf(lineAround(file, start)))?.[0];
  const text = lines.map((line) => `# ${line.replace(/^\s*\*?\s*/, "")}`.trimEnd()).join(`\n${indentation}`);
  return change("Start the comment with #", { file, start, end }, text);
}

/** For the slips that are the same in every language. */
function slipFix(file: SourceFile, { code }: Diagnostic, offset: number): Fix | undefined {
  if (code === "c-comment") return toHashComment(file, offset);
  if (code !== "wrong-quote" && code !== "unclosed-string") return undefined;
  const rest = restOfLine(file, offset);
  const [written = ""] = /^[^#]*[^\s#]/.exec(textOf(rest)) ?? [];
  const straight = written.replace(STRAIGHTENED, '"');
  const at = { ...rest, end: offset + written.length };
  const isPaired = (text: string): boolean => text.split('"').length % 2 === 1;
  if (isPaired(straight) && straight !== written) return change("Use straight double quotes", at, straight);
  // Where the string should end is plain only if it is one word.
  return /^"[^\s"]+$/.test(written) ? change("Close the string", at, `${written}"`) : undefined;
}

const spaced = (at: Span): string => textOf(at).replace(/\s+/g, " ");

/** A statement that says just what an earlier one of its block does. */
function repeatAt({ chips, devices }: ParsedDeviceTree, offset: number): Span | undefined {
  const blocks = [...chips.map(({ registers }) => registers), ...devices.map(({ settings }) => settings)];
  const places = blocks.map((block) => block.map(({ at }) => at));
  const isHere = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const block = places.find((one) => one.some(isHere)) ?? [];
  const own = block.find(isHere);
  return own && block.some((at) => at.start < own.start && spaced(at) === spaced(own)) ? own : undefined;
}

export function deviceTreeFix(parsed: ParsedDeviceTree, finding: Diagnostic, offset: number): Fix | undefined {
  const { file, devices, fields } = parsed;
  switch (finding.code) {
    case "extra-end":
      return remove({ file, start: offset, end: offset + "end".length });
    case "duplicate-register":
    case "repeated-statement": {
      const repeat = repeatAt(parsed, offset);
      return repeat && remove(repeat);
    }
    case "retired-statement": {
      const setting = devices.flatMap(({ settings }) => settings).find(({ at }) => at.start === offset);
      const at = setting?.at ?? devices.findLast(({ at }) => at.start < offset)?.whole;
      return at && remove(at);
    }
    case "duplicate-field": {
      const field = fields.find(({ name }) => name.start === offset);
      return field && change("Leave out the bits", { ...field.at, start: field.name.end }, "");
    }
    case "erased-by-override": {
      const device = devices.find(({ alias }) => alias?.start === offset);
      const at = device?.place.kind === "address" && { file, start: device.place.numbers.end, end: device.state.start };
      return at ? change("Delete the alias", at, " ") : undefined;
    }
    default:
      return slipFix(file, finding, offset);
  }
}

export function kconfigFix({ file, statements }: ParsedKconfig, finding: Diagnostic, offset: number): Fix | undefined {
  const { code, related, line } = finding;
  if (code === "unmatched-end" && related.length === 0) return remove(lineSpan(file, line));
  const block = statements.find(({ at }) => at.start === offset);
  const prompt = block?.kind === "choice" ? block.properties.find(({ kind }) => kind === "prompt") : undefined;
  if (code === "idle-choice" && prompt && textOf(prompt).startsWith("prompt"))
    return change(
      "Write `bool` in place of `prompt`",
      { file, start: prompt.start, end: prompt.start + "prompt".length },
      "bool",
    );
  if (code !== "unclosed-block" || !block) return slipFix(file, finding, offset);
  // It ends where the block around it does, or else with the file.
  const keyword = `end${block.kind}`;
  const place = related[0] ? lineSpan(file, related[0].line).start : file.text.length;
  return change(`Add \`${keyword}\``, point(file, place), `${file.text[place - 1] === "\n" ? "" : "\n"}${keyword}\n`);
}
