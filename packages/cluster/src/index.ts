export type { ClusterAddress } from "./connection.js";
export { type ClusterExecutorOptions, clusterExecutor } from "./executor.js";
export { type ClusterWorker, type ClusterWorkerOptions, startWorker } from "./worker.js";
