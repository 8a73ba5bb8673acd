// Times merging and concatenating synthetic lazy fields. Usage: merge.js [FIELDS...]
import { AuxCoord, Cube, CubeList, DimCoord } from "@cubes/core";
import { contiguousArray, defineRecordDecoder, recordArray } from "@cubes/lazy";

const LEVELS = 17;
const units = "hours since 1970-01-01";
const unread = defineRecordDecoder({ module: "bench", name: "unread", url: import.meta.url }, async () => undefined);
const source = (name) => ({ kind: "file", name, path: name, size: 2 ** 40, version: "0" });
const axis = (standardName, length) =>
  new DimCoord({ standardName, units: "degrees", points: Array.from({ length }, (_, i) => i) }).guessBounds();

function shuffled(items) {
  return items
    .map((item, i) => [Math.sin(i * 12.9898), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** As PP and GRIB load: a shared grid, and new scalar coordinates for each field. */
function fields(count) {
  const dimCoords = [
    [axis("latitude", 145), 0],
    [axis("longitude", 192), 1],
  ];
  const file = source("fields.pp");
  return Array.from({ length: Math.ceil(count / LEVELS) * LEVELS }, (_, i) => {
    const hours = 6 * Math.floor(i / LEVELS);
    const scalars = [
      new DimCoord({ standardName: "time", units, points: hours, bounds: [hours - 3, hours + 3] }),
      new DimCoord({ standardName: "forecast_reference_time", units, points: 0 }),
      new DimCoord({ standardName: "forecast_period", units: "hours", points: hours }),
      new AuxCoord({ longName: "pressure", units: "hPa", points: 50 * (1 + (i % LEVELS)) }),
    ];
    const record = { ranges: [{ source: file, offset: i * 1e5, length: 1e5 }], params: null };
    return new Cube({
      standardName: "air_temperature",
      units: "K",
      attributes: { STASH: "m01s16i203", source: "a model" },
      data: recordArray(unread, record, { dtype: "float32", shape: [145, 192] }),
      dimCoords,
      auxCoords: scalars.map((coord) => [coord, []]),
      origin: [file.name],
    });
  });
}

/** As NetCDF files of one step load: nothing is shared, and the bookkeeping differs. */
function files(count) {
  const common = Array.from({ length: 40 }, (_, i) => [`attribute_${i}`, `the value of attribute ${i}`]);
  return Array.from({ length: count }, (_, i) => {
    const time = new DimCoord({ standardName: "time", units, points: [24 * i + 12], bounds: [24 * i, 24 * i + 24] });
    const layout = { source: source(`${i}.nc`), offset: 0, littleEndian: false };
    return new Cube({
      standardName: "air_temperature",
      units: "K",
      globalAttributes: { ...Object.fromEntries(common), history: `written ${i}`, tracking_id: `${i}` },
      data: contiguousArray({ ...layout, dtype: "float32", shape: [1, 90, 180] }),
      dimCoords: [
        [time, 0],
        [axis("latitude", 90), 1],
        [axis("longitude", 180), 2],
      ],
      origin: [`${i}.nc`],
    });
  });
}

async function measure(what, cubes) {
  const list = new CubeList(shuffled(cubes));
  const times = [];
  let combined;
  for (let run = 0; run < 10; run++) {
    const before = process.cpuUsage();
    combined = await list.combine();
    const { user, system } = process.cpuUsage(before);
    times.push(Math.round((user + system) / 1000));
  }
  const shapes = combined.map((cube) => cube.shape.join(" x "));
  console.log(`${list.length} ${what} to ${shapes}: ${times[0]} ms of CPU at first, ${Math.min(...times)} ms at best`);
}

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [4080, 10_000, 100_000];
for (const count of counts) await measure("fields", fields(count));
for (const count of [730, 10_000]) await measure("files", files(count));
