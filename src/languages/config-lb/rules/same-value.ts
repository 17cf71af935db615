import { textOf } from "../../../source/source-file.ts";
import { type Assignment, isDelayed } from "../model/option.ts";

/** Delayed values are the same if they are written alike. A failed assignment differs from nothing. */
export function sameValue({ value: one }: Assignment, { value: other }: Assignment): boolean {
  if (one === undefined || other === undefined) return true;
  if (!isDelayed(one) || !isDelayed(other)) return one === other;
  return textOf(one.at).replace(/\s/g, "") === textOf(other.at).replace(/\s/g, "");
}
