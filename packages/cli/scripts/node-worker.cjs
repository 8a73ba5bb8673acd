// Starts a worker thread of the bundled command.
require("./launch.cjs").serveThread();
require("./engine-settings.cjs").tuneForThreads();
