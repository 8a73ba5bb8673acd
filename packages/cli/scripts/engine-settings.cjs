// Settings of V8 for the bundled command. They are the whole process's, and V8 refuses code caches while they differ from
// its defaults. Each stands with the last major version that is known to have it, since others print an error.
function set(lastVersion, flags) {
  if (Number.parseInt(process.versions.v8, 10) <= lastVersion) require("node:v8").setFlagsFromString(flags);
}

/** Keeps the space for new objects from growing by 30 MB. V8 undoes this whenever a thread starts. */
exports.holdYoungSpace = () => set(13, "--semi-space-growth-factor=1");

/** For large jobs, once a thread has started. */
exports.tuneForThreads = () => {
  // Optimising code that is merely warm takes more of a job's time than it saves.
  set(11, "--interrupt-budget=500000 --no-turbo-escape --max-inlined-bytecode-size-cumulative=250");
  // Left to itself, V8 lets garbage grow to several times what is in use.
  set(13, "--heap-growing-percent=30");
  exports.holdYoungSpace();
};
