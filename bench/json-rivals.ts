// JSON parsers made with other generators, each written the way its own documentation says is fastest.
import { createToken, EmbeddedActionsParser, Lexer, type TokenType } from "chevrotain";
import peggy from "peggy";

export type Parse = (text: string) => unknown;

const unquote = (token: string): string => (token.includes("\\") ? JSON.parse(token) : token.slice(1, -1));

export function peggyParser(): Parse {
  return peggy.generate(String.raw`
    json = _ @value _
    value = string / number / object / array / "true" { return true } / "false" { return false } / "null" { return null }
    object = "{" _ members:member|.., _ "," _| _ "}" {
      const object = {};
      for (const [key, value] of members) object[key] = value;
      return object;
    }
    member = @string _ ":" _ @value
    array = "[" _ @value|.., _ "," _| _ "]"
    string = token:$('"' ([^"\\\x00-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') {
      return token.includes("\\") ? JSON.parse(token) : token.slice(1, -1);
    }
    number = token:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?) { return Number(token) }
    _ = [ \t\r\n]*
  `).parse;
}

const token = (name: string, pattern: RegExp | string): TokenType => createToken({ name, pattern });
const TOKENS = {
  space: createToken({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED }),
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
  string: token("String", /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/),
  number: token("Number", /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?/),
  comma: token("Comma", ","),
  colon: token("Colon", ":"),
  openBrace: token("OpenBrace", "{"),
  closeBrace: token("CloseBrace", "}"),
  openBracket: token("OpenBracket", "["),
  closeBracket: token("CloseBracket", "]"),
  true: token("True", "true"),
  false: token("False", "false"),
  null: token("Null", "null"),
};

class ChevrotainJson extends EmbeddedActionsParser {
  private readonly alternatives = [
    { ALT: (): unknown => unquote(this.CONSUME(TOKENS.string).image) },
    { ALT: (): unknown => Number(this.CONSUME(TOKENS.number).image) },
    { ALT: (): unknown => this.SUBRULE(this.object) },
    { ALT: (): unknown => this.SUBRULE(this.array) },
    { ALT: (): unknown => this.CONSUME(TOKENS.true) && true },
    { ALT: (): unknown => this.CONSUME(TOKENS.false) && false },
    { ALT: (): unknown => this.CONSUME(TOKENS.null) && null },
  ];

  readonly value = this.RULE("value", (): unknown => this.OR(this.alternatives));

  private readonly object = this.RULE("object", (): unknown => {
    const members: Record<string, unknown> = {};
    const member = (): void => {
      const key = unquote(this.CONSUME(TOKENS.string).image);
      this.CONSUME(TOKENS.colon);
      members[key] = this.SUBRULE(this.value);
    };
    this.CONSUME(TOKENS.openBrace);
    this.MANY_SEP({ SEP: TOKENS.comma, DEF: member });
    this.CONSUME(TOKENS.closeBrace);
    return members;
  });

  private readonly array = this.RULE("array", (): unknown => {
    const items: unknown[] = [];
    this.CONSUME(TOKENS.openBracket);
    this.MANY_SEP({ SEP: TOKENS.comma, DEF: () => items.push(this.SUBRULE(this.value)) });
    this.CONSUME(TOKENS.closeBracket);
    return items;
  });

  constructor() {
    super(Object.values(TOKENS));
    this.performSelfAnalysis();
  }
}

export function chevrotainParser(): Parse {
  const lexer = new Lexer(Object.values(TOKENS), { positionTracking: "onlyOffset", ensureOptimizations: true });
  const parser = new ChevrotainJson();
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    const value = parser.value();
    // Otherwise the tokens stay alive through the next document's lexing, and the collector has to move them.
    parser.input = [];
    return value;
  };
}
