import { DeviceTree } from "../../../generated/devicetree-parser.ts";
import { catchFailure, parseWithRepairs, type TextParser } from "../../../llgen/recovery/driver.ts";
import type { TraceEvent } from "../../../llgen/runtime/scanner.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { checkFile } from "./checks.ts";
import type { Lexicon } from "./hints.ts";
import { type DeviceTreeContext, topLevel } from "./nodes.ts";
import { checkSavedForm, checkToken } from "./portability.ts";
import type { ParsedDeviceTree } from "./statements.ts";

const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];

/** Without a listener, each token is checked for what sconfig would make of it. */
export function parserFor({ keywords }: Lexicon): TextParser<DeviceTreeContext> {
  return (source, listener) => {
    const context = topLevel(source);
    function check(event: TraceEvent): void {
      const problem = event.kind === "token" && checkToken(source, event, keywords);
      if (problem) context.warnings.push(problem);
    }
    const failure = catchFailure(() => DeviceTree.file(source.text, context, { trace: listener ?? check }));
    return { value: context, failure };
  };
}

export function parseDeviceTree(file: SourceFile, lexicon: Lexicon): ParsedDeviceTree {
  const { value, failure, problems, source, trustworthy } = parseWithRepairs(file, parserFor(lexicon), lexicon.hints);
  // Where no repair helps, what came before the error is still worth having.
  const { found, warnings } = value;
  const complete = problems.length === 0;
  const checked = trustworthy ? checkFile(found, complete, lexicon.lacking) : { errors: [], warnings: [] };
  return {
    ...found,
    file,
    lexicon,
    repaired: source,
    errors: [...problems, ...checked.errors],
    warnings: trustworthy ? [...checkSavedForm(file, found), ...warnings, ...checked.warnings] : [],
    complete,
    lostWords: new Set(failure ? wordsOf(file.text) : source.edits.flatMap(({ removed }) => wordsOf(removed))),
  };
}
