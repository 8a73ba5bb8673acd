#!/usr/bin/env node
require("../dist/node/main.cjs").main(process.argv.slice(2));
