#!/usr/bin/env node
import("../dist/llgen.js").then(({ main }) => main(process.argv.slice(2))).then(process.exit);
