"""Synthetic inputs for analyses.js, stored as their real counterparts are. Usage: analysis-inputs.py FOLDER NAME"""
import os
import sys

import eccodes as ec, netCDF4, numpy as np, xarray as xr

rng = np.random.default_rng(0)
DEFLATE = dict(zlib=True, complevel=1, shuffle=True)


def field(day, lat, lon):
    y, x = np.radians(lat), np.radians(lon)
    v = 250 + 45 * np.cos(y) + 8 * np.sin(y) * np.cos(day / 58.13) + 4 * np.sin(5 * x + day / 3) * np.cos(3 * y)
    return (np.round((v + rng.normal(0, .2, v.shape)) * 128) / 128).astype("f4")


def add(ds, name, dims, values=None, dtype="f8", storage={}, **attributes):
    (v := ds.createVariable(name, dtype, dims, **storage)).setncatts(attributes)
    if values is not None:
        v[:] = values
    return v


def start(path, times, lat=None, lon=None, fmt="NETCDF4"):
    ds = netCDF4.Dataset(path, "w", format=fmt)
    ds.Conventions = "CF-1.8"
    for name, standard, units, values in [("time", "time", "days since 2000-01-01", times),
                                          ("lat", "latitude", "degrees_north", lat), ("lon", "longitude", "degrees_east", lon)]:
        if values is not None:
            ds.createDimension(name, None if name == "time" else len(values))
            add(ds, name, name, values, standard_name=standard, units=units)
    return ds


def daily(path):
    """As a climate model's: 20 years, deflated a day at a time."""
    days, lat, lon = np.arange(7305) + .5, np.arange(-89, 90, 2.), np.arange(1, 360, 2.)
    with start(path, days, lat, lon) as ds:
        for name in ("tas", "ts"):
            v = add(ds, name, ("time", "lat", "lon"), None, "f4", dict(DEFLATE, fill_value=1e20, chunksizes=(1, 90, 180)), units="K")
            for i in range(0, 7305, 487):
                v[i:i + 487] = field(days[i:i + 487, None, None], lat[:, None], lon)


def winds(path):
    """As a reanalysis download: packed shorts in interleaved records, north to south."""
    lat, lon = np.linspace(90, -90, 721), np.arange(1440) / 4
    with start(path, np.arange(120) / 24, lat, lon, "NETCDF3_64BIT_OFFSET") as ds:
        u, v = (add(ds, name, ("time", "lat", "lon"), None, "i2", dict(fill_value=-32767), units="m s-1", scale_factor=.002, add_offset=1.) for name in "uv")
        for i in range(120):
            u[i], v[i] = field(i, lat[:, None], lon) - 275, 280 - field(i + 200, lat[:, None], lon)


def ocean(path):
    """A curvilinear global grid with its pole in Greenland, and land missing."""
    def true(y, x):
        y, x, tilt = np.radians(y), np.radians(x), np.radians(15)
        a, b, c = np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y) + 0 * x
        a, c = a * np.cos(tilt) + c * np.sin(tilt), c * np.cos(tilt) - a * np.sin(tilt)
        return np.degrees(np.arcsin(c.clip(-1, 1))), (np.degrees(np.arctan2(b, a)) - 40) % 360
    y, x = np.arange(-89.75, 90, .5)[:, None], np.arange(.25, 360, .5)
    lat, lon = true(y, x)
    corners = true(y[..., None] + np.array([-.25, -.25, .25, .25]), x[:, None] + np.array([-.25, .25, .25, -.25]))
    land = np.sin(np.radians(3 * lon)) * np.cos(np.radians(4 * lat)) > .35
    with start(path, np.arange(360) * 30.) as ds:
        for name, size in dict(j=360, i=720, corner=4).items():
            ds.createDimension(name, size)
        for name, units, points, bounds in [("latitude", "degrees_north", lat, corners[0]), ("longitude", "degrees_east", lon, corners[1])]:
            add(ds, name, ("j", "i"), points, standard_name=name, units=units, bounds=name + "_bnds")
            add(ds, name + "_bnds", ("j", "i", "corner"), bounds)
        v = add(ds, "tos", ("time", "j", "i"), None, "f4", dict(DEFLATE, fill_value=1e20, chunksizes=(1, 360, 720)), units="K", coordinates="latitude longitude")
        for i in range(360):
            v[i] = np.ma.array(field(i * 30, lat, lon), mask=land)


def levels(path):
    """Temperature and pressure on 60 terrain-following levels, top first."""
    lat, lon = np.arange(-89.5, 90), np.arange(.5, 360)
    with start(path, np.arange(24) / 4, lat, lon) as ds:
        ds.createDimension("height", 60)
        add(ds, "height", "height", np.arange(1, 61), standard_name="height", long_name="generalized_height", axis="Z")
        dims, sigma = ("time", "height", "lat", "lon"), np.linspace(.02, .995, 60)[:, None, None]
        ta, p = add(ds, "ta", dims, None, "f4", standard_name="air_temperature", units="K"), add(ds, "pres", dims, None, "f4", standard_name="air_pressure", units="Pa")
        for i in range(24):
            surface = field(i, lat[:, None], lon)
            ta[i], p[i] = surface * sigma ** .1, sigma * (98000 + 50 * (surface - 275))


def grib(packing, count):
    def write(path):
        lat, lon = np.linspace(90, -90, 721), np.arange(1440) / 4
        with open(path, "wb") as f:
            for step in range(count):
                h = ec.codes_grib_new_from_samples("regular_ll_sfc_grib2")
                for key, value in dict(paramId=167, stepUnits=1, step=step, Ni=1440, Nj=721, bitsPerValue=12, latitudeOfFirstGridPointInDegrees=90,
                                       latitudeOfLastGridPointInDegrees=-90, longitudeOfFirstGridPointInDegrees=0, longitudeOfLastGridPointInDegrees=359.75,
                                       iDirectionIncrementInDegrees=.25, jDirectionIncrementInDegrees=.25).items():
                    ec.codes_set(h, key, value)
                ec.codes_set_values(h, field(step, lat[:, None], lon).astype("f8").ravel())
                ec.codes_set(h, "packingType", packing)
                ec.codes_write(h, f)
                ec.codes_release(h)
    return write


def store(path):
    with xr.open_dataset(make(os.path.dirname(path), "daily.nc"), chunks={"time": 120}) as ds:
        ds.tas.encoding = {}
        ds[["tas"]].to_zarr(path, mode="w")


WRITERS = {
    "daily.nc": daily,
    "winds.nc": winds,
    "ocean.nc": ocean,
    "levels.nc": levels,
    "daily.zarr": store,
    "jpeg.grib2": grib("grid_jpeg", 24),
    "complex.grib2": grib("grid_complex_spatial_differencing", 96),
}


def make(folder, name):
    path = os.path.join(folder, name)
    if not os.path.exists(path):
        WRITERS[name](path + ".new")
        os.rename(path + ".new", path)
    return path


if __name__ == "__main__":
    make(*sys.argv[1:])
