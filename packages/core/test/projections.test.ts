import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import * as cs from "../src/coord-systems/index.js";
import { pointTransform } from "../src/projections/index.js";

const sphere = cs.geogCS({ semiMajorAxis: 6371229 });
const airy = cs.geogCS({ semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.91 });
const centre = (latitude, longitude) => ({
  latitudeOfProjectionOrigin: latitude,
  longitudeOfProjectionOrigin: longitude,
});
const origin = { falseEasting: 400000, falseNorthing: -100000 };
const height = 35785831;
const centres = [
  [52, 10],
  [0, 0],
  [-35, 170],
  [90, -30],
  [-90, 20],
];

// Each case: maker, parameters, the PROJ definition written out apart from ours, and a place near the middle.
const cases = [
  [
    cs.rotatedGeogCS,
    { gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 },
    "ob_tran +o_proj=longlat +o_lat_p=37.5 +lon_0=357.5",
    [0, 50],
  ],
  [
    cs.rotatedGeogCS,
    { gridNorthPoleLatitude: -20, gridNorthPoleLongitude: 40, northPoleGridLongitude: 25 },
    "ob_tran +o_proj=longlat +o_lat_p=-20 +o_lon_p=25 +lon_0=220",
    [0, 0],
  ],
  [
    cs.transverseMercator,
    { latitudeOfProjectionOrigin: 49, longitudeOfCentralMeridian: -2, scaleFactorAtCentralMeridian: 0.9996, ...origin },
    "tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +x_0=400000 +y_0=-100000",
    [-2, 49],
  ],
  [cs.transverseMercator, { longitudeOfCentralMeridian: 177 }, "tmerc +lon_0=177", [177, -10]],
  [cs.mercator, {}, "merc", [0, 0]],
  [
    cs.mercator,
    { longitudeOfProjectionOrigin: 200, standardParallel: 14, ...origin },
    "merc +lon_0=200 +lat_ts=14 +x_0=400000 +y_0=-100000",
    [200, 0],
  ],
  [cs.mercator, { scaleFactorAtProjectionOrigin: 1.2 }, "merc +k=1.2", [0, 0]],
  [
    cs.lambertCylindricalEqualArea,
    { longitudeOfCentralMeridian: 20, standardParallel: 30 },
    "cea +lon_0=20 +lat_ts=30",
    [20, 0],
  ],
  [cs.lambertCylindricalEqualArea, { scaleFactorAtProjectionOrigin: 0.8 }, "cea +k=0.8", [0, 0]],
  [
    cs.lambertConformal,
    { centralLat: 47.5, centralLon: 13, secantLatitudes: [49, 46], ...origin },
    "lcc +lat_0=47.5 +lon_0=13 +lat_1=49 +lat_2=46 +x_0=400000 +y_0=-100000",
    [13, 47],
  ],
  [
    cs.lambertConformal,
    { centralLat: 25, centralLon: 265, secantLatitudes: [25] },
    "lcc +lat_0=25 +lon_0=265 +lat_1=25",
    [265, 30],
  ],
  [
    cs.lambertConformal,
    { centralLat: 0, centralLon: 135, secantLatitudes: [-10, -40] },
    "lcc +lat_0=0 +lon_0=135 +lat_1=-10 +lat_2=-40",
    [135, -30],
  ],
  [
    cs.lambertConformal,
    { centralLat: 90, centralLon: 0, secantLatitudes: [30, 0] },
    "lcc +lat_0=90 +lat_1=30 +lat_2=0",
    [0, 30],
  ],
  [
    cs.albersEqualArea,
    { latitudeOfProjectionOrigin: 23, longitudeOfCentralMeridian: -96, standardParallels: [29.5, 45.5] },
    "aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5",
    [-96, 40],
  ],
  [
    cs.albersEqualArea,
    { longitudeOfCentralMeridian: 132, standardParallels: [-18] },
    "aea +lon_0=132 +lat_1=-18 +lat_2=-18",
    [132, -20],
  ],
  [cs.albersEqualArea, { standardParallels: [40, 0] }, "aea +lat_1=40 +lat_2=0", [0, 20]],
  [
    cs.polarStereographic,
    { centralLat: 90, centralLon: 249, trueScaleLat: 60 },
    "stere +lat_0=90 +lon_0=249 +lat_ts=60",
    [249, 55],
  ],
  [
    cs.polarStereographic,
    { centralLat: -90, trueScaleLat: -71, ...origin },
    "stere +lat_0=-90 +lat_ts=-71 +x_0=400000 +y_0=-100000",
    [0, -55],
  ],
  [cs.polarStereographic, { centralLat: 90, trueScaleLat: 90 }, "stere +lat_0=90 +lat_ts=90", [0, 55]],
  [cs.polarStereographic, { centralLat: -90, trueScaleLat: 60 }, "stere +lat_0=-90 +lat_ts=60", [0, -55]],
  [cs.polarStereographic, { centralLat: 90, trueScaleLat: 0 }, "stere +lat_0=90 +lat_ts=0", [0, 55]],
  [cs.stereographic, { centralLat: 50, trueScaleLat: 60 }, "stere +lat_0=50 +lat_ts=60", [0, 55]],
  [
    cs.albersEqualArea,
    { latitudeOfProjectionOrigin: 10, standardParallels: [0, 40] },
    "aea +lat_0=10 +lat_1=0 +lat_2=40",
    [0, 20],
  ],
  [cs.sinusoidal, { longitudeOfProjectionOrigin: 30 }, "sinu +lon_0=30", [30, 0]],
  ...[
    [45, 90],
    [-41, 90],
    [45, 0],
    [45, 120],
    [45, 323],
    [0, 40],
    [45, 30],
    [-41, -30],
    [45, 89.999],
    [4, 53.3],
  ].map(([lat, azimuth]) => [
    cs.obliqueMercator,
    { ...centre(lat, 12), azimuthOfCentralLine: azimuth, scaleFactorAtProjectionOrigin: 0.99 },
    `omerc +lat_0=${lat} +lonc=12 +alpha=${azimuth} +k=0.99`,
    [12, lat],
  ]),
  ...["x", "y"].map((sweep) => [
    cs.geostationary,
    { ...centre(0, -75), perspectivePointHeight: height, sweepAngleAxis: sweep },
    `geos +lon_0=-75 +h=${height} +sweep=${sweep}`,
    [-75, 0],
  ]),
  ...centres.flatMap(([lat, lon]) => {
    const [where, near] = [`+lat_0=${lat} +lon_0=${lon}`, [lon, Math.max(-55, Math.min(55, lat))]];
    return [
      [
        cs.stereographic,
        { centralLat: lat, centralLon: lon, scaleFactorAtProjectionOrigin: 0.994 },
        `stere ${where} +k=0.994`,
        near,
      ],
      [cs.lambertAzimuthalEqualArea, centre(lat, lon), `laea ${where}`, near],
      [cs.azimuthalEquidistant, centre(lat, lon), `aeqd ${where}`, near],
      [cs.orthographic, centre(lat, lon), `ortho ${where}`, near],
      [cs.verticalPerspective, { ...centre(lat, lon), perspectivePointHeight: 9e6 }, `nsper ${where} +h=9e6`, near],
    ];
  }),
].flatMap(([make, parameters, definition, [lon, lat]]) =>
  [
    [sphere, "+R=6371229"],
    [airy, "+a=6377563.396 +b=6356256.91"],
    [undefined, "+ellps=WGS84"],
  ].map(([ellipsoid, figure]) => {
    const reach = /^[ot]merc/.test(definition) ? [0, 7, -23, 33] : [0, 7, -23, 33, -77, 101, -161];
    const points = reach
      .flatMap((east) => reach.map((north) => [lon + east, lat + north]))
      .filter(([, y]) => Math.abs(y) < 89);
    if (/^(stere|laea|aeqd|lcc|aea|sinu)/.test(definition)) points.push([lon, lat < 0 ? -90 : 90]);
    const system = make({ ...parameters, ellipsoid });
    return {
      system,
      proj: `+proj=${definition} ${figure}`,
      ours: cs.toProjString(system),
      lons: points.map(([x]) => x),
      lats: points.map(([, y]) => y),
    };
  }),
);

