import { lineNumberAt, lineSpan, type SourceFile, type Span, textOf } from "../source/source-file.ts";

/** In a settings file, `# CONFIG_X is not set` is a statement. */
const isCommentOrBlank = (line: string): boolean => /^\s*(#|$)/.test(line) && !/^# CONFIG_\w+ is not set$/.test(line);

/** Of one comment. */
const MOST_RULES = 20;

/** What the `# newconfig: allow RULE` comments of one file silence. */
export class Allowances {
  /** "rule line", or "rule" alone for the whole file. */
  private readonly allowed = new Set<string>();

  constructor(file: SourceFile) {
    if (!file.text.includes("newconfig:")) return;
    let waiting: string[] = [];
    let beforeFirstStatement = true;
    for (let line = 1; line <= lineNumberAt(file, file.text.length); line++) {
      const text = textOf(lineSpan(file, line));
      waiting.push(...(/#\s*newconfig:\s*allow\s+([-\w, \t]+)/.exec(text)?.[1]?.split(/[,\s]+/, MOST_RULES) ?? []));
      // A comment can be at fault too, where it was meant as a setting.
      for (const rule of waiting.slice(-MOST_RULES)) this.allowed.add(`${rule} ${line}`);
      if (isCommentOrBlank(text)) {
        if (beforeFirstStatement) for (const rule of waiting.splice(0)) this.allowed.add(rule);
        continue;
      }
      for (const rule of waiting) this.allowed.add(`${rule} ${line}`);
      waiting = [];
      beforeFirstStatement = false;
    }
  }

  coversFile(rule: string): boolean {
    return this.allowed.has(rule);
  }

  covers(rule: string, { file, start }: Span): boolean {
    return (
      this.allowed.size > 0 && (this.allowed.has(rule) || this.allowed.has(`${rule} ${lineNumberAt(file, start)}`))
    );
  }
}
