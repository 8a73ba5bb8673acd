#!/usr/bin/env node
const args = process.argv.slice(2);
// Plugins must share the installed @cubes/core, so they rule out the bundle, as do the commands that it leaves out.
const unbundled = args.some((word) => /^(plot|run|worker|--plugin|--cluster)(=|$)/.test(word));
if (!unbundled) require("../dist/bundle/early-thread.cjs")(args);
const loading = unbundled ? import("../dist/main.js") : require("../dist/bundle/launch.cjs").loadCommand();
loading.then(({ main }) => main(args));
