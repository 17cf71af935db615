import type { LbImage } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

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
