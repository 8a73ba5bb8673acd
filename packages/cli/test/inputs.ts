// The files that the verbs' examples name, written by netcdf-c.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { python } from "../../../tools/testing/index.js";

const SCRIPT = `import netCDF4, numpy as np, os
os.chdir(input)
rng = np.random.default_rng(0)
def write(path, variables, days=None, levels=None, grid=True, **attributes):
    axes = [("time", "time", "days since 2001-01-01", days), ("plev", "air_pressure", "Pa", levels),
            ("lat", "latitude", "degrees_north", np.arange(-75, 90, 30.) if grid else None),
            ("lon", "longitude", "degrees_east", np.arange(15, 360, 30.) if grid else None)]
    axes = [axis for axis in axes if axis[3] is not None]
    with netCDF4.Dataset(path, "w") as ds:
        ds.setncatts(attributes)
        for name, standard, units, values in axes:
            ds.createDimension(name, len(values))
            (v := ds.createVariable(name, "f8", name)).setncatts({"standard_name": standard, "units": units})
            v[:] = values
        for name, (standard, units, values) in variables.items():
            (v := ds.createVariable(name, "f4", [axis[0] for axis in axes])).setncatts({"standard_name": standard, "units": units})
            v[:] = values(rng.normal(size=v.shape))
days, tas = np.arange(730) + .5, {"tas": ("air_temperature", "K", lambda noise: 280 + noise)}
write("tas.nc", tas, days, history="made")
write("member2.nc", tas, days, history="made")
write("historical.nc", tas, days[:365], experiment_id="historical")
write("scenario.nc", tas, days[365:], experiment_id="ssp245")
write("levels.nc", tas, days[:2], [100000, 85000, 70000, 50000])
write("index.nc", tas, days, grid=False)
write("wind.nc", {"u": ("eastward_wind", "m s-1", abs), "v": ("northward_wind", "m s-1", abs)}, days[:3])
write("rain.nc", {"rain": ("precipitation_amount", "kg m-2", abs)}, days[:9])
write("total.nc", {"tp": ("precipitation_amount", "kg m-2", lambda noise: abs(noise).cumsum(0))}, days[:9])
write("land.nc", {"land": ("land_area_fraction", "1", lambda noise: noise > 0)})`;

const ring = [
  [-20, 30],
  [40, 30],
  [40, 70],
  [-20, 70],
  [-20, 30],
];
const europe = { type: "Feature", properties: { name: "Europe" }, geometry: { type: "Polygon", coordinates: [ring] } };

const TEXTS = {
  "stations.csv": "name,latitude,longitude,rain\nNorth,63.4,10.4,1\nSouth,-33.9,151.2,2\nWest,41.9,-87.6,3\n",
  "regions.geojson": JSON.stringify({ type: "FeatureCollection", features: [europe] }),
  "recipe.yaml": "steps:\n  - operator: read.read_cubes\n  - operator: write.write_cube_to_nc\n",
};

export function writeInputs(folder) {
  python(SCRIPT, folder);
  for (const [name, text] of Object.entries(TEXTS)) writeFileSync(join(folder, name), text);
}
