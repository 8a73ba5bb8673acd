import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globalGrid, loadShapes, zoneWeights } from "@cubes/analysis";
import { CubesError, compute, reduce, toList } from "@cubes/lazy";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { readPrj } from "../src/shapes/shapefile/prj.js";

const box = (w, s, e, n) => [
  [w, s],
  [e, s],
  [e, n],
  [w, n],
  [w, s],
];
const collection = (named) => ({
  type: "FeatureCollection",
  features: Object.entries(named).map(([name, coordinates], i) => ({
    type: "Feature",
    properties: { name, code: i + 0.5 },
    geometry: coordinates && { type: "MultiPolygon", coordinates },
  })),
});
/** A lake with an island in it, and a second part. */
const around = (x, y) =>
  collection({
    Zürich: [
      [box(x, y, x + 2, y + 1), box(x + 0.2, y + 0.2, x + 1, y + 0.8)],
      [box(x + 0.4, y + 0.4, x + 0.6, y + 0.6)],
    ],
    empty: null,
    other: [[box(x - 1, y, x - 0.5, y + 0.5)]],
  });

/** The area of each feature in each of some cells, which tells both its size and its place. */
const coverOf = async (shapes) => toList(await zoneWeights(globalGrid("2.5x2.5"), shapes).values());

