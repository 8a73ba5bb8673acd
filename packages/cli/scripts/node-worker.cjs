// Starts a worker thread of the bundled command.
require("./launch.cjs").serveThread();

// These settings are the whole process's, and come this late because V8 refuses code caches once a flag has changed.
const flags = [
  // Optimising code that is merely warm takes more of a job's time than it saves.
  "--interrupt-budget=500000 --no-turbo-escape --max-inlined-bytecode-size-cumulative=250",
  // Left to itself, V8 lets garbage grow to several times what is in use.
  "--semi-space-growth-factor=1 --heap-growing-percent=30",
];
require("node:v8").setFlagsFromString(flags.join(" "));
