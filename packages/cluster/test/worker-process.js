import { startWorker } from "@cubes/cluster";

await startWorker({ workers: 1, modules: [], stalledAfter: 2000, ...JSON.parse(process.argv[2]) });
console.log("ready");
