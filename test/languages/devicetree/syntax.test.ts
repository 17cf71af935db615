import { describe, expect, test } from "vitest";
import { textOf as written } from "../../../src/source/source-file.ts";
import { dataOf, diagnosticsOf, FIELDS, inDomain, merge, summaryOf, textOf } from "../../support/device-trees.ts";

const LAST = "device pci 1f.0 alias last on end";
const read = (body) => merge({ board: inDomain(`${body}\n${LAST}`) + FIELDS });

describe("a near miss is named, and the rest of the file is still read", () => {
  test.each([
    ["devce pci 1 on end", "unknown-keyword board:3 → device"],
    ["Device pci 1 on end", "unknown-keyword board:3 → device"],
    ["device pic 1 on end", "unknown-keyword board:3 → pci"],
    ["device pci_domain 1 on end", "unknown-keyword board:3 → domain"],
    ["device pci 1 enable end", "unknown-keyword board:3 → on"],
    ["device pci 1 disabled end", "unknown-keyword board:3 → off"],
    ['smbios_dev_info 1\nregistr "a" = "1"', "unknown-keyword board:4 → register"],
    ["device pci 1\n\tops mine\nend", "missing-state board:3"],
    ["device pci 1 wifi on end", "syntax board:3 → alias wifi"],
    ["device pci 0x1f.0x3 on end", "syntax board:3 → 1f.3"],
    ["device pci 1f:3 on end", "syntax board:3 → 1f.3"],
    ["device serial 1 on\n\tops mine\nend", "syntax board:3"],
    ["device pci 1 alias on end", "syntax board:3 board:3"],
    ["device pci 1 on alias wifi end", "misplaced-statement board:3"],
    ["use last as peer", "misplaced-statement board:3"],
    ["fw_config\nend", "misplaced-statement board:3"],
    ["device pci 1 on", "missing-end board:3 board:5"],
    ["device pci 1 on\nend\nend", "extra-end board:5 board:8"],
    ["device pci 1 on end end", "extra-end board:3 board:6"],
    ["ops", "syntax board:3 board:4"],
    ["subsystemid 0x8086", "syntax board:3"],
    ["register “a” = “1”", "wrong-quote board:3"],
    ["register 'a' = '1'", "wrong-quote board:3"],
    ['register "a" = "1', "unclosed-string board:3"],
    ['register "a" = ""two words"', "unclosed-string board:3"],
    ['register "a" = "{\n\t1,\n}\nregister "b" = "2"', "unclosed-string board:3 board:6"],
    ['register "a" = "1";', "syntax board:3 → "],
    ['register "a": "1"', "syntax board:3 →  ="],
    ['register "a" = "1"// one', "c-comment board:3"],
    ["/* two\nlines */", "c-comment board:3"],
    ["<<<<<<< HEAD\nops a_ops\n=======\nops b_ops\n>>>>>>> topic", "merge-conflict board:3"],
  ])("%j", (body, expected) => {
    const merged = read(body);
    expect(summaryOf(merged)).toEqual([`error ${expected}`]);
    expect(written(merged.aliases.get("last").layers[0].statement.whole)).toBe(LAST);
    expect(merged.aliases.get("last").parent.address.text).toBe("domain 0");
  });

  test("several in one run, each at its place", () => {
    const merged = read("devce pci 1 on end\ndevice pci 2 end\n// note\ndevice ref nothing on end\nprobe AUDIO LOUT");
    expect(diagnosticsOf(merged).map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([
      "unknown-keyword 3:3",
      "missing-state 4:15",
      "c-comment 5:3",
      "unknown-alias 6:14",
      "unknown-option 7:15",
    ]);
  });

  test("an untidy `end` elsewhere is not blamed for a lost one", () => {
    expect(summaryOf(read("device pci 1 on\n\tdevice pci 0 on\nend\nend\ndevice pci 2 on"))).toEqual([
      "error missing-end board:7 board:9",
    ]);
  });
});

test.each([
  ['register "a" = "1"\ndevice pci 1 on register "a" = "2" end', "error duplicate-register board:4 board:3"],
  ["device pci 1 on end\ndevice pci 01.0 off end", "error duplicate-address board:4 board:3"],
  ["device pci 1 alias last on end", "error duplicate-alias board:4 board:3"],
  ["device ref last on end", "error unknown-alias board:3 board:4"],
  ["chip drivers/codec end", "error empty-chip board:3"],
  ["ops one_ops\nops two_ops", "error repeated-statement board:4 board:3"],
  ["probe AUDIO LOUD\nprobe AUDIO LOUD", "error repeated-statement board:4 board:3"],
  ["smbios_dev_info 256", "error out-of-range board:3"],
  ["device lapic 0 on end", "error retired-statement board:3"],
  ["ioapic_irq 2 INTA 0x10", "error retired-statement board:3"],
  ["subsystemid 1 2\nsubsystemid 3 4", "warning repeated-statement board:4 board:3"],
  ["io 1 = 2\nio 0x1 = 3", "warning repeated-statement board:4 board:3"],
  ["subsystemid 0x18086 1", "warning out-of-range board:3"],
  ["device spi 0.1 on end", "warning misread-number board:3"],
  ['register "a" = "1 // one"', "warning broken-c board:3"],
  ['register "a" = "{\n\t1, # one\n}"', "warning broken-c board:3"],
  ['register "a" = "F(1"', "warning broken-c board:3"],
  ['register "a" = "1,"', "warning broken-c board:3"],
  ["device pci 1 alias wi-fi on end", "warning broken-c board:3"],
  ['smbios_dev_info 1 ""J1""', "warning broken-c board:3"],
  ['register "a" = 1', 'warning not-for-sconfig board:3 → "1"'],
  ["device pci 1 alias gpio on end", 'warning not-for-sconfig board:3 → "gpio"'],
  ["device pci 1 on end# note", "warning not-for-sconfig board:3 → end "],
  ['register "a" ="1"', "warning not-for-sconfig board:3 → = "],
])("%j is reported", (body, expected) => {
  expect(summaryOf(read(body))).toEqual([expected]);
});

test.each([
  ['"1 + 2"', "1 + 2"],
  ['""two words""', '"two words"'],
  ['""', '""'],
  ["{1,2}", "{1,2}"],
  ['"a b"# note', "a b"],
  ["\"{ /* it's #1; */ ')', // one\n}\"", "{ /* it's #1; */ ')', // one\n}"],
  ['"{\n#define P { \\\n1 }\nP }"', "{\n#define P { \\\n1 }\nP }"],
])("the text %j", (value, text) => {
  const merged = merge({ board: `chip soc/falcon register key = ${value}\ndevice domain 0 on end end\n` });
  expect(summaryOf(merged)).toEqual([]);
  expect(dataOf(merged).structs[0].registers).toEqual([{ key: "key", text }]);
});

test.each([
  ["10", "0xa"],
  ["010", "0x8"],
  ["0x3F8", "0x3f8"],
  ["3f8", "0x3", " → 0x3f8"],
  ["019", "0x1", " → 19"],
  ["1.5", "0x1", ""],
  ["0x100000002", "0x2", ""],
  ["9".repeat(5000), "0xffffffff", ""],
])("number %# has the value that sconfig gives it", (number, base, cure) => {
  const merged = read(`io 0 = ${number}`);
  expect(dataOf(merged).devices[0].resources[0].base).toBe(base);
  expect(summaryOf(merged)).toEqual(cure === undefined ? [] : [`warning misread-number board:3${cure}`]);
});

test.each([
  ["field ONE 0 3 end\nfield TWO 5 6 | 3 3 end", "error overlapping-bits board:3 board:2"],
  ["field ONE 0 end\nfield ONE 1 end", "error duplicate-field board:3 board:2"],
  ["field AUDIO 0 end\nfield AUDOI option ON 1 end", "error unknown-field board:3 → AUDIO"],
  ["field ONE 3 0 option ON 1 end", "error out-of-range board:2"],
  ["field ONE 64 end", "error out-of-range board:2"],
  ["field ONE 0 1\noption ON 4 end", "error out-of-range board:3 board:2"],
  ["field ONE 0 option ON 0\noption ON 1 end", "error duplicate-option board:3 board:2"],
  ["field ONE 0 option ON 1\noption YES 1 end", "error duplicate-option board:3 board:2"],
  ["field ONE 0-3 end", "error syntax board:2 → 0 3"],
  ["\tfield ONE 0\n\tfield TWO 1\n\tend", "error missing-end board:2 board:3"],
  ["field ONE 0 63 end", "warning not-for-sconfig board:2"],
])("the fw_config %j is reported", (body, expected) => {
  expect(summaryOf(merge({ board: `fw_config\n${body}\nend\n` }))).toEqual([expected]);
});

test("blocks may nest 500 deep", () => {
  const nested = (depth) => merge({ board: inDomain("device i2c 0 on ".repeat(depth - 2) + "end ".repeat(depth - 2)) });
  expect(dataOf(nested(500)).devices).toHaveLength(499);
  expect(summaryOf(nested(501))).toEqual(["error limit-exceeded board:3"]);
  expect(summaryOf(nested(50_000))).toEqual(["error limit-exceeded board:3"]);
});

describe("a file gives the same C, and says what sconfig would make of it, when saved", () => {
  const plain = inDomain('# Müller\nregister "list" = "{\n1 }"');
  const withName = plain.replace("{\n\t\t1 }", '"Müller"');

  test.each([
    ["with CRLF", plain.replaceAll("\n", "\r\n"), "board:1"],
    ["with CR", plain.replaceAll("\n", "\r"), "board:1"],
    ["with a byte-order mark", Buffer.from(`\ufeff${plain}`), "board:1"],
    ["as UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le"), "board:1"],
    ["with a no-break space", plain.replace(" = ", "\u00a0= "), "board:4"],
    ["with a last comment and no line end", `${plain}# done`, "board:8 → # done\n"],
    ["with no last line end", plain.trimEnd(), undefined],
    ["with Windows-1252 in a comment", Buffer.from(plain, "latin1"), undefined],
    ["with Windows-1252 in a text", Buffer.from(withName, "latin1"), "board:4", withName],
  ])("%s", (_, board, place, original = plain) => {
    const merged = merge({ board });
    expect(textOf(merged)).toBe(textOf(merge({ board: original })));
    expect(summaryOf(merged)).toEqual(place ? [`warning not-for-sconfig ${place}`] : []);
  });
});
