// Starts a worker thread of the bundled command.
require("./launch.cjs").serveThread();
const inputCount = require("node:worker_threads").getEnvironmentData("@cubes/cli input count");
require("./engine-settings.cjs").tuneForThreads(inputCount);
