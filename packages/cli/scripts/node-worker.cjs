// Starts a worker thread of the bundled command.
require("./launch.cjs").serveThread();

// Optimising code that is merely warm takes more of a job's time than it saves. The setting is the whole process's, and
// comes this late because V8 refuses code caches once a flag has changed.
require("node:v8").setFlagsFromString(
  "--interrupt-budget=500000 --no-turbo-escape --max-inlined-bytecode-size-cumulative=250 --semi-space-growth-factor=1",
);
