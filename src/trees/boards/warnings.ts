const OF_KCONFIG = [
  "undefined-symbol",
  "missing-type",
  "type-conflict",
  "wrong-type",
  "idle-choice",
  "not-a-member",
  "unknown-variable",
  "unindented-help",
];
const OF_DEVICE_TREES = [
  "not-for-sconfig",
  "misread-number",
  "broken-c",
  "dropped-register",
  "repeated-statement",
  "out-of-range",
];

/** The codes of the warnings that come from reading, and not from a rule. */
export const WARNINGS: readonly string[] = [...OF_KCONFIG, ...OF_DEVICE_TREES];
