import { describe, expect, test } from "vitest";
import { configure, lint } from "../../src/index.ts";
import { fixture } from "../support/disk.ts";
import { edited, inMemory } from "../support/impact.ts";
import { TOP } from "../support/tree.ts";

const DEVICES = "src/mainboard/acme/songbird/devicetree.cb";
const SETTINGS = "configs/config.wren_debug";

function codesWith(edits, options) {
  const files = inMemory(edited(fixture("modern"), ...edits));
  const result = configure({ config: `${TOP}/${SETTINGS}`, tree: TOP, files });
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);
  return { plain: codes(result.diagnostics), lint: codes(lint(result, options)) };
}

describe.each([
  ["undefined-symbol", "src/Kconfig", /$/, (comment) => `config EXTRA\n\tbool\n\tdepends on NO_SUCH ${comment}\n`],
  ["broken-c", DEVICES, /\n\tdevice /, (comment) => `\n\tregister "spare" = "(1" ${comment}$&`],
  ["misplaced-device", DEVICES, /device domain 0 on/, (comment) => `device ref xhci on end ${comment}\n$&`],
])("the warning %s", (code, file, place, write) => {
  const [shown, silent] = [[code], []].map((codes) => ({ plain: codes, lint: codes }));
  const withComment = (comment) => [file, place, write(comment)];

  test("is silenced by a comment that names it, in every run", () => {
    expect(codesWith([withComment("# newconfig: allow unused-file")])).toEqual(shown);
    expect(codesWith([withComment(`# newconfig: allow ${code}`)])).toEqual(silent);
  });

  test("is silenced by a comment at the top of the target's file", () => {
    expect(codesWith([withComment(""), [SETTINGS, /^/, `# newconfig: allow ${code}\n`]])).toEqual(silent);
  });

  test("is left out of lint by `allow`", () => {
    expect(codesWith([withComment("")], { allow: [code] }).lint).toEqual([]);
  });
});

test("an error stays, also where its code may be a warning's", () => {
  const edits = [[SETTINGS, /^/, "# newconfig: allow unknown-option\nCONFIG_NO_SUCH=y\n"]];
  const codes = ["unknown-option"];
  expect(codesWith(edits, { allow: codes })).toEqual({ plain: codes, lint: codes });
});

const ALLOW = "# newconfig: allow undefined-symbol";

test.each([
  ["in a prompt", `config A\n\tbool "a ${ALLOW}" if NO_SUCH\n`, 1],
  ["in help text", `config A\n\tbool\n\thelp\n\t  ${ALLOW}\nif NO_SUCH\nendif\n`, 1],
  ["at the first of two mentions", `if NO_SUCH ${ALLOW}\nendif\nif NO_SUCH\nendif\n`, 1],
  ["at both mentions", `if NO_SUCH ${ALLOW}\nendif\nif NO_SUCH ${ALLOW}\nendif\n`, 0],
  ["above a continued line", `${ALLOW}\nif FW_CONFIG && \\\n\tNO_SUCH\nendif\n`, 0],
  ["after a continued line", `if NO_SUCH && \\\n\tFW_CONFIG ${ALLOW}\nendif\n`, 0],
])("the words of a comment %s", (_, text, count) => {
  const { lint: codes } = codesWith([["src/Kconfig", /$/, `config Z\n\tbool\n${text}`]]);
  expect(codes).toEqual(Array(count).fill("undefined-symbol"));
});

test.each(['"16 # newconfig: allow broken-c"', '"{\n# newconfig: allow broken-c\n1 }"'])(
  "a register's text %j silences nothing",
  (text) => {
    const edit = [DEVICES, /\n\tdevice /, `\n\tregister "spare" = ${text}$&`];
    expect(codesWith([edit]).lint).toEqual(["broken-c"]);
  },
);
