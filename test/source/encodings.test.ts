import { expect, test } from "vitest";
import { fixture } from "../support/disk.ts";
import { runProgram } from "../support/tools.ts";
import { configureFiles, generated, run, valueIn } from "../support/tree.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");
const FORMS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a UTF-8 byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 with a mark and CRLF": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "Windows-1252 in a comment": (text) => Buffer.from(`# \x93caf\xe9\x94\n${text}`, "latin1"),
  "no final newline": (text) => text.trimEnd(),
  "a comment on the last line": (text) => `${text}# the end`,
  "form feeds": (text) => text.replaceAll("\n\n", "\n\f\n"),
  "spaces for tabs": (text) => text.replaceAll("\t", "    "),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "a DOS end-of-file mark": (text) => `${text}\x1a`,
};

/** These are of the bytes as they were saved. */
const CHECKSUMS = /^NEWCONFIG_CHECKSUMS := (.*)/m;
const withoutChecksums = (output) => ({
  ...output,
  "newconfig.stamp": output["newconfig.stamp"].replace(CHECKSUMS, ""),
});

for (const name of ["example", "classic"]) {
  test.each(Object.entries(FORMS))(`the ${name} tree gives the same output with %s`, (_, save) => {
    const files = fixture(name);
    const saved = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, save(text)]));
    const output = generated(configureFiles(saved));
    expect(withoutChecksums(output)).toEqual(withoutChecksums(generated(configureFiles(files))));
    const [checksum] = runProgram("cksum", [], { input: saved["board.config"] }).stdout.split(" ");
    expect(CHECKSUMS.exec(output["newconfig.stamp"])[1].split(" ")).toContain(checksum);
  });
}

test("Windows-1252 and UTF-8 lines in one file each keep their meaning", () => {
  const head = 'target b\nmainboard acme/falcon\nromimage "one" end\n';
  const content = Buffer.concat([
    Buffer.from(`${head}option S = "€é"\n`),
    Buffer.from('option A = "\x80\xe9"', "latin1"),
  ]);
  for (const name of ["S", "A"]) expect(valueIn({ files: { "board.config": content } }, name)).toBe("€é");
});

test("0X1F is a number, and a leading zero is not octal", () => {
  expect(valueIn({ global: "option A = 0X1F + 010" }, "A")).toBe(41n);
});

test("lines are counted alike with any line end", () => {
  const { diagnostics } = run({ files: { "board.config": "target b\rmainboard acme/falcon\r\n\roption Q = 1" } });
  expect(diagnostics[0]).toMatchObject({ code: "unknown-option", line: 4, column: 8 });
});