describeWith(["ogr2ogr", "python:pyproj"], "loadShapes", () => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  function write(name, shapes, ...flags) {
    writeFileSync(at(`${name}.geojson`), JSON.stringify(shapes));
    run("ogr2ogr", ["-f", "ESRI Shapefile", at(`${name}.shp`), at(`${name}.geojson`), ...flags]);
    return at(`${name}.shp`);
  }
  beforeAll(() => {
    write("plain", around(7, 46));
    write("utf8", around(7, 46), "-lco", "ENCODING=UTF-8", "-dim", "XYZ");
    python(
      `
import os, zipfile
os.chdir(input)
for name, method, layers in [("one", 8, ["plain"]), ("stored", 0, ["plain"]), ("two", 8, ["plain", "utf8"])]:
    with zipfile.ZipFile(name + ".zip", "w", method) as archive:
        archive.writestr("__MACOSX/._plain.shp", "x")
        for file in [layer + end for layer in layers for end in (".shp", ".dbf", ".prj")]:
            archive.write(file, "folder/" + file.upper())`,
      folder,
    );
  });

  it("reads the same features from every kind of file", async () => {
    const wanted = await coverOf(around(7, 46));
    const parts = ["dbf", "shp", "prj"].map((end) => new File([readFileSync(at(`plain.${end}`))], `plain.${end}`));
    const sources = ["plain.shp", "utf8.shp", "one.zip", "stored.zip", "plain.geojson"].map(at);
    for (const source of [...sources, readFileSync(at("one.zip")), parts]) {
      const shapes = await loadShapes(source);
      expect(shapes.features.map(({ properties }) => properties)).toEqual(
        around(7, 46).features.map(({ properties }) => properties),
      );
      expect((await coverOf(shapes)).every((area, i) => Math.abs(area - wanted[i]) < 1)).toBe(true);
    }
    await expect(loadShapes(at("two.zip"))).rejects.toThrow("layer: folder/PLAIN, folder/UTF8");
    expect((await loadShapes(at("two.zip"), { layer: "UTF8" })).features).toHaveLength(3);
  });

  it("finds a shapefile's other files on a server", async () => {
    const files = Object.fromEntries(
      ["shp", "dbf", "prj"].map((end) => [`/a.${end}`, readFileSync(at(`plain.${end}`))]),
    );
    const server = await startFileServer(new Map(Object.entries(files)));
    try {
      expect(await loadShapes(`${server.url}/a.shp`)).toEqual(await loadShapes(at("plain.shp")));
    } finally {
      await server.stop();
    }
  });

  // GDAL shifts datums and Cubes does not, so each starts from the system's own longitudes and latitudes.
  it.each([
    ["British", 4277, "EPSG:27700", -3, 53],
    ["web", 4326, "EPSG:3857", 7, 46],
    ["US feet", 4269, "EPSG:2263", -74, 40],
    ["European", 4258, "EPSG:3035", 7, 46],
    ["Dutch", 4289, "EPSG:28992", 4.5, 52],
    ["Swiss", 4150, "EPSG:2056", 7, 46],
    ["Czech", 4156, "EPSG:5514", 14, 49.5],
    ["Mollweide", 4326, "ESRI:54009", 101, -31],
    ["Robinson", 4326, "ESRI:54030", 101, -31],
    ["Equal Earth", 4326, "EPSG:8857", 101, -31],
    ["Fijian", 4720, "EPSG:3460", 179, -18],
    ["Antarctic", 4326, "EPSG:3031", 179, -78],
  ])("undoes the %s projection as GDAL made it", async (name, base, system, x, y) => {
    const path = write(name, around(x, y), "-s_srs", `EPSG:${base}`, "-t_srs", system, "-segmentize", "0.01");
    const [found, wanted] = [await coverOf(await loadShapes(path)), await coverOf(around(x, y))];
    const misplaced = found.reduce((sum, area, i) => sum + Math.abs(area - wanted[i]), 0);
    expect(misplaced / wanted.reduce((sum, area) => sum + area)).toBeLessThan(1e-4);
  });

  it("places a shape in a sample of every kind of registered system as PROJ does, or refuses it", async () => {
    const cases = python(`
import collections, pyproj
seen, cases = collections.Counter(), []
for info in pyproj.database.query_crs_info(pj_types=["PROJECTED_CRS"]):
    area, method = info.area_of_use, info.projection_method_name
    seen[method] += 1
    if info.auth_name not in ("EPSG", "ESRI") or not area or (seen[method] > 1 and not info.code.startswith("540")): continue
    place = [(area.west + 0.6 * ((area.east - area.west) % 360 or 360) + 180) % 360 - 180, 0.3 * area.south + 0.7 * area.north]
    try:
        text = pyproj.CRS(info.auth_name + ":" + info.code).to_wkt("WKT1_ESRI")
        point = pyproj.Transformer.from_crs(4326, pyproj.CRS(text), always_xy=True).transform(*place)
    except Exception: continue
    if abs(point[0]) < 1e10: cases.append([info.code, text, point, place])
print(json.dumps(cases))`);
    const placed = [];
    for (const [code, text, [x, y], [longitude, latitude]] of cases) {
      const placing = await readPrj({ name: code, bytes: Buffer.from(text) }).catch(() => undefined);
      const found = placing?.toDegrees({ x: Float64Array.of(x), y: Float64Array.of(y) });
      if (!found || Number.isNaN(found.x[0])) continue;
      const across = (((found.x[0] - longitude + 540) % 360) - 180) * Math.cos((latitude * Math.PI) / 180);
      // A hundredth of a degree allows for the shift between datums.
      expect(Math.hypot(across, found.y[0] - latitude), code).toBeLessThan(0.01);
      placed.push(code);
    }
    expect(placed).toEqual(expect.arrayContaining(["2046", "27200", "4087"]));
    expect(placed.length).toBeGreaterThan(0.4 * cases.length);
  });

  it("keeps sides straight on the file's own map, round a pole too", async () => {
    const system = "+proj=laea +lat_0=90 +R=6367470";
    const path = write("square", collection({ square: [[box(-1e6, -2e6, 2e6, 1e6)]] }), "-a_srs", system);
    const { values } = await compute(reduce(zoneWeights(globalGrid("10x10"), await loadShapes(path)).data, "sum"));
    expect(values[0] / 9e12).toBeCloseTo(1, 5);
  });

  it("refuses what it cannot place", async () => {
    const metres = write("metres", around(7, 46), "-t_srs", "EPSG:3035");
    await expect(loadShapes(readFileSync(metres))).rejects.toThrow("there is no .prj file");
    await expect(loadShapes(write("lines", around(7, 46), "-nlt", "MULTILINESTRING"))).rejects.toThrow("holds lines");
    await expect(loadShapes(at("plain.dbf"))).rejects.toThrow("plain.dbf: it is not GeoJSON");
    run("ogr2ogr", [at("metres.json"), metres]);
    await expect(loadShapes(at("metres.json"))).rejects.toThrow("its positions are in");
  });

  it("names the file that is cut short or corrupt", async () => {
    const whole = Object.fromEntries(["shp", "dbf", "prj"].map((end) => [end, readFileSync(at(`plain.${end}`))]));
    const zipped = readFileSync(at("one.zip"));
    const wanted = await loadShapes(zipped);
    const attempt = (end, bytes) => {
      const files = end === "zip" ? { zip: bytes } : { ...whole, [end]: bytes };
      return loadShapes(Object.entries(files).map(([own, content]) => new File([content], `bad.${own}`))).catch(
        (error) => {
          expect(error).toBeInstanceOf(CubesError);
          expect(error.file).toMatch(/^bad\./);
        },
      );
    };
    const damage = fc.tuple(fc.constantFrom("shp", "dbf", "prj", "zip"), fc.nat(), fc.integer({ min: 1, max: 255 }));
    for (const [end, place, flip] of fc.sample(damage, { seed: 2, numRuns: 600 })) {
      const bytes = Uint8Array.from(whole[end] ?? zipped);
      // A table's last byte only marks its end.
      expect(await attempt(end, bytes.subarray(0, place % (bytes.length - 1)))).toBeUndefined();
      bytes[place % bytes.length] ^= flip;
      const found = await attempt(end, bytes);
      if (found && end === "zip") expect(found).toEqual(wanted);
      if (found && end === "shp") expect(found.features).toHaveLength(3);
    }
  });
});
