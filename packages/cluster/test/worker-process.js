import { startWorker } from "@cubes/cluster";

const { packages = [], ...options } = JSON.parse(process.argv[2]);
const modules = packages.map((name) => import.meta.resolve(`@cubes/${name}/kernels`));
await startWorker({ workers: 1, modules, stalledAfter: 2000, ...options });
console.log("ready");
