// Extending the arrays of a store along one dimension.
import { cubesToAppend, type Dataset, dimensionNamed, type Variable, writePlan } from "@cubes/cf";
import { defaultFillValue } from "@cubes/cf/blocks";
import type { Cube, SaveContext } from "@cubes/core";
import {
  broadcast,
  CubesError,
  concatenate,
  type FolderSink,
  isFloat,
  type Place,
  type Scalar,
  select,
} from "@cubes/lazy";
import { callEach, placeIn, storeAt } from "@cubes/lazy/plugin";
import { toDataset } from "../metadata/dataset.js";
import { type Layout, layoutOf } from "../metadata/layout.js";
import { dimensionPaths } from "../metadata/nczarr.js";
import { formatJson, isObject, type JsonObject, objectOf, parseJson } from "../store/json.js";
import { keyIn } from "../store/keys.js";
import { type StoreNode, scanStore } from "../store/scan.js";
import { askedLengths, coordinateNames } from "./chunking.js";
import { unitOf } from "./encoder.js";
import { badOption, compressionOf, encodingOptionsOf, type ZarrSaveOptions, zarrFormatOf } from "./options.js";
import { type Destination, writeChunks } from "./stream.js";

const misfit = (why: string) => new CubesError("does-not-fit", `cannot append: ${why}`);

/** The names of the dimensions whose coordinates are times. */
const timeDimensions = ({ variables }: Dataset): string[] =>
  variables
    .filter(({ name, dimensions, attributes }) => dimensions[0] === name && / since /.test(String(attributes.units)))
    .map(({ name }) => name);

function growingDimension(dataset: Dataset, name: string | undefined): string {
  const found = name === undefined ? timeDimensions(dataset) : dimensionNamed(dataset, name);
  if (found.length === 1) return found[0];
  const choice = `give appendDimension one of ${dataset.dimensions.map((dimension) => dimension.name).join(", ")}`;
  throw badOption(`cannot append: the store has no single dimension ${name ? `"${name}"` : "of time"}; ${choice}`);
}

function writableLayout(node: StoreNode, name: string): Layout {
  const layout = layoutOf(node.array ?? {}, node.format);
  const { type, filters } = layout.values;
  const obstacle =
    (dimensionPaths(node) && "netcdf-c's own metadata") ||
    (filters.length > 0 && `the filter ${filters[0].name}`) ||
    (layout.values.message && "GRIB messages") ||
    (type.kind === "half" && "floats of 16 bits") ||
    (layout.chunk.includes(0) && "empty chunks");
  if (!obstacle) return layout;
  throw new CubesError("unsupported", `cannot append: "${name}" has ${obstacle}, which cannot be written`);
}

/** A loop may pass the options that made the store with every step, but they cannot change it. */
function checkStorage(
  dataset: Dataset,
  { name, dimensions }: Variable,
  layout: Layout,
  options: ZarrSaveOptions,
): void {
  const refuse = (option: string) => badOption(`cannot append: "${name}" is not stored as ${option} would have it`);
  if (coordinateNames(dataset).has(name)) return;
  for (const [option, stored] of [["chunks", layout.chunk] as const, ["shards", layout.shard?.shape] as const]) {
    const asked = askedLengths(dataset, option, options[option]);
    const agrees = (dimension: string, axis: number) => {
      const [length, own] = [asked.get(dimension), stored?.[axis] ?? 0];
      if (length === undefined || length === own) return true;
      // A length beyond the array's was cut to it.
      return own > 0 && (length === Infinity || (own >= layout.shape[axis] && length > own));
    };
    if (!dimensions.every(agrees)) throw refuse(option);
  }
  const [asked, [step]] = [compressionOf(options), layout.steps];
  if (options.compressor !== undefined && asked?.name !== step?.name) throw refuse("compressor");
  if (options.level !== undefined && asked?.level !== step?.level) throw refuse("level");
}

/** The default fill value, if it stands for missing values and the array does not say so. */
function undeclaredFill({ attributes, dtype, defaultFill }: Variable): Scalar | undefined {
  if (!defaultFill || (attributes._FillValue ?? attributes.missing_value) !== undefined) return undefined;
  return defaultFillValue(dtype) as Scalar;
}

