// Starts a worker thread of the bundled command.
require("./launch.cjs").serveThread();

// Each setting stands with the last major version of V8 that is known to have it, since others print an error.
const settings = [
  // Optimising code that is merely warm takes more of a job's time than it saves.
  [11, "--interrupt-budget=500000 --no-turbo-escape --max-inlined-bytecode-size-cumulative=250"],
  // Left to itself, V8 lets garbage grow to several times what is in use.
  [13, "--semi-space-growth-factor=1 --heap-growing-percent=30"],
];

// They are the whole process's, and come this late because V8 refuses code caches once one has changed.
for (const [lastVersion, flags] of settings) {
  if (Number.parseInt(process.versions.v8, 10) <= lastVersion) require("node:v8").setFlagsFromString(flags);
}
