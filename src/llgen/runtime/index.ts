export { openScanner, type ParserInput } from "./open-scanner.ts";
export type { ParseOptions, RuleNode, TokenNode, TraceEvent, TreeBuilder } from "./options.ts";
export { ParseError, type RuleFrame } from "./parse-error.ts";
export { type Outline, planParse } from "./planner.ts";
export type { Scanner } from "./scanner.ts";
export { decision, Vocabulary } from "./vocabulary.ts";
