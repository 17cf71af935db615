// What a change does to a tree's targets, as plain data. `impact --format json` prints it as it is.

/** Worst first. "lost" is also turned off or refused. "idle" concerns a device that is off on both sides. */
export const EFFECTS = ["lost", "changed", "gained", "idle"] as const;
export type Effect = (typeof EFFECTS)[number];

/** A line that only one side has. */
export interface Cause {
  /** "old" for a line that was deleted, and "new" for one that was added or rewritten. */
  readonly side: "old" | "new";
  /** From the tree's top. */
  readonly file: string;
  /** 0 for the file as a whole. */
  readonly line: number;
  readonly text: string;
  /** False for a guess: an edited line near the change, or one of several that may have made it. */
  readonly certain: boolean;
}

export interface Change {
  /** Such as "device" or "option". */
  readonly kind: string;
  readonly effect: Effect;
  /** The device, chip or fw_config field that it belongs to. */
  readonly owner: string | null;
  /** Such as "CONFIG_VBOOT", "usb2_ports[3]" or "state". It is empty for the whole of the owner or the target. */
  readonly name: string;
  /** Null on a side where it is absent, off, zero or empty. */
  readonly before: string | null;
  readonly after: string | null;
  /** Empty unless it concerns only some images of a target that has several. */
  readonly images: readonly string[];
  /** Targets can come by one change through different lines. */
  readonly causes: readonly Cause[];
}

/** Changes that reach exactly the same targets. A change is in one group, but a target may be in many. */
export interface Group {
  readonly targets: readonly string[];
  /** Worst first. */
  readonly changes: readonly Change[];
}

export interface ChangedTarget {
  readonly name: string;
  /** "refused" is newly so, and "mended" no longer. */
  readonly status: "changed" | "added" | "removed" | "refused" | "mended";
  /** The outermost chip with devices, such as "soc/intel/skylake". It tells what kind of board this is. */
  readonly chip: string | null;
}

export interface Impact {
  readonly version: 1;
  /** What the sides were called: a revision, a directory, or "the working tree". */
  readonly old: string;
  readonly new: string;
  /** How many targets the two sides have between them. */
  readonly compared: number;
  /** In the tree's order. Removed ones come last. */
  readonly targets: readonly ChangedTarget[];
  /** Worst first. */
  readonly groups: readonly Group[];
}
