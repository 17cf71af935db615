/** What coreboot's conf does in some releases and not in others. */
export interface KconfigTraits {
  /** An int or hex that nothing gives a value is empty, and not zero. C still gets 0. */
  readonly hasEmptyNumbers: boolean;
  /** A setting outside its range is forgotten, and not clamped, so the default counts. */
  readonly forgetsOutOfRange: boolean;
  /** Any text may follow `is not set`, and for a number the line does nothing. */
  readonly readsNotSetLoosely: boolean;
  /** A clamped value is printed from its number, and so may be spelt otherwise than the bound. */
  readonly reprintsBounds: boolean;
  /** A setting of an unknown symbol is passed over. The releases' own settings files have many. */
  readonly skipsUnknownSettings: boolean;
  /** The defconfig has a visible number unless its text is `0`, whatever its default. */
  readonly savesNonZeroNumbers: boolean;
  /** A named choice that is off is in config.h twice. */
  readonly repeatsIdleChoices: boolean;
}

export const LATEST_KCONFIG: KconfigTraits = {
  hasEmptyNumbers: false,
  forgetsOutOfRange: false,
  readsNotSetLoosely: false,
  reprintsBounds: false,
  skipsUnknownSettings: false,
  savesNonZeroNumbers: false,
  repeatsIdleChoices: false,
};
