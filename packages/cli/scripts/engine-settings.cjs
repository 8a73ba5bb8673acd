// Settings of the whole process for the bundled command. V8 refuses code caches while its flags differ from the defaults.

/** Each flag stands with the last major version that is known to have it, since others print an error. */
function set(lastVersion, flags) {
  if (Number.parseInt(process.versions.v8, 10) <= lastVersion) require("node:v8").setFlagsFromString(flags);
}

/** Keeps the space for new objects from growing by 30 MB. V8 undoes this whenever a thread starts. */
exports.holdYoungSpace = () => set(13, "--semi-space-growth-factor=1");

const VERY_MANY_FILES = 3000;

/** For large jobs, once a thread has started. The number of input files may be unknown. */
exports.tuneForThreads = (inputCount) => {
  // Optimising code that is merely warm takes more of a job's time than it saves.
  set(11, "--interrupt-budget=500000 --no-turbo-escape --max-inlined-bytecode-size-cumulative=250");
  // Left to itself, V8 lets the garbage of many headers grow to several times what is in use.
  if (inputCount !== 1) set(13, "--heap-growing-percent=30");
  // Headers then outweigh data. This holds a sixth less memory, and takes a sixth longer.
  if (inputCount >= VERY_MANY_FILES) set(13, "--optimize-for-size");
  exports.holdYoungSpace();
};

/**
 * glibc gives freed memory back to the system unless it has seen a larger block freed, and taking it again costs a page
 * fault for every 4 kB. This frees such a block, untouched, by sending it to a closed port.
 */
exports.keepFreedMemory = () => {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [new ArrayBuffer(24e6)]);
};
