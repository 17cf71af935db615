import type { SourceCache } from "../syntax/source-cache.ts";

/** Something that a tree shows or does not. Paths are from its top. */
export type Sign =
  | { readonly kind: "defines"; readonly option: string }
  | { readonly kind: "exists"; readonly path: string }
  | { readonly kind: "mentions" | "board-mentions"; readonly path: string; readonly text: RegExp }
  | { readonly kind: "not"; readonly sign: Sign }
  | { readonly kind: "any" | "all"; readonly signs: readonly Sign[] };

/** In src/config/Options.lb. */
export const defines = (option: string): Sign => ({ kind: "defines", option });
export const exists = (path: string): Sign => ({ kind: "exists", path });
export const mentions = (path: string, text: RegExp): Sign => ({ kind: "mentions", path, text });
/** `path` is from the directory of the target's board. */
export const boardMentions = (path: string, text: RegExp): Sign => ({ kind: "board-mentions", path, text });
export const not = (sign: Sign): Sign => ({ kind: "not", sign });
/** These two stop at the sign that decides, so the files of the later ones are not read. */
export const any = (...signs: Sign[]): Sign => ({ kind: "any", signs });
export const all = (...signs: Sign[]): Sign => ({ kind: "all", signs });

/** Where to look for signs, and what has been looked at. */
export interface Survey {
  readonly sources: SourceCache;
  readonly tree: string;
  readonly boardDirectory: string | undefined;
  readonly definitions: ReadonlyMap<string, unknown>;
  readonly inputs: Set<string>;
  readonly probes: Map<string, boolean>;
}

function probe({ sources, probes }: Survey, path: string): boolean {
  const isThere = sources.kind(path) !== undefined;
  probes.set(path, isThere);
  return isThere;
}

function fileMentions(survey: Survey, path: string, text: RegExp): boolean {
  const source = survey.sources.read(path).value;
  if (!source) {
    probe(survey, path);
    return false;
  }
  survey.inputs.add(path);
  return text.test(source.text);
}

export function shows(survey: Survey, sign: Sign): boolean {
  const { tree, boardDirectory } = survey;
  switch (sign.kind) {
    case "defines":
      return survey.definitions.has(sign.option);
    case "exists":
      return probe(survey, `${tree}/${sign.path}`);
    case "mentions":
      return fileMentions(survey, `${tree}/${sign.path}`, sign.text);
    case "board-mentions":
      return boardDirectory !== undefined && fileMentions(survey, `${boardDirectory}/${sign.path}`, sign.text);
    case "not":
      return !shows(survey, sign.sign);
    case "any":
      return sign.signs.some((one) => shows(survey, one));
    case "all":
      return sign.signs.every((one) => shows(survey, one));
  }
}
