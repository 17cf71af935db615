export const EDITION_NAMES = ["2003", "2004", "2008", "2010", "2024"] as const;
export type EditionName = (typeof EDITION_NAMES)[number];
