// What a kind of tree holds besides the model's shared fields. `dump`, `tree`, `diff` and `impact` walk it.
import type { Origin } from "../source/source-file.ts";
import type { Configuration } from "./configuration.ts";
import type { Part } from "./part.ts";

/** One item of a list, as it is compared. */
export interface Fact {
  /** Empty if the text says it all. */
  readonly name: string;
  readonly text: string;
  /** Finds its counterpart on the other side. The default is the name. */
  readonly key?: string;
  /** What is compared. The default is the text. */
  readonly meaning?: string;
  /** All facts of a list have one, or none has. An owner's first fact describes the owner itself. */
  readonly owner?: string | undefined;
  readonly origin?: Origin | undefined;
  /** How `diff` words it, where that is not as `impact` does. */
  readonly inDiff?: Partial<DiffFact>;
}

/** A fact in the words of `diff`, which also reports what reaches no firmware. */
export interface DiffFact extends Pick<Fact, "name" | "text" | "key" | "meaning"> {
  /** The text is a path, to be shown from the tree's top. */
  readonly isPath?: boolean;
  /** It is mentioned only among the details. */
  readonly isMinor?: boolean;
  /** Fields that the text shows, but not exactly. They are compared if the texts agree. */
  readonly exact?: object | undefined;
  /** Fields that the text does not show. */
  readonly details?: object | undefined;
}

/** One list of a target or of an image. `diff` compares those that have both `dump` and `facts`. */
export interface FactList<Whole> {
  /** Its value in the JSON of `dump`. */
  dump?(whole: Whole): unknown;
  facts?(whole: Whole): Fact[];
  /** What `impact` calls a change to it, such as "rule". Without this, `impact` leaves it out. */
  readonly kind?: string;
  /** Whether another order can give other firmware. */
  readonly isOrdered?: boolean;
  /** What `diff` calls it in a sentence. The default is its field's name. */
  readonly title?: string;
  /** True only if the facts are surely the same. It is quicker than comparing them. */
  isSame?(one: Whole, other: Whole): boolean;
}

/** By the name of their field in the JSON of `dump` and `diff`. */
export type FactLists<Whole> = Readonly<Record<string, FactList<Whole>>>;

/** What is known of an image's parts besides their own fields, and how they are best shown. */
export interface PartFacts {
  /** The files that were laid over each other to make the parts, lowest first. A row names the one that set it. */
  readonly layers?: readonly string[];
  /** Which link each part is, where neighbours of one address make one device. */
  readonly links?: ReadonlyMap<Part, number>;
  /** Every device that the chipset could have is there, so the tree is long and most of it is off. */
  readonly listsAllDevices?: boolean;
  /** Registers are shown as the leaves that C makes of them, and not as they are written. */
  readonly showsLeaves?: boolean;
  /** `diff` names a chip that repeats after its first device, and does not count it. */
  readonly namesChipsByDevice?: boolean;
  /** A part's further fields in the JSON of `dump`. They replace shared ones of the same name. */
  dump?(part: Part): object;
  /** A part's further fields for the details of `diff`. */
  details?(part: Part): object;
}

export interface Facts<Own extends Configuration = Configuration> {
  /** A list `traits` has those of the release, each at its sign. Nothing else counts in the files of those signs. */
  readonly ofTarget: FactLists<Own>;
  readonly ofImage: FactLists<Own["images"][number]>;
  ofParts(image: Own["images"][number]): PartFacts;
}

/** Replaces the paths of the tree's top and of the build directory, so that two copies of a tree compare equal. */
export type Portable = (text: string) => string;

/** The lists that the targets of every kind of tree have. */
export const SHARED_LISTS = {
  settings: {
    kind: "target",
    facts: ({ edition, mainboard }) => [
      { name: "edition", text: edition },
      { name: "mainboard", text: mainboard },
    ],
  },
  images: {
    kind: "image",
    facts: ({ images }) =>
      images.map(({ name, origin }) => ({
        name,
        text: "built",
        origin,
        inDiff: { name: "image", key: `image ${name}`, text: name },
      })),
  },
  // The target file's own name and place are no part of what it builds.
  inputs: {
    facts: ({ inputs, file }) =>
      inputs.filter((input) => input !== file).map((input) => ({ name: "input", key: input, text: input })),
  },
} satisfies FactLists<Configuration>;
