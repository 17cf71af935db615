import { type Complaint, repeats } from "../../../lint/rule.ts";
import type { LbConfiguration, LbImage } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

function* badChipNames({ name: image, chips }: LbImage): Iterable<Complaint> {
  // Only a `config` puts the name into static.c.
  const named = chips.filter(({ kind, headers }) => kind !== "arch" && headers.length > 0);
  for (const { path, typeName, origin, headers } of named) {
    if (!/^\d/.test(typeName)) continue;
    yield {
      ...origin,
      message: `${path} gives the C name ${typeName}, which starts with a digit`,
      image,
      related: headers.map(({ at }) => ({ at, message: `this needs struct ${typeName}_config` })),
      help: "rename the directory, or move it under one whose name starts with a letter",
    };
  }
  for (const [earlier, later] of repeats(named, ({ typeName }) => typeName)) {
    if (earlier.path === later.path) continue;
    yield {
      ...later.origin,
      message: `${later.path} gives the C name ${later.typeName}, so it shares another chip's struct and driver`,
      image,
      related: [{ at: earlier.origin.at, message: `${earlier.path} gives that name too` }],
      help: "rename one of the directories: in C, each of / - . becomes _",
    };
  }
}

function* badOptionNames({ history, images }: LbConfiguration): Iterable<Complaint> {
  for (const { name, at } of history.definitions.values()) {
    if (!name.includes(".") || !images.some(({ options }) => options.get(name)?.exported)) continue;
    yield {
      message: `${name} is exported, but a C macro's name ends at the dot`,
      at,
      help: `rename it, for example to ${name.replaceAll(".", "_")}`,
    };
  }
}

export const badCName: LbRule = {
  name: "bad-c-name",
  *check(configuration) {
    for (const image of configuration.images) yield* badChipNames(image);
    yield* badOptionNames(configuration);
  },
};