const arc = (lon, lat, otherLon, otherLat) =>
  Math.hypot((((((lon - otherLon) % 360) + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180), lat - otherLat);

describeWith(["python:pyproj"], "pointTransform against PROJ", () => {
  let expected = [];
  beforeAll(() => {
    expected = python(
      `
import math, pyproj
def project(definition, case):
    scale = 180 / math.pi if "ob_tran" in definition else 1
    step = pyproj.Transformer.from_pipeline(definition)
    x, y = step.transform([math.radians(v) for v in case["lons"]], [math.radians(v) for v in case["lats"]], radians=True)
    return [[a * scale, b * scale] if math.isfinite(a) else None for a, b in zip(x, y)]
print(json.dumps([[project(case[key], case) for key in ("proj", "ours")] for case in input]))`,
      cases,
    );
  });

  it.each(cases.map((one, index) => [one.proj, one, index]))("%s", (_, { system, lons, lats }, index) => {
    const isRotated = system.gridMappingName === "rotated_latitude_longitude";
    const units = isRotated ? "degrees" : "m";
    const [wanted, fromOurString] = expected[index];
    const { x, y } = pointTransform(undefined, system, { toUnits: units })(lons, lats);
    const back = pointTransform(system, undefined, { fromUnits: units });
    const faults = wanted.flatMap((point, i) => {
      const place = `${lons[i]}, ${lats[i]}`;
      // PROJ does not hide the far side of a sphere from a geostationary satellite.
      const isHidden =
        system.gridMappingName === "geostationary" &&
        Math.cos(((lons[i] + 75) * Math.PI) / 180) * Math.cos((lats[i] * Math.PI) / 180) < 0.15;
      if (point === null || isHidden) return Number.isNaN(x[i]) ? [] : [`${place} is off the map`];
      // At poles, and for a central line due east, the formulae of both sides lose precision.
      const tolerance = Math.abs(lats[i]) === 90 || system.azimuthOfCentralLine === 90 ? 2 : 0.05;
      const inverse = back([point[0]], [point[1]]);
      const misses = {
        forward: isRotated ? arc(x[i], y[i], ...point) * 1e5 : Math.hypot(x[i] - point[0], y[i] - point[1]),
        inverse: arc(lons[i], lats[i], inverse.x[0], inverse.y[0]) * 1e5,
        string: Math.hypot(fromOurString[i][0] - point[0], fromOurString[i][1] - point[1]),
      };
      return Object.entries(misses).flatMap(([way, metres]) =>
        metres < tolerance ? [] : [`${way} ${place}: ${metres} m`],
      );
    });
    expect(faults.slice(0, 2).join("; ")).toBe("");
    expect(wanted.filter(Boolean).length).toBeGreaterThan(5);
  });
});

describe("pointTransform", () => {
  const toTrue = (system, x, y, options) => {
    const result = pointTransform(system, undefined, options)([x], [y]);
    return [result.x[0], result.y[0]];
  };
  const near = (...values) => values.map((value) => expect.closeTo(value, 6));
  const satellite = cs.geostationary({ perspectivePointHeight: height, sweepAngleAxis: "y" });

  it.each([
    [cs.sinusoidal(), 1.9e7, 8e6],
    [cs.sinusoidal(), 0, 1.2e7],
    [cs.lambertAzimuthalEqualArea(), 1.3e7, 1e6],
    [cs.lambertAzimuthalEqualArea({ ellipsoid: sphere }), 1.3e7, 1e6],
    [cs.azimuthalEquidistant(), 2.5e7, 0],
    [cs.lambertCylindricalEqualArea(), 0, 7e6],
    [cs.lambertConformal(), 1e5, 1.5e7],
    [cs.albersEqualArea(), 0, 1.1e7],
    [cs.orthographic(), 5e6, 5e6],
    [cs.verticalPerspective({ perspectivePointHeight: 1e6 }), 3e6, 0],
    [satellite, 0.15, 0.15],
    [satellite, Math.PI, 0],
    [sphere, 0, 95],
    [cs.mercator(), Number.NaN, 0],
  ])("gives NaN off the map of %o", (system, x, y) => {
    expect(toTrue(system, x, y)).toEqual([Number.NaN, Number.NaN]);
  });

  it("gives NaN for places that a map cannot show", () => {
    const project = (system, lon, lat) => pointTransform(undefined, system)([lon], [lat]).x[0];
    expect(project(cs.mercator(), 0, 90)).toBeNaN();
    expect(project(cs.lambertConformal(), 0, -90)).toBeNaN();
    expect(project(cs.lambertAzimuthalEqualArea(), 180, 0)).toBeNaN();
    for (const ellipsoid of [sphere, airy]) {
      expect(project(cs.polarStereographic({ centralLat: 90, ellipsoid }), 10, -90)).toBeNaN();
      expect(project(cs.stereographic({ centralLat: 30, ellipsoid }), 180, -30)).toBeNaN();
    }
  });

  it("follows a Mercator grid round the date line", () => {
    expect(toTrue(cs.mercator({ ellipsoid: sphere }), 6371229 * 1.5 * Math.PI, 0)).toEqual(near(-90, 0));
  });

  it("takes the units of the coordinates, and the false origin in them", () => {
    const system = cs.mercator({ ellipsoid: sphere, falseEasting: 100 });
    expect(toTrue(system, 100 + (6371.229 * Math.PI) / 2, 0, { fromUnits: "km" })).toEqual(near(90, 0));
    expect(toTrue(satellite, 0.1, 0.05)).toEqual(
      near(...toTrue(satellite, 0.1 * height, 0.05 * height, { fromUnits: "m" })),
    );
    expect(toTrue(sphere, Math.PI / 2, 0, { fromUnits: "radians" })).toEqual(near(90, 0));
    expect(() => toTrue(sphere, 0, 0, { fromUnits: "m" })).toThrow("units of angle");
    expect(() => toTrue(sphere, 0, 0, { units: "m" })).toThrow('no option "units"');
  });

  it("counts longitude from the prime meridian, and otherwise leaves it alone", () => {
    expect(toTrue(cs.geogCS({ semiMajorAxis: 6e6, longitudeOfPrimeMeridian: 2.5 }), 10, 5)).toEqual([12.5, 5]);
    expect(toTrue(sphere, 350, 5)).toEqual([350, 5]);
  });

  it("refuses a system that it does not know", () => {
    expect(() => toTrue(cs.coordSystemFromCf({ grid_mapping_name: "house" }), 0, 0)).toThrow('"house" is not known');
  });
});
