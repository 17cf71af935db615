// The C of a tree's chips. registers/chip-headers.ts finds the headers that a chip.h includes, read-header.ts parses
// one with tree-sitter, and this file looks names up in them. The results have the types of registers/struct-types.ts.
import type { Parser } from "web-tree-sitter";
import { headersOf } from "../../registers/chip-headers.ts";
import {
  type ChipHeaders,
  type ChipTypes,
  type TypeDefinition,
  typeNameOf,
  UNREADABLE,
} from "../../registers/struct-types.ts";
import { getOrSet } from "../../source/maps.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import type { Sources } from "../../source/sources.ts";
import { readHeader } from "./read-header.ts";

/** Typedefs can lead in circles. */
const MOST_TYPEDEFS = 20;

/** The chip.h files of a tree. A header is parsed only when it may define a type that is asked for. */
export class ChipStructs implements ChipHeaders {
  readonly sources: Sources;
  private readonly top: string;
  /** Undefined while it loads. */
  private readonly parser: () => Parser | undefined;
  private readonly chips = new Map<string, ChipTypes>();
  private readonly parses = new Map<SourceFile, readonly TypeDefinition[]>();

  constructor(sources: Sources, top: string, parser: () => Parser | undefined) {
    this.sources = sources;
    this.top = top;
    this.parser = parser;
  }

  headerOf(chip: string): string | undefined {
    const header = `${this.top}/src/${chip}/chip.h`;
    return this.sources.kind(header) === "file" ? header : undefined;
  }

  driverOf(chip: string): Span | undefined {
    const directory = `${this.top}/src/${chip}`;
    const name = `${typeNameOf(chip)}_ops`;
    for (const entry of this.sources.list(directory)) {
      const file = entry.name.endsWith(".c") ? this.sources.read(`${directory}/${entry.name}`).value : undefined;
      const start = file?.text.indexOf(`${name} =`) ?? -1;
      if (file && start >= 0) return { file, start, end: start + name.length };
    }
    return undefined;
  }

  typesOf(chip: string, mainChip: string): ChipTypes | undefined {
    const parser = this.headerOf(chip) === undefined ? undefined : this.parser();
    return parser && getOrSet(this.chips, `${chip} ${mainChip}`, () => this.read(parser, chip, mainChip));
  }

  private read(parser: Parser, chip: string, mainChip: string): ChipTypes {
    const headers = headersOf(this.sources, this.top, [chip, mainChip]);
    const known = new Map<string, TypeDefinition | undefined>();
    const definitionOf = (name: string) => getOrSet(known, name, () => this.onlyDefinition(parser, headers, name));
    return {
      config: definitionOf(`struct ${typeNameOf(chip)}_config`),
      resolve(given) {
        let type = given;
        for (let count = 0; type.kind === "named"; count++)
          type = (count < MOST_TYPEDEFS && definitionOf(type.name)?.type) || UNREADABLE;
        return type;
      },
      isMacro(name) {
        const definition = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${name}\\b`, "m");
        return headers.some(({ text }) => definition.test(text));
      },
    };
  }

  /** A name with two definitions is unreadable, since only the preprocessor could tell which counts. */
  private onlyDefinition(parser: Parser, headers: readonly SourceFile[], name: string): TypeDefinition | undefined {
    const word = name.slice(name.indexOf(" ") + 1);
    const [first, second] = headers
      .filter(({ text }) => text.includes(word))
      .flatMap((header) => getOrSet(this.parses, header, () => readHeader(parser, header)))
      .filter((definition) => definition.name === name);
    return first && second ? { ...first, type: UNREADABLE } : first;
  }
}
