import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { coordSystemFromCf, coordSystemsEqual, coordSystemToCf } from "../src/coord-systems/index.js";
import { pointTransform } from "../src/projections/index.js";

// CUBES_EPSG=all sweeps every system, and prints the counts.
const isWhole = process.env.CUBES_EPSG === "all";
const SAMPLE = 120;
const TOLERANCE_METRES = 1;

/** One of each form that writers leave incomplete: poles, single parallels, grads, feet, web maps, skew grids. */
const located = [
  3413, 3031, 32661, 24200, 27572, 26191, 2263, 3857, 3002, 2056, 6933, 3408, 3035, 5070, 27700, 6794, 31281,
];
const refused = { 28992: "Stereographic", 2046: "Orientated", 29873: "skew grid", 5514: "Krovak" };

const sweep = `
import random, warnings, pyproj
from pyproj.database import get_codes
warnings.simplefilter("ignore")
codes = sorted(int(code) for code in get_codes("EPSG", "PROJECTED_CRS"))
if input["sample"]:
    codes = input["always"] + random.Random(1).sample(codes, input["sample"])
cases = []
for code in codes:
    crs = pyproj.CRS.from_epsg(code)
    west, south, east, north = crs.area_of_use.bounds
    east += 360 * (east < west)
    lons = [(west + (east - west) * part + 180) % 360 - 180 for part in (0.1, 0.5, 0.9)]
    lats = [south + (north - south) * part for part in (0.15, 0.5, 0.85)]
    case = dict(code=code, lons=lons, lats=lats, unit=crs.axis_info[0].unit_conversion_factor, forms={})
    try:
        case["xs"], case["ys"] = pyproj.Proj(crs)(lons, lats, errcheck=True)
    except pyproj.exceptions.ProjError:
        pass
    attributes = case["forms"]["pyproj"] = crs.to_cf()
    case["forms"]["WKT 2 alone"] = dict(crs_wkt=attributes["crs_wkt"])
    try:
        old = crs.to_wkt("WKT1_GDAL")
    except pyproj.exceptions.CRSError:
        old = None
    # Version 1 cannot say that a projection is of a sphere in place of the ellipsoid.
    is_lossy = "(Spherical)" in crs.coordinate_operation.method_name and crs.ellipsoid.inverse_flattening
    if old and not is_lossy:
        case["forms"]["rioxarray"] = {**attributes, "crs_wkt": old, "spatial_ref": old}
        case["forms"]["WKT 1 alone"] = dict(spatial_ref=old)
    cases.append(case)
print(json.dumps(cases))`;

/** The greatest distance from PROJ's answer, in metres, either way. */
function errorOf(system, { lons, lats, xs, ys, unit }) {
  const units = `${unit} m`;
  const forward = pointTransform(undefined, system, { toUnits: units })(lons, lats);
  const back = pointTransform(system, undefined, { fromUnits: units })(xs, ys);
  const errors = lons.flatMap((lon, i) => {
    const east = (((back.x[i] - lon + 540) % 360) - 180) * Math.cos((lats[i] * Math.PI) / 180);
    return [
      unit * Math.hypot(forward.x[i] - xs[i], forward.y[i] - ys[i]),
      111e3 * Math.hypot(east, back.y[i] - lats[i]),
    ];
  });
  return Math.max(...errors);
}

describeWith(["conda:iris"], "EPSG's projected systems", () => {
  it("are where PROJ puts them, or are refused by name", { timeout: isWhole ? 900_000 : 60_000 }, () => {
    const always = [...located, ...Object.keys(refused).map(Number)];
    const cases = python(sweep, { always, sample: isWhole ? 0 : SAMPLE }, { environment: "iris" });
    const [wrong, counts] = [[], {}];
    for (const each of cases) {
      for (const [form, attributes] of Object.entries(each.forms)) {
        const system = coordSystemFromCf(attributes);
        const isRefused = system.gridMappingName === "unknown";
        const label = `EPSG:${each.code} from ${form}`;
        if (located.includes(each.code)) expect(system.reason, label).toBeUndefined();
        if (each.code in refused) expect(system.reason, label).toContain(refused[each.code]);
        if (isRefused) expect(system.reason, label).toMatch(/projection, ".+"|skew grid|axes run/);
        else expect(coordSystemsEqual(coordSystemFromCf(coordSystemToCf(system)), system), label).toBe(true);
        const error = isRefused || !each.xs ? 0 : errorOf(system, each);
        if (!(error <= TOLERANCE_METRES)) wrong.push(`${label}, ${system.gridMappingName}: ${error} m`);
        const outcome = `${form}: ${isRefused ? "refused" : each.xs ? "located" : "PROJ cannot tell"}`;
        counts[outcome] = (counts[outcome] ?? 0) + 1;
      }
    }
    if (isWhole) console.log(cases.length, "systems", counts);
    expect(wrong).toEqual([]);
  });
});
