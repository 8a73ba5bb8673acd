// Tells GeoJSON, shapefiles and zip archives apart by their content.
import type { LoadSource } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { companionsBeside, readWhole, type ShapeFile } from "./files.js";
import type { GeoJson } from "./geojson.js";
import type { LoadShapesOptions } from "./load-shapes.js";
import { shapefileFeatures } from "./shapefile/features.js";
import { isShp } from "./shapefile/shp.js";
import { type ZipEntry, zipEntries } from "./zip.js";

/** Longitude and latitude on WGS 84, or on a datum that is within a few metres of it. */
const PLAIN_SYSTEM = /CRS:?(84|83)$|:(4326|4269|4258|4283|4979)$/i;

function geoJsonFeatures({ name: file, bytes }: ShapeFile): readonly GeoJson[] {
  const text = new TextDecoder().decode(bytes);
  if (!/^\s*\{/.test(text)) {
    throw new CubesError("unknown-format", "it is not GeoJSON, a .shp file or a zip archive", { file });
  }
  let shape: GeoJson & { readonly crs?: { readonly properties?: { readonly name?: string } } };
  try {
    shape = JSON.parse(text);
  } catch (cause) {
    throw new CubesError("corrupt", `it is not valid JSON: ${(cause as Error).message}`, { file, cause });
  }
  const system = shape.crs?.properties?.name;
  if (system && !PLAIN_SYSTEM.test(system)) {
    const advice = "convert it to longitude and latitude, or to a shapefile";
    throw new CubesError("unsupported", `its positions are in ${system}; ${advice}`, { file });
  }
  if (shape.type === "FeatureCollection" && Array.isArray(shape.features)) return shape.features;
  if (shape.type === "Feature") return [shape];
  if (shape.coordinates || shape.geometries) return [{ type: "Feature", properties: {}, geometry: shape }];
  throw new CubesError("unknown-format", `it is JSON of the type ${shape.type}, and not GeoJSON`, { file });
}

const stemOf = (path: string) => path.replace(/\.[^.]*$/, "");
const layerOf = ({ path }: ZipEntry) => stemOf(path).replace(/^.*[/\\]/, "");

/** The features of the one layer among some files. */
async function layerFeatures(entries: readonly ZipEntry[], file: string, layer?: string): Promise<readonly GeoJson[]> {
  // macOS adds a file of its own for each, which begins "._".
  const ending = (pattern: RegExp) =>
    entries.filter((entry) => pattern.test(entry.path) && !layerOf(entry).startsWith("._"));
  const shapefiles = ending(/\.shp$/i);
  const layers = shapefiles.length > 0 ? shapefiles : ending(/\.(geo)?json$/i);
  if (layers.length === 0) throw new CubesError("unknown-format", "it holds no .shp or .geojson file", { file });
  const chosen = layers.filter((entry) => layer === undefined || [layerOf(entry), stemOf(entry.path)].includes(layer));
  if (chosen.length !== 1) {
    const names = layers.map(({ path }) => stemOf(path)).join(", ");
    throw new CubesError("bad-option", `choose one of its layers with the option layer: ${names}`, { file });
  }
  const main = await chosen[0].read();
  if (shapefiles.length === 0) return geoJsonFeatures(main);
  return shapefileFeatures(main, async (extension) => {
    const wanted = `${stemOf(chosen[0].path)}.${extension}`.toLowerCase();
    return entries.find(({ path }) => path.toLowerCase() === wanted)?.read();
  });
}

export async function readShapes(
  source: LoadSource | readonly LoadSource[],
  options: LoadShapesOptions,
): Promise<readonly GeoJson[]> {
  const sources: readonly LoadSource[] = Array.isArray(source) ? source : [source as LoadSource];
  if (sources.length === 0) throw new CubesError("bad-source", "there are no shapes to load: the list is empty");
  const files = await Promise.all(sources.map((given) => readWhole(given, options)));
  const [first] = files;
  if (files.length > 1) {
    const entries = files.map((file) => ({ path: file.name, read: async () => file }));
    return layerFeatures(entries, `the list that begins with ${first.name}`, options.layer);
  }
  const isZip = first.bytes[0] === 0x50 && first.bytes[1] === 0x4b;
  if (isZip) return layerFeatures(zipEntries(first), first.name, options.layer);
  if (options.layer !== undefined) {
    throw new CubesError("bad-option", "the option layer is for zip archives", { file: first.name });
  }
  return isShp(first.bytes) ? shapefileFeatures(first, companionsBeside(sources[0], options)) : geoJsonFeatures(first);
}
