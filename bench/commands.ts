// npm run bench -- [TREE [PEER]] [--release CHECKOUT]: whole processes, against their peers.
// PEER is the path of coreboot's conf for a Kconfig tree, and the original tool's command for an older one.
// CHECKOUT is another version of newconfig, built.

import fs from "node:fs";
import { parseArgs } from "node:util";
import { againstConf } from "./against-conf.ts";
import { againstPython } from "./against-python.ts";
import { printTable } from "./measure.ts";

const { positionals, values } = parseArgs({ allowPositionals: true, options: { release: { type: "string" } } });
const [tree, peer] = positionals;
const isKconfigTree = tree !== undefined && !fs.existsSync(`${tree}/targets`);
printTable(isKconfigTree ? againstConf(fs.realpathSync(tree), peer) : againstPython(tree, peer, values.release));
