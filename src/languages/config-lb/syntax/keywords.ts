import type { Dialect } from "./statements.ts";

const words = (text: string): string[] => text.split(" ");

const homes = (places: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(places).flatMap(([keywords, home]) => words(keywords).map((keyword) => [keyword, home])));

/** Where each keyword belongs, for one that turns up elsewhere. */
export const KEYWORD_HOMES: Record<Dialect, ReadonlyMap<string, string>> = {
  chip: homes({
    "target mainboard": "once, at the top of a target file",
    "romimage buildrom pci_rom": "in a target file, outside any romimage",
    define: "in src/config/Options.lb",
    "format export comment write": "in a define block of src/config/Options.lb",
    default: "in a board's Options.lb or a Config.lb; a target file uses `option`",
    "option print if": "in a target file or a Config.lb",
    uses: "in a board's Options.lb, a Config.lb or a target file",
    payload: "in a romimage or a Config.lb",
    "dir include arch chip config register device object driver initobject smmobject": "in a Config.lb under src",
    "mainboardinit init initinclude ldscript makedefine makerule addaction": "in a Config.lb under src",
    "io mem irq drq": "directly after a device's `on` or `off`",
    "depends action": "in a makerule",
    else: "in an `if`, once",
    "northbridge southbridge superio cpu dep act":
      "in the classic dialect, which a tree without src/config/Options.lb uses",
  }),
  classic: homes({
    "target mainboard": "once, at the top of a target file",
    "dep act": "in a makerule",
    else: "in an `if`, once",
    "uses define romimage buildrom pci_rom chip device config include print depends action initobject smmobject":
      "in the chip dialect, but this tree is read as classic, as it has no src/config/Options.lb or --edition says so",
  }),
};

/** Statements that hold nothing and close nothing, so that their line can be dropped without harm. */
export const ONE_LINE_KEYWORDS: ReadonlySet<string> = new Set(
  words(
    "uses default option print payload dir include config register object driver initobject smmobject " +
      "mainboardinit init initinclude ldscript makedefine addaction pci_rom buildrom depends action io mem irq drq",
  ),
);

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set([
  ...ONE_LINE_KEYWORDS,
  ...words("if else end chip arch device makerule romimage define mainboard"),
]);
