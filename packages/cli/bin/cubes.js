#!/usr/bin/env node
const args = process.argv.slice(2);
// Plugins must share the installed @cubes/core, so they rule out the bundle, as do the commands that it leaves out.
const unbundled = args.some((word) => /^(plot|run|worker|--plugin|--cluster)(=|$)/.test(word));
if (unbundled) import("../dist/main.js").then(({ main }) => main(args));
else require("../dist/bundle/start.cjs").runCommand(args);
