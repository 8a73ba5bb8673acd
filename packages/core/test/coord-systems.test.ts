import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import {
  coordSystemFromCf,
  coordSystemsEqual,
  coordSystemToCf,
  geogCS,
  lambertConformal,
  mercator,
  rotatedGeogCS,
} from "../src/coord-systems/index.js";
import { DimCoord, Unit } from "../src/index.js";
import { pointTransform } from "../src/projections/index.js";

const origin = { latitude_of_projection_origin: 50, longitude_of_projection_origin: 10 };
const cone = {
  latitude_of_projection_origin: 50,
  longitude_of_central_meridian: 10,
  standard_parallel: Float64Array.of(40, 60),
};
const mappings = Object.entries({
  albers_conical_equal_area: cone,
  azimuthal_equidistant: origin,
  geostationary: {
    ...origin,
    latitude_of_projection_origin: 0,
    perspective_point_height: 3.5e7,
    sweep_angle_axis: "x",
  },
  lambert_azimuthal_equal_area: origin,
  lambert_conformal_conic: cone,
  lambert_cylindrical_equal_area: { longitude_of_central_meridian: 10, standard_parallel: 30 },
  mercator: { longitude_of_projection_origin: 10, standard_parallel: 30 },
  orthographic: origin,
  polar_stereographic: {
    latitude_of_projection_origin: 90,
    straight_vertical_longitude_from_pole: 10,
    standard_parallel: 60,
  },
  sinusoidal: { longitude_of_projection_origin: 10 },
  stereographic: { ...origin, scale_factor_at_projection_origin: 0.9 },
  transverse_mercator: {
    latitude_of_projection_origin: 50,
    longitude_of_central_meridian: 10,
    scale_factor_at_central_meridian: 0.9,
  },
  vertical_perspective: { ...origin, perspective_point_height: 3.5e7 },
}).map(([name, parameters]) => ({
  grid_mapping_name: name,
  ...parameters,
  false_easting: 1000,
  false_northing: -2000,
  earth_radius: 6371229,
}));

it.each(mappings)("writes $grid_mapping_name as it was read", (attributes) => {
  const described = { ...attributes, crs_wkt: "PROJCRS[]", long_name: "grid" };
  expect(coordSystemFromCf(described).gridMappingName).toBe(attributes.grid_mapping_name);
  expect(coordSystemToCf(coordSystemFromCf(described))).toMatchObject(described);
  expect(coordSystemsEqual(coordSystemFromCf(described), coordSystemFromCf(attributes))).toBe(true);
  expect(coordSystemsEqual(coordSystemFromCf(described), coordSystemFromCf({ ...attributes, false_easting: 1 }))).toBe(
    false,
  );
});

describeWith(["python:pyproj"], "CF attributes against pyproj", () => {
  it("mean the same place", () => {
    const written = mappings.map((attributes) => coordSystemToCf(coordSystemFromCf(attributes)));
    const expected = python(
      "import pyproj\nprint(json.dumps([pyproj.Proj(pyproj.CRS.from_cf(cf))(20, 45) for cf in input]))",
      written.map((cf) =>
        cf.standard_parallel?.length ? { ...cf, standard_parallel: [...cf.standard_parallel] } : cf,
      ),
    );
    mappings.forEach((attributes, i) => {
      const { x, y } = pointTransform(undefined, coordSystemFromCf(attributes), { toUnits: "m" })([20], [45]);
      expect([x[0], y[0]], attributes.grid_mapping_name).toEqual(expected[i].map((value) => expect.closeTo(value, 2)));
    });
  });
});

