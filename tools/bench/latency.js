// @ts-check
// Times the mean of a Zarr store in MinIO, behind a local proxy that adds 50 ms to each request, against xarray with s3fs.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { loadCube } from "@cubes/core";
import { compute, reduce } from "@cubes/lazy";
import { minioProgram, startMinio, startProxy } from "../testing/servers.js";

const DELAY_MS = 50;
const command = fileURLToPath(new URL("../../packages/cli/bin/cubes.js", import.meta.url));
const python = join(process.env.CUBES_CONDA ?? join(homedir(), ".cache", "cubes"), "iris", "bin", "python");

/** Steps of a 1° grid in each chunk. */
const stores = { "260 kB": 1, "2 MB": 8 };

const MAKE = `
import sys, numpy as np, xarray as xr
steps = int(sys.argv[1])
values = np.round(280 + 10 * np.random.default_rng(0).standard_normal((steps, 181, 360), "float32"), 1)
time = ("time", np.arange(steps, dtype="float64"), {"units": "days since 2000-01-01", "standard_name": "time"})
data = xr.Dataset({"tas": (("time", "y", "x"), values, {"units": "K"})}, {"time": time})
for depth in sys.argv[2:]:
    data.to_zarr(f"s3://bench/{depth}.zarr", encoding={"tas": {"chunks": (int(depth), 181, 360)}})`;

const MEAN = `
import sys, xarray as xr
mean = xr.open_zarr(sys.argv[1], chunks={} if sys.argv[2] == "dask" else None).tas.mean("time").values
print(mean.mean(dtype="float64"))`;

export const canRaceLatency = () => existsSync(minioProgram) && existsSync(python);

/**
 * Prints a table, and says whether Cubes agreed with xarray and was no slower.
 * @param {string} folder
 * @param {number} runs
 * @param {number} scale
 */
export async function raceLatency(folder, runs, scale) {
  const minio = await startMinio("bench");
  const proxy = await startProxy(minio.endpoint, { delay: DELAY_MS });
  const output = join(folder, "out.nc");
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("AWS_")));

  /** @type {(endpoint: string, program: string, ...args: string[]) => Promise<{ seconds: number, printed: string }>} */
  async function run(endpoint, program, ...args) {
    const env = { ...inherited, ...minio.env, AWS_ENDPOINT_URL: endpoint, AWS_ENDPOINT_URL_S3: endpoint };
    const start = performance.now();
    const { stdout } = await promisify(execFile)(program, args, { env });
    return { seconds: (performance.now() - start) / 1000, printed: stdout };
  }

  /** @type {(program: string, ...args: string[]) => ReturnType<typeof run>} */
  async function median(program, ...args) {
    const all = [];
    for (let i = 0; i < runs; i++) all.push(await run(proxy.url, program, ...args));
    return all.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
  }

  try {
    await run(minio.endpoint, python, "-c", MAKE, `${Math.ceil(1000 * scale)}`, ...Object.values(stores).map(String));
    console.log(
      `\n| Mean from S3, ${DELAY_MS} ms away | Cubes (s) | xarray (s) | With dask (s) | Ratio to the fastest |`,
    );
    console.log("|---|---|---|---|---|");
    let isWithin = true;
    for (const [label, depth] of Object.entries(stores)) {
      const store = `s3://bench/${depth}.zarr`;
      const ours = await median(
        process.execPath,
        command,
        "collapse",
        store,
        "--over",
        "time",
        "--method",
        "mean",
        "-o",
        output,
      );
      const theirs = [
        await median(python, "-c", MEAN, store, "plain"),
        await median(python, "-c", MEAN, store, "dask"),
      ];
      const [mean] = (await compute(reduce((await loadCube(output)).data, "mean", { dtype: "float64" }))).values;
      const agrees = theirs.every(({ printed }) => Math.abs(Number(mean) / Number(printed) - 1) < 1e-5);
      const ratio = ours.seconds / Math.min(...theirs.map(({ seconds }) => seconds));
      isWithin &&= agrees && ratio <= 1;
      const times = [ours, ...theirs].map(({ seconds }) => seconds.toFixed(2));
      console.log(`| Chunks of ${label} | ${times.join(" | ")} | ${agrees ? ratio.toFixed(2) : "DIFFERS"} |`);
    }
    return isWithin;
  } finally {
    await Promise.all([proxy.stop(), minio.stop()]);
  }
}
