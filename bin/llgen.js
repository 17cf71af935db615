#!/usr/bin/env node
require("../dist/llgen.cjs").main(process.argv.slice(2)).then(process.exit);
