import type * as TreeSitter from "web-tree-sitter";
import { C_GRAMMAR, requireBundle } from "../installation.ts";
import type { Libraries } from "../languages/editor.ts";

async function loadCParser(): Promise<TreeSitter.Parser> {
  const { Language, Parser } = requireBundle<typeof TreeSitter>("web-tree-sitter");
  await Parser.init();
  return new Parser().setLanguage(await Language.load(C_GRAMMAR));
}

/** WebAssembly loads asynchronously, while a language answers at once. */
export class LazyLibraries implements Libraries {
  private readonly warn: (message: string) => void;
  private parser: TreeSitter.Parser | undefined;
  private loading: Promise<void> | undefined;
  private misses = 0;

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  cParser(): TreeSitter.Parser | undefined {
    this.loading ??= loadCParser().then(
      (parser) => {
        this.parser = parser;
      },
      (error) => this.warn(`newconfig: registers are not checked, as the C parser did not load: ${error}`),
    );
    if (!this.parser) this.misses++;
    return this.parser;
  }

  /** Asks again after the load, if the first answer had to do without a library. */
  whenLoaded<Answer>(ask: () => Answer): Answer | Promise<Answer> {
    const { misses } = this;
    const answer = ask();
    return this.loading && this.misses > misses ? this.loading.then(ask) : answer;
  }
}
