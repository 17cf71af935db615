import { define } from "./tree.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const chainOfFiles = (count, content) =>
  Object.fromEntries(Array.from({ length: count + 1 }, (_, n) => [`src/f/${n}.lb`, n < count ? content(n + 1) : ""]));
const DEEP = 100_000;

/** Inputs past each limit, as pieces for treeFiles, with the error that each must get. */
export const HOSTILE_INPUTS = {
  "a cycle of dir": [
    "include-cycle",
    { board: "dir /a", files: { "src/a/Config.lb": "dir /b", "src/b/Config.lb": "dir /a" } },
  ],
  "a cycle of include": ["include-cycle", { board: "include Config.lb" }],
  "a cycle of chip": ["include-cycle", { board: "chip a/b end", files: { "src/a/b/Config.lb": "chip a/b end" } }],
  "a cycle of delayed options": ["option-cycle", { global: "option A = {B} option B = {A}" }],
  "an unused cycle of delayed options": ["option-cycle", { definitions: define("X", "{X}") }],
  "nested conditions": ["limit-exceeded", { board: "if 1\n".repeat(DEEP) + "end\n".repeat(DEEP) }],
  "nested devices": ["limit-exceeded", { board: "device pci 0.0 on\n".repeat(DEEP) + "end\n".repeat(DEEP) }],
  "nested includes": [
    "limit-exceeded",
    { board: "include /f/0.lb", files: chainOfFiles(600, (n) => `include /f/${n}.lb`) },
  ],
  "nesting spread over files": [
    "limit-exceeded",
    {
      board: "include /f/0.lb",
      files: chainOfFiles(50, (n) => `${"if 1 ".repeat(400)} include /f/${n}.lb ${"end ".repeat(400)}`),
    },
  ],
  "nested parentheses": ["limit-exceeded", { global: `option A = ${"(".repeat(DEEP)}1${")".repeat(DEEP)}` }],
  "a chain of +": ["limit-exceeded", { global: `option A = 1${" + 1".repeat(DEEP)}` }],
  "a chain of !": ["limit-exceeded", { global: `option A = ${"!".repeat(DEEP)}1` }],
  "chains in parentheses": [
    "limit-exceeded",
    { global: `option A = ${"(".repeat(400)}1${`${"+1".repeat(400)})`.repeat(400)}` },
  ],
  "a chain of delayed options": [
    "limit-exceeded",
    { definitions: times(5000, (n) => define(`X${n}`, `{X${n + 1}}`)) + define("X5000", "1") },
  ],
  "a huge shift": ["limit-exceeded", { global: "option A = 1 << 99999999999" }],
  "a huge number": ["limit-exceeded", { global: `option A = ${"9".repeat(1_000_000)}` }],
  "repeated squaring": ["limit-exceeded", { board: "default C = C * C\n".repeat(64) }],
  "a huge width": ["limit-exceeded", { global: 'print "%999999999d", 1' }],
  "includes that double": [
    "limit-exceeded",
    { board: "include /f/0.lb", files: chainOfFiles(60, (n) => `include /f/${n}.lb\n`.repeat(2)) },
  ],
  "devices that double": [
    "limit-exceeded",
    {
      board: "include /f/0.lb",
      files: chainOfFiles(60, (n) => `device pci 0.0 on include /f/${n}.lb end\n`.repeat(2)),
    },
  ],
  "many devices, repeated": [
    "limit-exceeded",
    {
      board: "include many.lb\n".repeat(1000),
      files: { "src/mainboard/acme/falcon/many.lb": "device i2c 1 on end device i2c 2 on end\n".repeat(100) },
    },
  ],
  "delayed options that double": [
    "limit-exceeded",
    {
      definitions: define("X0", "1") + times(60, (n) => define(`X${n + 1}`, `{X${n} + X${n}}`)),
      global: "uses X60 option A = X60",
    },
  ],
  "long text, repeated": [
    "limit-exceeded",
    {
      board: "include big.lb\n".repeat(1000),
      files: { "src/mainboard/acme/falcon/big.lb": `makedefine ${"x".repeat(1 << 20)}` },
    },
  ],
  "a huge file": ["limit-exceeded", { board: "# filler\n".repeat(600_000) }],
  "too many images": ["limit-exceeded", { after: times(1000, (n) => `romimage "i${n}" end\n`) }],
  "too many errors": ["limit-exceeded", { board: times(10_000, (n) => `uses UNKNOWN_${n}\n`) }],
};