/** The new steps, from the start of the chunk that they begin in. */
function destinationOf(old: Variable, added: Variable, axis: number, path: string, layout: Layout): Destination {
  const plan = writePlan(added);
  const length = layout.shape[axis];
  const start = length - (length % unitOf(layout)[axis]);
  const common = {
    path,
    layout,
    origin: layout.shape.map((_, i) => (i === axis ? start : 0)),
    sought: undeclaredFill(old),
  };
  if (start === length) return { ...common, plan };
  const along = (range: { start: number; stop?: number }) => layout.shape.map((_, i) => (i === axis ? range : {}));
  const kept = select(old.data, along({ start }));
  // It only holds the place of what is kept, which is stored bit for bit.
  const padding = broadcast(select(plan.array, along({ start: 0, stop: 1 })), kept.shape);
  return { ...common, kept, plan: { ...plan, array: concatenate([padding, plan.array], axis) } };
}

/** The documents that change, by key. Other readers know no default fill value, so one that is `used` is declared. */
function changedDocuments(node: StoreNode, { data }: Variable, shape: readonly number[], used: Scalar | undefined) {
  const array = { ...node.array, shape: shape.map(BigInt) };
  const attributes =
    used === undefined ? undefined : { ...node.attributes, missing_value: isFloat(data.dtype) ? used : BigInt(used) };
  const documents: Record<string, JsonObject | undefined> =
    node.format === 3
      ? { "zarr.json": { ...array, ...(attributes && { attributes }) } }
      : { ".zattrs": attributes, ".zarray": array };
  return Object.entries(documents).flatMap(([name, content]) =>
    content ? [[keyIn(node.path, name), content] as const] : [],
  );
}

/** The root's copy of the documents, brought up to date, if it has one. */
async function consolidated(store: Place, format: 2 | 3, changed: ReadonlyMap<string, JsonObject>) {
  const key = format === 3 ? "zarr.json" : ".zmetadata";
  const found = await (await storeAt(store)).read(placeIn(store, key).location);
  const root = objectOf(found && parseJson(new TextDecoder().decode(found.bytes)));
  const holder = format === 3 ? objectOf(root.consolidated_metadata) : root;
  if (!isObject(holder.metadata)) return [];
  const copies = [...changed].map(([name, content]) => [name.replace(/\/zarr\.json$/, ""), content]);
  const updated = { ...holder, metadata: { ...holder.metadata, ...Object.fromEntries(copies) } };
  return [[key, format === 3 ? { ...root, consolidated_metadata: updated } : updated] as const];
}

export async function appendCubes(
  cubes: readonly Cube[],
  existing: Place,
  sink: FolderSink,
  options: ZarrSaveOptions,
  context: SaveContext,
): Promise<void> {
  const store = { ...existing, name: context.path };
  const [nodes] = await callEach(scanStore, [{ store }], { workers: 1, signal: context.compute.signal });
  if (!nodes) throw new CubesError("unknown-format", "cannot append: it is not a Zarr store");
  const [{ format, array: loneArray }] = nodes;
  if (options.zarrFormat !== undefined && zarrFormatOf(options) !== format) {
    throw badOption(`cannot append as version ${options.zarrFormat}: the store is of version ${format}`);
  }
  const dataset = toDataset(store, nodes);
  const dimension = growingDimension(dataset, options.appendDimension);
  const dimensions = dataset.dimensions.map((own) => ({ ...own, unlimited: own.name === dimension }));
  const encoding = { ...encodingOptionsOf(options), ...context, model: "enhanced" } as const;
  const { start, length, variables } = await cubesToAppend(cubes, { ...dataset, dimensions }, encoding);
  const arrays = variables.map((added) => {
    const node = (loneArray ? nodes[0] : nodes.find(({ path }) => path === added.name)) as StoreNode;
    const old = dataset.variables.find(({ name }) => name === added.name) as Variable;
    const [layout, axis] = [writableLayout(node, old.name), old.dimensions.indexOf(dimension)];
    if (old.dimensions.lastIndexOf(dimension) !== axis)
      throw misfit(`${old.name} has the dimension ${dimension} twice`);
    checkStorage(dataset, old, layout, options);
    const shape = layout.shape.with(axis, start + length);
    return { node, old, shape, destination: destinationOf(old, added, axis, node.path, layout) };
  });
  const destinations = arrays.map(({ destination }) => destination);
  const filled = await writeChunks(destinations, sink, context);
  const changed = new Map(
    arrays.flatMap(({ node, old, shape, destination }) =>
      changedDocuments(node, old, shape, filled.has(node.path) ? destination.sought : undefined),
    ),
  );
  for (const [key, content] of [...changed, ...(await consolidated(store, format, changed))]) {
    await sink.write(key, new TextEncoder().encode(formatJson(content, { isStrict: false })));
  }
}