it("reads the forms that files use", () => {
  const read = (name, attributes) => coordSystemFromCf({ grid_mapping_name: name, ...attributes });
  expect(
    read("rotated_latitude_longitude", {
      grid_north_pole_latitude: Float32Array.of(37.5),
      grid_north_pole_longitude: "177.5",
    }),
  ).toEqual(rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 }));
  const satellite = { perspective_point_height: 1, longitude_of_projection_origin: 0 };
  expect(read("geostationary", { ...satellite, fixed_angle_axis: "Y" }).sweepAngleAxis).toBe("x");
  expect(read("rotated_mercator", { ...origin, scale_factor_at_projection_origin: 1 })).toMatchObject({
    gridMappingName: "oblique_mercator",
    azimuthOfCentralLine: 90,
  });
  expect(read("polar_stereographic", { longitude_of_projection_origin: 0, true_scale_lat: -60 })).toMatchObject({
    trueScaleLat: -60,
    centralLat: -90,
  });
  expect(read("lambert_conformal_conic", { longitude_of_central_meridian: 0, standard_parallel: 18 }).centralLat).toBe(
    18,
  );
  expect(read("latitude_longitude", {})).toBeUndefined();
  expect(
    read("latitude_longitude", { crs_wkt: 'GEOGCS["WGS 84",DATUM["x",SPHEROID["WGS 84",6378137,298.257223563]]]' })
      .semiMinorAxis,
  ).toBeCloseTo(6356752.314245, 5);
});

it.each([
  [{ grid_mapping_name: "house_projection", crs_wkt: "PROJCS[unfinished", width: Int16Array.of(3) }, "not known"],
  [{ grid_mapping_name: "constructor" }, "not known"],
  [{ crs_wkt: "x" }, "no grid_mapping_name"],
  [{ grid_mapping_name: "orthographic", ...origin, false_easting: "far" }, "false_easting"],
  [{ grid_mapping_name: "mercator", standard_parallel: 0 }, "no longitude_of_projection_origin"],
  [{ grid_mapping_name: "stereographic", ...origin }, "no standard_parallel or scale_factor"],
  [{ grid_mapping_name: "rotated_latitude_longitude", grid_north_pole_latitude: 40 }, "no grid_north_pole_longitude"],
  [{ grid_mapping_name: "lambert_conformal_conic", standard_parallel: "30 60" }, "no latitude_of_projection_origin"],
  [{ grid_mapping_name: "geostationary" }, "perspective_point_height"],
  [{ grid_mapping_name: "latitude_longitude", earth_radius: -1 }, "no sphere"],
])("keeps %j as it came", (attributes, reason) => {
  const system = coordSystemFromCf(attributes);
  expect(system.reason).toContain(reason);
  expect(coordSystemToCf(system)).toEqual(attributes);
  expect(coordSystemsEqual(system, coordSystemFromCf(attributes))).toBe(true);
});

it("keeps a grid in its place when its coordinates are in other units than its well-known text", () => {
  const crs_wkt =
    'PROJCS["zone 31",GEOGCS["x",DATUM["x",SPHEROID["x",6378137,298.257223563]],UNIT["degree",0.0174532925199433]],' +
    'PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",3],' +
    'PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],UNIT["metre",1]]';
  const eastingOf = (false_easting) =>
    coordSystemFromCf({ crs_wkt, false_easting }, { units: Unit.of("km") }).falseEasting;
  expect([eastingOf(500000), eastingOf(500)]).toEqual([500, 500]);

  const x = new DimCoord({ points: [500000], units: "m", coordSystem: coordSystemFromCf({ crs_wkt }) }).convertUnits(
    "km",
  );
  const { x: longitudes } = pointTransform(x.coordSystem, undefined, { fromUnits: "km" })(x.points.values, [0]);
  expect(longitudes[0]).toBeCloseTo(3, 9);
});

it("refuses parameters that are wrong or contradict each other", () => {
  expect(() => lambertConformal({ centralLatitude: 3 })).toThrow('no "centralLatitude"');
  expect(() => mercator({ standardParallel: 10, scaleFactorAtProjectionOrigin: 2 })).toThrow("not both");
  expect(() => geogCS({ semiMajorAxis: 6e6, semiMinorAxis: 5e6, inverseFlattening: 300 })).toThrow("flattening");
});
