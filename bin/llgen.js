#!/usr/bin/env node
const { main } = require("./load-bundle.js")("llgen");

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
