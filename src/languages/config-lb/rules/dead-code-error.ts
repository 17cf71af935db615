import { displayPath } from "../../../source/source-file.ts";
import { deadStatements } from "../evaluate/dead-code.ts";
import { unknownOption } from "../evaluate/option-problems.ts";
import { destinationOf, readsFile } from "../evaluate/tree-layout.ts";
import { optionNamesOf } from "../syntax/walk.ts";
import type { LbRule } from "./rule.ts";

export const deadCodeError: LbRule = {
  name: "dead-code-error",
  needsAllStatements: true,
  *check(configuration) {
    const { tree, traits, history } = configuration;
    for (const { statement, directory, via, image, cause } of deadStatements(configuration, true)) {
      const related = [{ at: cause.condition.at, message: "this condition hides the error" }];
      // Classic options need no definition.
      for (const name of traits.dialect === "chip" ? optionNamesOf(statement) : []) {
        if (history.definitions.has(name.text)) continue;
        const problem = unknownOption(name.text, name, history.definitions.keys(), traits.dialect);
        const help = problem.replacement ? problem.help : `${problem.help}, or remove the branch`;
        yield { ...problem, help, via, image, related };
      }
      if (!readsFile(statement)) continue;
      const { file } = destinationOf(tree, traits, directory, statement);
      if (configuration.sources.kind(file) === "file") continue;
      const message = `${displayPath(file, tree)} does not exist`;
      yield { message, at: statement.path, via, image, related, help: "correct the path, or remove the branch" };
    }
  },
};
