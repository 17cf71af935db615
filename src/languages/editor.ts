// What a language answers to an editor: spans and plain data, with nothing of the protocol.
import type { Parser } from "web-tree-sitter";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Configuration } from "../model/configuration.ts";
import type { SourceFile, Span } from "../source/source-file.ts";

/** Each starts to load when it is first asked for, and is undefined until then. The server then asks its question again. */
export interface Libraries {
  cParser(): Parser | undefined;
}

/**
 * An open file of any kind. `configuration` is that of a target that reads the file, if one does.
 * While an error leaves that target none, it is the last that the target had.
 */
export interface Document<Own extends Configuration = Configuration> {
  readonly file: SourceFile;
  /** Whether its own path names a target. */
  readonly isTarget: boolean;
  /** They are shown where no target reports them. */
  readonly syntaxErrors: readonly Problem[];
  /** What only an editor looks for. `configuration` is never an earlier one here. */
  warnings(configuration: Own | undefined): readonly Problem[];
  /** Whether the warnings that its target has in another file are shown too, while that is not open. */
  concerns(file: string): boolean;
  outline(): readonly OutlineEntry[];
  /** In the order of the text. */
  tokens(): readonly Token[];
  /** `configuration` is never an earlier one here. */
  inactiveSpans(configuration: Own, target: string): readonly InactiveSpan[];
  hover(offset: number, configuration: Own | undefined): Description | undefined;
  definitions(offset: number, configuration: Own | undefined): readonly Span[];
  references(offset: number, configuration: Own | undefined, withDefinitions: boolean): readonly Span[];
  completions(offset: number, configuration: Own | undefined): readonly Completion[];
}

export interface OutlineEntry {
  readonly kind: "board" | "image" | "chip" | "device" | "option" | "group";
  readonly name: string;
  readonly detail: string | undefined;
  readonly at: Span;
  /** Without its body. */
  readonly head: Span;
  readonly children: readonly OutlineEntry[];
}

export const TOKEN_TYPES = [
  "keyword",
  "variable",
  "number",
  "string",
  "namespace",
  "operator",
  "macro",
  "comment",
  "property",
] as const;

export interface Token {
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly at: Span;
}

/** Text that does not act, and why. */
export interface InactiveSpan {
  readonly at: Span;
  readonly message: string;
}

export interface Description {
  readonly at: Span;
  readonly paragraphs: readonly Paragraph[];
}

export type Paragraph = Line | { readonly list: readonly Line[] };
export type Line = readonly Phrase[];
/** No text is markup. */
export type Phrase = string | { readonly style: "code" | "bold"; readonly text: string };

export interface Completion {
  readonly kind: "keyword" | "option" | "directory" | "field" | "device";
  readonly text: string;
  /** Where that is more than `text`. */
  readonly inserts?: string | undefined;
  readonly detail?: string | undefined;
  readonly documentation?: string | undefined;
  /** What has been typed of it. */
  readonly replaces: Span;
}

export type Offer = Omit<Completion, "replaces">;

/** A document with no answers, for a file such as a chip.h. Its text is still read in place of the disk's. */
export function silentDocument(file: SourceFile): Document {
  const none = (): never[] => [];
  return {
    file,
    isTarget: false,
    syntaxErrors: [],
    warnings: none,
    concerns: () => false,
    outline: none,
    tokens: none,
    inactiveSpans: none,
    hover: () => undefined,
    definitions: none,
    references: none,
    completions: none,
  };
}
