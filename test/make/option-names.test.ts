import { expect, test } from "vitest";
import { changedOptions, namesAnyOf } from "../../src/make/staleness.ts";

const mayUse = namesAnyOf(["UART1_BASE"]);

test.each([
  "x = CONFIG_UART1_BASE;",
  "#if CONFIG (UART1_BASE)",
  "IS_ON(UART1_BASE)",
  "CONFIG_UART1_\\\nBASE",
  "#define BASE(n) CONFIG_UART##n##_BASE",
  "#define BASE(n) CONFIG_UART ## n",
  "#define BASE(n) CONFIG(UART##n##_BASE)",
  "#define BASE(port) CONFIG(port##_BASE)",
  "#define ANY(name) CONFIG_##name",
  "#define ANY(NAME) \\\n\tCONFIG(NAME)",
  "CONCAT(CONFIG_UART, N, _BASE)",
  "CONCAT(CONFIG_, NAME)",
  "cc -DBASE=CONFIG_UART1_BASE -c a.c",
])("%j may use the option", (text) => expect(mayUse(text)).toBe(true));

test.each([
  "CONFIG_UART1_BASE_HIGH + CONFIG_MY_UART1_BASE + CONFIG(UART)",
  "#define CONFIG(option) config_enabled(CONFIG_##option)",
  "#define CONFIG(option) CONFIG_##option",
  "#define DEBUG(topic) CONFIG(OPENSIL_DEBUG_##topic)",
  "#define MASK(field) FW_CONFIG_FIELD_##field##_MASK",
  "#define HAS(x) (x && CONFIG(PCI))",
])("%j does not", (text) => expect(mayUse(text)).toBe(false));

test("an option has changed if its value has, or if it has come or gone", () => {
  const before = "/* A */\n#define CONFIG_A 1\n#define CONFIG_B 0\n#define CONFIG_C 0\n";
  expect(changedOptions(before, '/* A */\n#define CONFIG_C 0\n#define CONFIG_A 2\n#define CONFIG_D ""\n')).toEqual([
    "A",
    "B",
    "D",
  ]);
  expect(changedOptions(before, `${before}#define OTHER 1\n`)).toBeUndefined();
});
