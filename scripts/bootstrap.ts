// Regenerates llgen's own parser after a change to grammar/notation.g or to the generator.
import fs from "node:fs";
import { generateParser } from "./generate-parser.ts";

fs.writeFileSync("src/llgen/notation-parser.ts", generateParser("grammar/notation.g", "./runtime/index.ts"));
