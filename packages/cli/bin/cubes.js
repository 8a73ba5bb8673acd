#!/usr/bin/env node
// Jobs are short, and optimising code that is merely warm takes more of their time than it saves.
process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=1000000");
const args = process.argv.slice(2);
// Plugins must share the installed @cubes/core, so they rule out the bundle, as do the commands that it leaves out.
const unbundled = args.some((word) => /^(plot|run|worker|--plugin|--cluster)(=|$)/.test(word));
const { main } = await import(unbundled ? "../dist/main.js" : "../dist/bundle/main.js");
await main(args);
