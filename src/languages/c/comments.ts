import type { Node } from "web-tree-sitter";

const isComment = (node: Node | null): node is Node => node?.type === "comment";
const sharesLine = (earlier: Node | null, later: Node): boolean => earlier?.endPosition.row === later.startPosition.row;

/** The comments right above a member, but not one that ends the line of the member before. */
function commentsAbove(member: Node): Node[] {
  const comments: Node[] = [];
  for (let below = member, node = member.previousSibling; isComment(node); below = node, node = node.previousSibling) {
    if (below.startPosition.row - node.endPosition.row > 1 || sharesLine(node.previousSibling, node)) break;
    comments.unshift(node);
  }
  return comments;
}

function withoutMarks(comment: string): string {
  return comment.replace(/^\/(\*+|\/+)[<!]?|\*+\/$/g, "").replace(/^[ \t]*\*+(?=\s|$)/gm, "");
}

/** What the comments above and beside a member say, in paragraphs. Each line of a table of values is one. */
export function commentOf(member: Node): string[] {
  const next = member.nextSibling;
  const beside = isComment(next) && sharesLine(member, next) ? [next] : [];
  return [commentsAbove(member), beside]
    .flatMap((comments) =>
      comments
        .map(({ text }) => withoutMarks(text))
        .join("\n")
        .split(/\n\s*\n|\n(?=[ \t]*(?:[-*@]|\w+ ?[:=-] ))/),
    )
    .map((paragraph) => paragraph.trim().replace(/\s+/g, " "))
    .filter(Boolean);
}
