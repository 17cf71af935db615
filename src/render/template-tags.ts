import type { SourceFile, Span } from "../source/source-file.ts";

/** An EJS tag. The span is what stands between its delimiters. */
export interface Tag extends Span {
  readonly isComment: boolean;
  readonly isClosed: boolean;
}

/** `<%%` and `%%>` stand for the delimiters themselves. */
const TAG = /<%%|(?<opener><%[-=_#]?)(?<content>.*?)(?=<%|%%>|(?<closer>%>)|$)/gs;

export function tagsOf(file: SourceFile): Tag[] {
  return [...file.text.matchAll(TAG)].flatMap(({ index, groups: { opener, content = "", closer } = {} }) => {
    if (opener === undefined) return [];
    const start = index + opener.length;
    return [{ file, start, end: start + content.length, isComment: opener === "<%#", isClosed: closer !== undefined }];
  });
}
