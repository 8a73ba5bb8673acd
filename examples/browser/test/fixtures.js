// The same small forecast in each format: two times and two levels on an 8 by 8 patch of the South Pacific.
// Each quarter of a field is flat. The north-west is at the field's least value, the south-west 20 K above it, the
// north-east 40 K above it, and the south-east is missing.
import { join } from "node:path";
import { FormatRegistry, load, save } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import { pp } from "@cubes/pp";
import { python } from "../../../tools/testing/index.js";

export const NEEDS = ["chromium", "python:netCDF4", "python:eccodes", "python:h5py"];
export const MARKUP = `<img src=x onerror="document.title='ran'">`;

/** The least value at 06:00 on 500 hPa. It is 10 K more at 18:00, and 50 K more on 850 hPa. */
export const BASES = {
  "classic.nc": 100,
  "deflated.nc": 200,
  "scale-offset.nc": 300,
  "simple.grib1": 400,
  "ccsds.grib2": 500,
  "jpeg.grib2": 600,
  "png.grib2": 700,
  "forecast.pp": 100,
};

const SCRIPT = `
import os, eccodes, h5py, netCDF4, numpy as np
os.chdir(input["folder"])
lats, lons = np.arange(-45, -5, 5), np.arange(200, 240, 5)

def field(least):
    values = np.ma.masked_all((8, 8), "f4")
    values[4:, :4], values[:4, :4], values[4:, 4:] = least, least + 20, least + 40
    return values

def fields(name):
    return np.ma.stack([np.ma.stack([field(input["bases"].get(name, 100) + 10 * t + 50 * p) for p in (0, 1)]) for t in (0, 1)])

def coord(file, name, points, **attributes):
    file.createDimension(name, len(points))
    variable = file.createVariable(name, "f8", (name,))
    variable.setncatts(attributes)
    variable[:] = points

def grid(file):
    coord(file, "lat", lats, standard_name="latitude", units="degrees_north")
    coord(file, "lon", lons, standard_name="longitude", units="degrees_east")

def write_netcdf(name, format, **storage):
    with netCDF4.Dataset(name, "w", format=format) as file:
        coord(file, "time", [6, 18], standard_name="time", units="hours since 2024-02-29")
        coord(file, "pressure", [500, 850], long_name="pressure", units="hPa")
        grid(file)
        variable = file.createVariable("ta", "f4", tuple(file.dimensions), fill_value=-999, **storage)
        variable.setncatts({"standard_name": "air_temperature", "units": "K"})
        variable[:] = fields(name)

write_netcdf("classic.nc", "NETCDF3_CLASSIC")
write_netcdf("deflated.nc", "NETCDF4", zlib=True, shuffle=True, fletcher32=True, chunksizes=(1, 2, 5, 5))

write_netcdf("scale-offset.nc", "NETCDF4")
with h5py.File("scale-offset.nc", "a") as file:
    for dim, name in enumerate(["time", "pressure", "lat", "lon"]): file["ta"].dims[dim].detach_scale(file[name])
    del file["ta"]
    variable = file.create_dataset("ta", data=fields("scale-offset.nc").filled(-999).astype("i4"), scaleoffset=0)
    variable.attrs.update({"standard_name": "air_temperature", "units": "K", "_FillValue": np.int32(-999)})
    for dim, name in enumerate(["time", "pressure", "lat", "lon"]): variable.dims[dim].attach_scale(file[name])

for name, packing in [("simple.grib1", "simple"), ("ccsds.grib2", "ccsds"), ("jpeg.grib2", "jpeg"), ("png.grib2", "png")]:
    with open(name, "wb") as file:
        for t, p in np.ndindex(2, 2):
            message = eccodes.codes_grib_new_from_samples("regular_ll_pl_grib" + name[-1])
            for key, value in dict(
                dataDate=20240229, dataTime=0, step=6 + 12 * t, level=(500, 850)[p], Ni=8, Nj=8,
                latitudeOfFirstGridPointInDegrees=-10, latitudeOfLastGridPointInDegrees=-45,
                longitudeOfFirstGridPointInDegrees=200, longitudeOfLastGridPointInDegrees=235,
                iDirectionIncrementInDegrees=5, jDirectionIncrementInDegrees=5, bitmapPresent=1, bitsPerValue=16,
            ).items(): eccodes.codes_set(message, key, value)
            eccodes.codes_set_values(message, fields(name)[t, p, ::-1].filled(9999).astype("f8").ravel())
            eccodes.codes_set(message, "packingType", "grid_" + packing)
            assert eccodes.codes_get(message, "packingType") == "grid_" + packing
            eccodes.codes_write(message, file)

with netCDF4.Dataset("assorted.nc", "w") as file:
    coord(file, "time", [29, 59], standard_name="time", units="days since 2000-01-01", calendar="360_day")
    grid(file)
    file.createDimension("member", 2)
    members = file.createVariable("label", str, ("member",))
    members.long_name = "<b>run</b>"
    members[0], members[1] = "control", input["markup"]
    marked = file.createVariable("a", "f4", ("lon", "member", "lat"), fill_value=-999)
    marked.setncatts({"long_name": input["markup"], "comment": input["markup"], "coordinates": "label"})
    marked[:] = np.ma.stack([field(0), field(100)]).transpose(2, 0, 1)
    rain = file.createVariable("b", "f4", ("time", "lat", "lon"), fill_value=-999)
    rain.setncatts({"long_name": "rain", "units": "mm"})
    rain[:] = np.ma.stack([field(0), np.ma.masked_all((8, 8))])
    series = file.createVariable("c", "f8", ("time",))
    series.setncatts({"long_name": "series", "units": "m"})
    series[:] = [1.5, -2.25]
    single = file.createVariable("d", "f4", ())
    single.setncatts({"long_name": "single", "units": "Pa"})
    single[...] = 0.1

# Cubes of one name that do not combine: for an attribute, as duplicates, and for their kinds of level.
os.makedirs("runs/deeper")
for name, experiment in [("runs/a.nc", "control"), ("runs/deeper/b.nc", "warm"), ("twin.nc", "control")]:
    write_netcdf(name, "NETCDF3_CLASSIC")
    with netCDF4.Dataset(name, "a") as file: file.experiment = experiment
with open("levels.grib2", "wb") as file:
    for kind, level in [("isobaricInhPa", 500), ("heightAboveGround", 80), ("tropopause", 0)]:
        message = eccodes.codes_grib_new_from_samples("regular_ll_pl_grib2")
        for key, value in dict(typeOfLevel=kind, level=level).items(): eccodes.codes_set(message, key, value)
        eccodes.codes_write(message, file)
for name in ["login-page.nc", "runs/.DS_Store"]: open(name, "w").write("<!doctype html><html>Sign in</html>")

# The second cube has the later time alone of the first's two, and its levels in the other order.
write_netcdf("two-cubes.nc", "NETCDF3_CLASSIC")
with netCDF4.Dataset("two-cubes.nc", "a") as file:
    coord(file, "time2", [18, 30, 42], standard_name="time", units="hours since 2024-02-29")
    coord(file, "pressure2", [850, 500], long_name="pressure", units="hPa")
    file.createVariable("z", "f4", ("time2", "pressure2", "lat", "lon"))[:] = np.arange(384).reshape(3, 2, 8, 8)

with h5py.File("lzf.nc", "w") as file: file.create_dataset("flat", data=np.zeros((64, 64)), compression="lzf")

# The chunk of the second time is spoilt.
with h5py.File("deflated.nc") as file: chunk = file["ta"].id.get_chunk_info_by_coord((1, 0, 0, 0))
content = bytearray(open("deflated.nc", "rb").read())
content[chunk.byte_offset + 5] ^= 255
open("spoilt.nc", "wb").write(content)
`;

export async function writeFixtures(folder) {
  python(SCRIPT, { folder, bases: BASES, markup: MARKUP });
  const [cube] = await load(join(folder, "classic.nc"), undefined, { registry: new FormatRegistry([netcdf]) });
  await save(cube.with({ attributes: { STASH: "m01s16i203" } }), join(folder, "forecast.pp"), { format: pp });
}
