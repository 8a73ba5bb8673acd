#!/usr/bin/python3
"""tasks.py [TASK...]: everyday jobs, each as one `cubes` command, held against CDO's result. Run it from the project's root."""
import csv, io, json, os, shlex, subprocess, sys, tempfile
import cftime, netCDF4, numpy as np

BOX = "-20,40,30,70"
TASKS = {  # name: the cubes command (given -o out.nc, unless => says where its result is), CDO's
    "two-variables": ("convert day.nc --name u,v", "selname,u,v day.nc"),
    "steps": ("select tas.nc --index time=0:10", "seltimestep,1/10 tas.nc"),
    "winter-months": ("select tas.nc --where time.month=12..2", "selmon,12,1,2 tas.nc"),
    "season": ("select tas.nc --where time.season=jja", "selseason,JJA tas.nc"),
    "nearest-point": ("select tas.nc --near latitude=51.5,longitude=-0.12", "remapnn,lon=-0.12_lat=51.5 tas.nc"),
    "area-mean": ("collapse tas.nc --over area --method mean", "fldmean -setgridarea,area.nc tas.nc"),
    "units": ("convert tas.nc --units degC", "subc,273.15 tas.nc"),
    "rain-units": ("convert day.nc --name pr --units mm/day", "mulc,86400 -selname,pr day.nc"),
    "monthly-means": ("resample tas.nc --period P1M --method mean", "monmean tas.nc"),
    "yearly-maxima": ("resample tas.nc --period P1Y --method maximum", "yearmax tas.nc"),
    "seasonal-means": ("resample tas.nc --period season --method mean", "seasmean tas.nc"),
    "whole-seasons": ("resample tas.nc --period season --method mean --complete", "seltimestep,2/16 -seasmean tas.nc"),
    "frost-days": ("resample tas.nc --period P1Y --method count --below 273.15", "yearsum -ltc,273.15 tas.nc"),
    "climatology": ("climatology tas.nc --by month", "ymonmean tas.nc"),
    "anomaly": ("anomaly tas.nc --by month --base 2001..2002", "ymonsub tas.nc -ymonmean -selyear,2001/2002 tas.nc"),
    "running-mean": ("rolling tas.nc --window 31 --method mean", "runmean,31 tas.nc"),
    "trend": ("trend tas.nc --per day", "regres tas.nc"),
    "detrend": ("detrend tas.nc", "detrend tas.nc"),
    "wind-speed": ("calc day.nc --expr 'speed = sqrt(u*u + v*v)'", "expr,speed=sqrt(u*u+v*v) day.nc"),
    "difference": ("calc --with a=tas.nc --with b=member2.nc --expr 'bias = a - b'", "sub tas.nc member2.nc"),
    "mask-by-file": ("calc tas.nc --with land=land.nc --expr 'tas = where(land > 0.5, tas, missing)'", "ifthen -gtc,0.5 land.nc tas.nc"),
    "ensemble-mean": ("collapse tas.nc member2.nc member3.nc --stack realization --over realization --method mean", "ensmean tas.nc member2.nc member3.nc"),
    "correlation": ("correlate tas.nc --with member2.nc --over time", "timcor tas.nc member2.nc"),
    "levels": ("interpolate levels.nc --at air_pressure=92500,60000", "intlevel,92500,60000 levels.nc"),
    "regrid": ("regrid tas.nc --to target.nc", "remapbil,target.nc tas.nc"),
    "shape-mean": ("zones tas.nc --shapes box.geojson --method mean", f"fldmean -sellonlatbox,{BOX} tas.nc"),
    "deaccumulate": ("deaccumulate total.nc", "seltimestep,2/1461 -mulc,86400 -selname,pr day.nc"),
    "partial-cells": ("zones tas.nc --shapes off-edges.geojson --method mean", "remapcon,off-edges.txt tas.nc"),
    "stations": ("select tas.nc --points stations.csv", "remapnn,stations.txt tas.nc"),
    "standardised": ("anomaly tas.nc --by month --standardise", "ymondiv -ymonsub tas.nc -ymonmean tas.nc -ymonstd1 tas.nc"),
    "base-period": ("anomaly tas.nc --base 2001..2002", "sub tas.nc -timmean -selyear,2001/2002 tas.nc"),
    "regression": ("regress tas.nc --on index.nc", "div -timcovar tas.nc -enlarge,tas.nc index.nc -timvar -enlarge,tas.nc index.nc"),
    "lagged": ("correlate tas.nc --with member2.nc --over time --lag 30",  # the first input follows the second by 30 steps
               "timcor -seltimestep,31/1461 tas.nc -seltimestep,1/1431 member2.nc"),
    "mixed-calendars": ("collapse 360_day.nc noleap.nc standard.nc --stack model --align month --over model --method mean",
                        "ensmean 360_day.nc noleap.nc standard.nc"),
    "model-less-reanalysis": ("calc --with a=noleap.nc --with b=firsts.nc --align month --expr 'bias = a - b'", "sub noleap.nc firsts.nc"),
    "months-dated-first": ("resample firsts.nc --period P1Y --method mean --weights time", "yearmonmean standard.nc"),
    "months-dated-last": ("resample ends.nc --period P1Y --method mean --weights time", "yearmonmean standard.nc"),
    "ocean-point": ("select ocean.nc --near latitude=41,longitude=-31", "remapnn,lon=-31_lat=41 ocean.nc"),
    "ocean-bilinear": ("regrid ocean.nc --to target.nc --scheme linear", "remapbil,target.nc ocean.nc"),
    "chain": (f"select tas.nc --region={BOX} then anomaly --by month then collapse --over area --method mean then rolling --window 5 --method mean",
              f"runmean,5 -fldmean -sellonlatbox,{BOX} -ymonsub tas.nc -ymonmean tas.nc"),
    "printed-series": ("collapse tas.nc --over area --method mean then resample --period P1Y --method mean => stdout", "yearmean -fldmean -setgridarea,area.nc tas.nc"),
    "file-for-each-year": ("convert tas.nc -o 'out_{year}.nc' => out_2003.nc", "selyear,2003 tas.nc"),
    "region-and-mask": (f"select tas.nc --region={BOX} then calc --with land=land.nc --expr 'tas = where(land > 0.5, tas, missing)'",
                        f"sellonlatbox,{BOX} -ifthen -gtc,0.5 land.nc tas.nc"),
    "years-then-regression": ("select tas.nc --where time=2002..2003 then regress --on index.nc",
                              "div -timcovar -selyear,2002/2003 tas.nc -enlarge,tas.nc -selyear,2002/2003 index.nc -timvar -enlarge,tas.nc -selyear,2002/2003 index.nc"),
    "selected-difference": (f"calc --with a=tas.nc --with b=member2.nc --where time.season=djf --region={BOX} --expr 'd = a - b'",
                            f"sellonlatbox,{BOX} -selseason,DJF -sub tas.nc member2.nc"),
    "late-selection": ("anomaly tas.nc --by month then select --where time=2003 then resample --period month --method maximum",
                       "monmax -selyear,2003 -ymonsub tas.nc -ymonmean tas.nc"),
    "late-flags": ("anomaly tas.nc --by season then collapse --where time=2003 --over time --method standard_deviation",
                   "timstd1 -selyear,2003 -yseassub tas.nc -yseasmean tas.nc"),
    "split-anomaly": ("anomaly tas.nc --by month -o 'a_{year}-{month}.nc' => a_2002-03.nc", "selmon,3 -selyear,2002 -ymonsub tas.nc -ymonmean tas.nc"),
    "split-members": ("convert tas.nc member2.nc --stack member then resample --period P1Y --method mean -o 'm/{member}/t.nc' => m/member2/t.nc", "yearmean member2.nc"),
    "wet-days": ("calc day.nc --expr 'wet = pr > 1 mm/day' then resample --period P1Y --method sum", "yearsum -gtc,1 -mulc,86400 -selname,pr day.nc"),
    "degree-days": ("calc tas.nc --expr 'heat = max(0, 15.5 - convert(tas, \"degC\"))' then resample --period year --method sum",
                    "yearsum -expr,heat=max(0,288.65-tas) tas.nc"),
    "with-coordinates": ("calc tas.nc --expr 'x = where(latitude > 0 and lon < 90, tas * cos(lat), 0)'",
                         "mul tas.nc -expr,x=(clat(land)>0)*(clon(land)<90)*cos(rad(clat(land)))+0*land land.nc"),
    "ensemble-spread": ("select tas.nc member2.nc member3.nc --where time=2001 --stack realization then collapse --over realization --method stddev",
                        "ensstd1 -selyear,2001 tas.nc -selyear,2001 member2.nc -selyear,2001 member3.nc"),
    "pattern-correlation": ("correlate tas.nc --with member2.nc --over area => stdout", "fldcor -setgridarea,area.nc tas.nc -setgridarea,area.nc member2.nc"),
    "error": ("score tas.nc --against member2.nc --method rmse", "sqrt -timmean -sqr -sub tas.nc member2.nc"),
    "global-trend": ("collapse tas.nc --over area --method mean then trend --per day => stdout", "regres -fldmean -setgridarea,area.nc tas.nc"),
    "warm-days": ("anomaly tas.nc --by month then calc --expr 'warm = tas > 2 degC' then collapse --over time --method sum", "timsum -gtc,2 -ymonsub tas.nc -ymonmean tas.nc"),
    "station-normals": ("select tas.nc --points stations.csv then climatology --by month => stdout", "ymonmean -remapnn,stations.txt tas.nc"),
    "linear-stations": ("interpolate tas.nc --points stations.csv", "remapbil,stations.txt tas.nc"),
    "point-map": ("select tas.nc --near lat=45,lon=15 then correlate --with member2.nc", "timcor -enlarge,tas.nc -remapnn,lon=15_lat=45 tas.nc member2.nc"),
    "one-time": ("interpolate tas.nc --at time=2001-03-01T18:00", "inttime,2001-03-01,18:00:00 -seltimestep,60,61 tas.nc"),
    "shifted": ("set tas.nc --shift P10D then select --where time=2002-01", "selmon,1 -selyear,2002 -shifttime,10days tas.nc"),
    "regrid-then-zones": ("regrid tas.nc --to 10x10 --scheme areaWeighted then zones --shapes box.geojson then anomaly then rolling --window 3 => stdout",
                          f"runmean,3 -sub -fldmean -sellonlatbox,{BOX} tas.nc -timmean -fldmean -sellonlatbox,{BOX} tas.nc"),
    "running-total": ("select day.nc --name pr --index time=0:30 then accumulate", "timcumsum -seltimestep,1/30 -selname,pr day.nc"),
}


