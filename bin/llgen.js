#!/usr/bin/env node
const { main } = require("./load-bundle.js")("llgen");

// All output is written synchronously, so there is no need to wait for V8's background work.
main(process.argv.slice(2)).then(process.exit);
