import type { Site } from "@cubes/analysis";
import { toRows } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import type { OperationContext } from "../operation.js";

/** The distinct places of a table, or of any file of sites, with their names if it has any. */
export async function readSites(location: string, context: OperationContext): Promise<Site[]> {
  const [cube] = (await context.open(location)).filter((one) =>
    ["latitude", "longitude"].every((name) => one.findCoord(name)),
  );
  if (!cube) throw new CubesError("no-coord", "it has no latitude and longitude", { file: location });
  const dims = [...cube.coordDims("latitude"), ...cube.coordDims("longitude")];
  const places = cube.index(...cube.shape.map((_, dim) => (dims.includes(dim) ? null : 0)));
  const labels = places
    .coords()
    .filter((coord) => coord.dtype === "string" && (places.ndim === 0 || places.coordDims(coord).length > 0));
  const label = labels.find(({ name }) => /name|station|site/.test(name)) ?? labels[0];
  const [latitude, longitude] = ["latitude", "longitude"].map((name) => places.coord(name).name);
  return (await toRows(places, context.compute)).map((row) => ({
    name: label && String(row[label.name] ?? ""),
    latitude: Number(row[latitude] ?? Number.NaN),
    longitude: Number(row[longitude] ?? Number.NaN),
  }));
}