def write(path, variables, days=None, lat=np.arange(-85, 90, 10.), lon=np.arange(5, 360, 10.), levels=None, calendar=None, bounds=None):
    axes = [("time", "time", "days since 2001-01-01", days), ("plev", "air_pressure", "Pa", levels),
            ("lat", "latitude", "degrees_north", lat), ("lon", "longitude", "degrees_east", lon)]
    axes = [axis for axis in axes if axis[3] is not None]
    with netCDF4.Dataset(path, "w") as ds:
        for name, standard, units, values in axes:
            ds.createDimension(name, len(values))
            (v := ds.createVariable(name, "f8", name)).setncatts({"standard_name": standard, "units": units})
            v[:] = values
        if calendar:
            ds["time"].calendar = calendar
        if bounds is not None:
            ds.createDimension("ends", 2)
            ds["time"].bounds, ds.createVariable("time_bounds", "f8", ("time", "ends"))[:] = "time_bounds", bounds
        for name, (standard, units, values) in variables.items():
            (v := ds.createVariable(name, "f8", [axis[0] for axis in axes])).setncatts({"standard_name": standard, "units": units})
            v[:] = values


def make_inputs():
    rng, days = np.random.default_rng(0), np.arange(1461) + .5
    t, y = days[:, None, None], np.radians(np.arange(-85, 90, 10.))[:, None]
    noise = lambda: rng.normal(size=(1461, 18, 36))
    tas = lambda: {"tas": ("air_temperature", "K", 250 + 45 * np.cos(y) - 12 * np.sin(y) * np.cos(t / 58.13) + t / 900 + noise())}
    for name in ("tas.nc", "member2.nc", "member3.nc"):
        write(name, tas(), days)
    rain = np.abs(noise()) * 3e-5
    write("day.nc", {"u": ("eastward_wind", "m s-1", 5 * noise()), "v": ("northward_wind", "m s-1", 5 * noise()),
                     "pr": ("precipitation_flux", "kg m-2 s-1", rain)}, days)
    write("total.nc", {"tp": ("precipitation_amount", "kg m-2", np.cumsum(rain * 86400, 0))}, days)
    write("area.nc", {"area": ("cell_area", "m2", np.cos(y) + np.zeros(36))})  # CDO's own cells have great circles for sides
    write("land.nc", {"land": ("land_area_fraction", "1", rng.random((18, 36)))})
    write("levels.nc", {"ta": ("air_temperature", "K", 250 + 9 * noise()[:8].reshape(2, 4, 18, 36))}, days[:2], levels=[100000, 85000, 70000, 50000])
    write("target.nc", {"land": ("land_area_fraction", "1", 0)}, lat=np.arange(31, 60, 4.), lon=np.arange(-18, 30, 4.))
    write("index.nc", {"index": ("air_temperature_anomaly", "K", np.cos(days / 58.13) + rng.normal(size=1461))}, days, None, None)
    for calendar in ("360_day", "noleap", "standard"):
        edges = cftime.date2num([cftime.datetime(2001 + i // 12, i % 12 + 1, 1, calendar=calendar) for i in range(49)], "days since 2001-01-01", calendar)
        months, bounds = {"tas": ("air_temperature", "K", 280 + 9 * noise()[:48])}, np.stack([edges[:-1], edges[1:]], 1)
        write(f"{calendar}.nc", months, bounds.mean(1), calendar=calendar, bounds=bounds)
    write("firsts.nc", months, edges[:-1])  # standard.nc as a reanalysis dates it, and then as CESM does
    write("ends.nc", months, edges[1:], bounds=bounds)
    write_ocean("ocean.nc")
    write_box("box", -20, 40, 30, 70)
    write_box("off-edges", 3, 37, 33.5, 61)
    open("stations.csv", "w").write("name,latitude,longitude\nNorth,63.4,10.4\nSouth,-33.9,151.2\nWest,41.9,-87.6\n")
    open("stations.txt", "w").write("gridtype = unstructured\ngridsize = 3\nxvals = 10.4 151.2 -87.6\nyvals = 63.4 -33.9 41.9\n")


def write_box(name, west, east, south, north):
    """As a shape, and as a grid of one cell for CDO."""
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    json.dump({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": name},
              "geometry": {"type": "Polygon", "coordinates": [ring]}}]}, open(name + ".geojson", "w"))
    open(name + ".txt", "w").write(f"gridtype = lonlat\nxsize = 1\nysize = 1\nxvals = {(west + east) / 2}\nyvals = {(south + north) / 2}\n"
                                   f"xbounds = {west} {east}\nybounds = {south} {north}\n")


def write_ocean(path):
    """A skewed grid that only 2-D latitude and longitude describe."""
    j, i = np.mgrid[:70, :130]
    lat, lon = 10 + .8 * j + .1 * i, -60 + .9 * i - .2 * j
    with netCDF4.Dataset(path, "w") as ds:
        ds.createDimension("j", 70), ds.createDimension("i", 130)
        for name, units, values in [("latitude", "degrees_north", lat), ("longitude", "degrees_east", lon),
                                    ("sea_surface_temperature", "K", 300 - .4 * lat + 3 * np.sin(lon / 20))]:
            (v := ds.createVariable(name, "f8", ("j", "i"))).setncatts({"standard_name": name, "units": units})
            v[:] = values
        v.coordinates = "latitude longitude"


def values_of(path):
    """Those of every data variable, by name, in file order. A slope's error and p-value are ancillary variables."""
    with netCDF4.Dataset(path) as ds:
        parts = {word for v in ds.variables.values() for key in ("bounds", "climatology", "coordinates", "grid_mapping", "ancillary_variables")
                 for word in getattr(v, key, "").split()}
        names = sorted(set(ds.variables) - set(ds.dimensions) - parts - {"pvalue"})
        return np.concatenate([np.ma.filled(ds[name][:].astype("f8"), np.nan).ravel() for name in names])


def fault(ours, theirs):
    ours, redirected, output = ours.partition(" => ")
    subprocess.run(["cdo", "-s", "-O", "-L", *shlex.split(theirs), "want.nc"], check=True, capture_output=True)
    want = values_of("want.nc")
    run = subprocess.run([*CUBES, *shlex.split(ours), *([] if redirected else ["-o", "out.nc"])], capture_output=True, text=True)
    if run.returncode:
        return run.stderr.strip().split("\n")[0][:140]
    if output == "stdout":  # CSV on standard output: a header, and the values in the last column
        got = np.array([float(row[-1]) for row in list(csv.reader(io.StringIO(run.stdout)))[1:]])
    elif os.path.exists(output := output or "out.nc"):
        got = values_of(output)
        os.remove(output)
    else:
        return f"there is no {output}"
    if got.size != want.size:
        return f"{got.size} values, not {want.size}"
    if not np.allclose(got, want, rtol=0, atol=2e-3 * np.nanstd(want) + 2e-5 * np.nanmax(np.abs(want)), equal_nan=True):
        return f"values differ by up to {np.nanmax(np.abs(got - want)):.3g}"


def check(tasks):
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        make_inputs()
        faults = {name: fault(*tasks[name]) for name in sys.argv[1:] or tasks}
    failed = [print(f"FAIL {name}: {why}") for name, why in faults.items() if why]
    print(f"{len(faults) - len(failed)} passed, {len(failed)} failed")
    sys.exit(bool(failed))


CUBES = ["node", os.path.abspath("packages/cli/bin/cubes.js")]
if __name__ == "__main__":
    check(TASKS)
