// Their values come from plain arithmetic, which every JavaScript engine rounds alike.
import {
  AncillaryVariable,
  AuxCoord,
  CellMeasure,
  Connectivity,
  Cube,
  DimCoord,
  geogCS,
  Mesh,
  rotatedGeogCS,
  Unit,
} from "@cubes/core";
import { CubesError, type NdArray, ndarray, type Shape } from "@cubes/lazy";
import { indicesOf } from "@cubes/lazy/plugin";

const steps = (start: number, step: number, length: number) => Array.from({ length }, (_, i) => start + i * step);
const earth = () => geogCS({ semiMajorAxis: 6_371_229 });

function field(
  shape: Shape,
  value: (...index: number[]) => number | null,
  dtype: "float32" | "int8" = "float32",
): NdArray {
  return ndarray(
    Array.from(indicesOf(shape), (index) => value(...index)),
    { shape, dtype },
  );
}

function months(count: number): DimCoord {
  const bounds = steps(0, 30, count).map((start) => [start, start + 30]);
  const units = Unit.of("days since 2000-01-01", "360_day");
  return new DimCoord({ standardName: "time", units, points: steps(15, 30, count), bounds });
}

function global(): Cube {
  const common = { units: "degrees", coordSystem: earth() };
  const latitude = new DimCoord({ ...common, standardName: "latitude", points: steps(-75, 30, 6) });
  const longitude = new DimCoord({ ...common, standardName: "longitude", points: steps(0, 45, 8), circular: true });
  return new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    globalAttributes: { source: "synthetic" },
    cellMethods: [{ method: "mean", coordNames: ["time"] }],
    data: field([12, 6, 8], (t, y, x) => 300 - 6 * (y - 2.5) * (y - 2.5) + Math.abs(t - 6) * (2.5 - y) + x / 4),
    dimCoords: [
      [months(12), 0],
      [latitude.guessBounds(), 1],
      [longitude.guessBounds(), 2],
    ],
    auxCoords: [[new DimCoord({ standardName: "height", units: "m", points: 2, attributes: { positive: "up" } }), []]],
  });
}

function masked(): Cube {
  const grid = global().removeCoord("height");
  const area = new CellMeasure({
    standardName: "cell_area",
    units: "km2",
    data: field([6, 8], (y) => [4.27e6, 11.67e6, 15.94e6][Math.min(y, 5 - y)]),
  });
  const flags = { flag_values: Int8Array.of(0, 1), flag_meanings: "good suspect" };
  const quality = new AncillaryVariable({
    standardName: "quality_flag",
    attributes: flags,
    data: field(grid.shape, (t, y, x) => Number((t + y + x) % 7 === 0), "int8"),
  });
  return grid.with({
    standardName: "sea_surface_temperature",
    varName: "tos",
    data: field(grid.shape, (t, y, x) =>
      y >= 2 && y <= 4 && x % 4 === 1 ? null : 301 - 4 * (y - 2.5) * (y - 2.5) + t / 8 + x / 16,
    ),
    cellMeasures: [[area, [1, 2]]],
    ancillaryVariables: [[quality, [0, 1, 2]]],
  });
}

function hybridHeight(): Cube {
  const coordSystem = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5, ellipsoid: earth() });
  const axis = (standardName: string, points: number[]) =>
    new DimCoord({ standardName, units: "degrees", coordSystem, points });
  const units = "hours since 2000-01-01";
  const a = new DimCoord({
    longName: "level_height",
    units: "m",
    points: [20, 80, 180, 320],
    attributes: { positive: "up" },
  });
  const b = new DimCoord({ longName: "sigma", units: "1", points: [0.99, 0.96, 0.91, 0.84] });
  const orog = new AuxCoord({
    standardName: "surface_altitude",
    units: "m",
    points: field([5, 6], (y, x) => 40 * y + 7 * x),
  });
  const level = new DimCoord({
    standardName: "model_level_number",
    units: "1",
    points: Int32Array.of(1, 2, 3, 4),
    attributes: { positive: "up" },
  });
  return new Cube({
    standardName: "air_potential_temperature",
    units: "K",
    attributes: { STASH: "m01s00i004", source: "synthetic" },
    data: field([3, 4, 5, 6], (t, z, y, x) => 285 + t / 2 + 2 * z + y / 8 + x / 64),
    dimCoords: [
      [new DimCoord({ standardName: "time", units, points: [6, 12, 18] }), 0],
      [level, 1],
      [axis("grid_latitude", steps(-1, 0.5, 5)), 2],
      [axis("grid_longitude", steps(358, 0.5, 6)), 3],
    ],
    auxCoords: [
      [new DimCoord({ standardName: "forecast_period", units: "hours", points: [6, 12, 18] }), [0]],
      [new DimCoord({ standardName: "forecast_reference_time", units, points: 0 }), []],
      [a, [1]],
      [b, [1]],
      [orog, [2, 3]],
    ],
    derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
  });
}

const degrees = (standardName: string, points: number[]) => new AuxCoord({ standardName, units: "degrees", points });

function stations(): Cube {
  return new Cube({
    standardName: "precipitation_amount",
    units: "kg m-2",
    globalAttributes: { source: "synthetic", featureType: "timeSeries" },
    data: field([3, 4], (station, t) => 20 * station + 3 * t),
    dimCoords: [[months(4), 1]],
    auxCoords: [
      [
        new AuxCoord({
          longName: "station",
          points: ["North", "Île", "South"],
          attributes: { cf_role: "timeseries_id" },
        }),
        [0],
      ],
      [degrees("latitude", [60, 48.5, 36]), [0]],
      [degrees("longitude", [-1, 2.25, -5.5]), [0]],
    ],
  });
}

function mesh(): Cube {
  const indices = ndarray(
    [
      [0, 1, 2, 3],
      [1, 4, 2, null],
    ],
    { dtype: "int32" },
  );
  const faces = new Mesh({
    varName: "mesh",
    topologyDimension: 2,
    nodeCoords: [degrees("longitude", [0, 10, 10, 0, 19]), degrees("latitude", [0, 0, 10, 10, 5])],
    faceCoords: [degrees("longitude", [5, 13]), degrees("latitude", [5, 5])],
    connectivities: [new Connectivity({ cfRole: "face_node_connectivity", indices })],
  });
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    globalAttributes: { source: "synthetic" },
    data: field([4, 2], (t, face) => 290 + t + face / 2),
    dimCoords: [[months(4), 0]],
    auxCoords: faces.toMeshCoords("face").map((coord) => [coord, [1]]),
  });
}

const makers = { global, masked, hybridHeight, stations, mesh };

export type StockCubeName = keyof typeof makers;

/** A small synthetic cube, in memory, for tests. Each name gives the same cube in every release. */
export function stockCube(name: StockCubeName): Cube {
  if (Object.hasOwn(makers, name)) return makers[name]();
  throw new CubesError("bad-option", `there is no stock cube "${name}", only ${Object.keys(makers).join(", ")}`);
}
