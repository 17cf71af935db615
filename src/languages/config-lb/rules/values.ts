import { repeats } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { textOf } from "../../../source/source-file.ts";
import { abridge } from "../../../source/wording.ts";
import type { LbImage } from "../model/configuration.ts";
import type { LbAssignment, LbOption, OptionDefinition } from "../model/option.ts";
import { unlikeC } from "../syntax/precedence.ts";
import { expressionsIn, statementsIn, valuesOf } from "../syntax/statements.ts";
import { eachImage, type LbRule, optionsWhere } from "./rule.ts";

const hasOddDollar = ({ exported, text }: LbOption): boolean => exported && text.includes("$") && /\$[^({]/.test(text);

export const loneDollar: LbRule = {
  name: "lone-dollar",
  check: eachImage(function* (image, { history }) {
    for (const { name, text, assignment } of optionsWhere(image, hasOddDollar)) {
      const isLost = (pair: string): boolean => !/[$({]$/.test(pair) && !image.options.get(pair.slice(1))?.exported;
      const lost = text.match(/\$./gs)?.find(isLost);
      if (lost === undefined || !assignment) continue;
      const definition = history.definitions.get(name);
      yield {
        message: `make reads the ${lost} in ${name} as a variable, so it does not reach the firmware`,
        at: assignment.syntax?.at ?? assignment.at,
        via: assignment.via,
        related: definition ? [{ at: definition.at, message: "the option is exported to make" }] : [],
        help: "write $$ for a dollar sign, or $(NAME) for a variable",
      };
    }
  }),
};

/** A date is never meant as a subtraction. */
const DATE = /^\d{4}-\d\d-\d\d$|\d[-/]0\d/;
/** A version, a fraction or a serial number, unless the option is known to be a number. */
const LIKELY_TEXT = /^\d+([-/]\d+)+$|^0\d+$/;

/** Options have no declared type, so this goes by the format and by the value that the flag beats. */
function looksMeantAsText(typed: string, { format }: OptionDefinition, beaten: LbAssignment | undefined): boolean {
  if (DATE.test(typed)) return true;
  if (format?.conversions[0]?.type === "d" || format?.conversions[0]?.type === "x") return false;
  if (format?.texts[0]?.includes('"') || typeof beaten?.value === "string") return true;
  return !beaten && LIKELY_TEXT.test(typed);
}

export const textAsArithmetic: LbRule = {
  name: "text-as-arithmetic",
  *check({ choices, history, images }) {
    for (const name of choices.defines.keys()) {
      const definition = history.definitions.get(name);
      const { value, assignment } = images[0]?.options.get(name) ?? {};
      if (!definition || value === undefined || !assignment?.syntax || assignment.syntax.kind === "string") continue;
      const { at } = assignment.syntax;
      const typed = textOf(at).trim();
      const result = typeof value === "bigint" && !definition.format ? hex(value) : String(value);
      const beaten = history.assignments.findLast(
        (one) => one.name === name && one.kind !== "command-line" && one.value !== undefined,
      );
      if (typed === result || typed.startsWith("{") || !looksMeantAsText(typed, definition, beaten)) continue;
      const shown = abridge(typed);
      yield {
        message: `${shown} is read as an expression, so ${name} becomes ${abridge(result)}`,
        at,
        related: [
          ...(definition.at === assignment.at ? [] : [{ at: definition.at, message: "the option is defined here" }]),
          ...(beaten && beaten.at !== definition.at ? [{ at: beaten.at, message: "it replaces this value" }] : []),
        ],
        help: `write -D ${name}='"${shown}"' for the text, or -D ${name}='{${shown}}' for the expression`,
      };
    }
  },
};

export const surprisingPrecedence: LbRule = {
  name: "surprising-precedence",
  *check({ history }) {
    for (const statement of history.files.flatMap(({ statements }) => statementsIn(statements))) {
      for (const value of valuesOf(statement)) {
        if (value.kind === "number" || value.kind === "name") continue;
        yield* expressionsIn(value).flatMap((expression) => unlikeC(expression) ?? []);
      }
    }
  },
};

/** Those with a hyphen, such as LDSUBSCRIPTS-1, are left out, since no option can have one. */
const OURS = /^(TOP|TARGET_DIR|VARIABLES|(CPU|DEP)FLAGS|OBJECTS|DRIVER|SOURCES|CRT0_INCLUDES)$|^(NEWCONFIG|newconfig_)/;
const MAKES_OWN =
  /^(MAKE(FLAGS|CMDGOALS|LEVEL|FILES|FILE_LIST|OVERRIDES|_(VERSION|HOST|COMMAND|RESTARTS|TERMOUT|TERMERR))?|(M|GNUMAKE)FLAGS|SHELL|CURDIR|[VG]PATH|SUFFIXES)$/;

function ownerOf(name: string, images: readonly LbImage[]): string | undefined {
  if (name === "PAYLOAD")
    return images.some(({ payload }) => payload !== undefined) ? "the `payload` statement" : undefined;
  return OURS.test(name) ? "the generated Makefiles" : MAKES_OWN.test(name) ? "make itself" : undefined;
}

export const reservedOption: LbRule = {
  name: "reserved-option",
  mayRefuse: true,
  *check({ history, images, tree }) {
    for (const { name, at } of history.definitions.values()) {
      const owner = ownerOf(name, images);
      if (owner === undefined) continue;
      for (const image of images) {
        const { exported, text, assignment } = image.options.get(name) ?? {};
        if (!exported) continue;
        const rivals = name === "PAYLOAD" ? image.payloadStatements : [];
        // Every source is found through TOP, so with another value nothing builds.
        const losesTree = name === "TOP" && text !== tree && text !== "$(TOP)";
        yield {
          severity: losesTree ? "error" : "warning",
          message: `the option ${name} has the name of a make variable that belongs to ${owner}`,
          at,
          image: image.name,
          related: [
            ...(assignment && assignment.at !== at ? [{ at: assignment.at, message: "the option is set here" }] : []),
            ...rivals.map((rival) => ({ at: rival.at, message: "this sets the variable" })),
          ],
          help: `rename it, for example to CONFIG_${name}`,
        };
      }
    }
  },
};

const badChipNames = eachImage(function* ({ chips }) {
  // Only a `config` puts the name into static.c.
  const named = chips.filter(({ kind, headers }) => kind !== "arch" && headers.length > 0);
  for (const { path, typeName, origin, headers } of named) {
    if (!/^\d/.test(typeName)) continue;
    yield {
      ...origin,
      message: `${path} gives the C name ${typeName}, which starts with a digit`,
      related: headers.map(({ at }) => ({ at, message: `this needs struct ${typeName}_config` })),
      help: "rename the directory, or move it under one whose name starts with a letter",
    };
  }
  for (const [earlier, later] of repeats(named, ({ typeName }) => typeName)) {
    if (earlier.path === later.path) continue;
    yield {
      ...later.origin,
      message: `${later.path} gives the C name ${later.typeName}, so it shares another chip's struct and driver`,
      related: [{ at: earlier.origin.at, message: `${earlier.path} gives that name too` }],
      help: "rename one of the directories: in C, each of / - . becomes _",
    };
  }
});

export const badCName: LbRule = {
  name: "bad-c-name",
  *check(configuration) {
    yield* badChipNames(configuration);
    const { history, images } = configuration;
    for (const { name, at } of history.definitions.values()) {
      if (!name.includes(".") || !images.some(({ options }) => options.get(name)?.exported)) continue;
      const help = `rename it, for example to ${name.replaceAll(".", "_")}`;
      yield { message: `${name} is exported, but a C macro's name ends at the dot`, at, help };
    }
  },
};
