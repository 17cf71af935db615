import { hex, type Value } from "../../../model/option.ts";

/** The words that GNU ld does not take for a symbol at the top of a script, unless they are quoted. */
const KEYWORDS: ReadonlySet<string> = new Set(
  `ABSOLUTE ADDR AFTER ALIGN ALIGNOF ALIGN_WITH_INPUT ASSERT AT BEFORE BIND BLOCK CONSTANT DATA_SEGMENT_ALIGN
  DATA_SEGMENT_END DATA_SEGMENT_RELRO_END DEFINED ENTRY EXTERN FLOAT FORCE_COMMON_ALLOCATION FORCE_GROUP_ALLOCATION
  GROUP HIDDEN HLL INCLUDE INHIBIT_COMMON_ALLOCATION INPUT INSERT LD_FEATURE LENGTH LOADADDR LOG2CEIL MAP MAX MEMORY
  MIN NEXT NOCROSSREFS NOCROSSREFS_TO NOFLOAT ONLY_IF_RO ONLY_IF_RW ORIGIN OUTPUT OUTPUT_ARCH OUTPUT_FORMAT OVERLAY
  PHDRS PROVIDE PROVIDE_HIDDEN REGION_ALIAS SEARCH_DIR SECTIONS SEGMENT_START SIZEOF SIZEOF_HEADERS SPECIAL STARTUP
  SUBALIGN SYSLIB TARGET VERSION l len o org`.split(/\s+/),
);

export const linkerName = (name: string): string => (KEYWORDS.has(name) ? `"${name}"` : name);

/** The number that the linker reads in a text. Like C, it takes a leading 0 for octal. */
function linkerValue(text: string): bigint | undefined {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === "" ? magnitude : -magnitude;
}

/** A format is meant for C, so the linker gets the formatted text only where it reads the same number in it. */
export function linkerText(value: Value | undefined, text: string): string {
  if (typeof value === "bigint")
    return text === hex(value) || text === String(value) || linkerValue(text.trim()) === value ? text : hex(value);
  if (value === undefined || !/^\d+$/.test(value)) return "";
  return linkerValue(value) === undefined ? String(BigInt(value)) : value;
}
