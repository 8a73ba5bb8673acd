import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { python } from "../../../tools/testing/index.js";

export const bin = fileURLToPath(new URL("../bin/cubes.js", import.meta.url));

/** Gives a function that runs the command in `cwd`. Arguments are split at spaces unless they are given as a list. */
export const cubesIn =
  (cwd, env = {}) =>
  (line, ...more) => {
    const args = [...line.split(" ").filter(Boolean), ...more];
    const { status, stdout, stderr } = spawnSync("node", [bin, ...args], {
      cwd,
      encoding: "utf8",
      env: { ...process.env, ...env },
    });
    return { status, stdout, stderr };
  };

/** Has netcdf-c write `tas` = offset + day + latitude / 100 on a global grid. Each file is { path, days, step, … }. */
export function writeSeries(...files) {
  python(
    `import netCDF4, numpy as np
for f in input:
    step = f.get("step", 30)
    lat, lon = np.arange(-90 + step / 2, 90, step), np.arange(step / 2, 360, step)
    with netCDF4.Dataset(f["path"], "w") as ds:
        ds.setncatts(f.get("attributes", {}))
        for name, units, values in [("time", "days since 2000-01-01", f["days"]), ("latitude", "degrees_north", lat), ("longitude", "degrees_east", lon)]:
            ds.createDimension(name, len(values))
            (v := ds.createVariable(name, "f8", name)).setncatts({"standard_name": name, "units": units})
            v[:] = values
        (v := ds.createVariable("tas", "f4", ("time", "latitude", "longitude"), zlib=f.get("zlib", False))).setncatts({"standard_name": "air_temperature", "units": "K"})
        v[:] = f.get("offset", 0) + np.array(f["days"])[:, None, None] + lat[:, None] / 100 + 0 * lon`,
    files,
  );
}

/** A variable as netcdf-c reads it. */
export const readVariable = (path, name = "tas") =>
  python("import netCDF4\nprint(json.dumps(netCDF4.Dataset(input[0])[input[1]][...].tolist()))", [path, name]);
