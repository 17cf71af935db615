export { ParseError, type RuleFrame } from "./parse-error.ts";
export { type Outline, planParse } from "./planner.ts";
export type { ParseOptions, RuleNode, Scanner, TokenNode, TraceEvent, TreeBuilder } from "./scanner.ts";
export { openScanner, type ParserInput } from "./scanners.ts";
export { decision, Vocabulary } from "./vocabulary.ts";
