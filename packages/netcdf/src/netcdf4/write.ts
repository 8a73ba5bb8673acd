// Writing a NetCDF-4 file: all metadata first, so that a reader finds it in one range, then the values as they come.
import { type Dataset, writePlan } from "@cubes/cf";
import { type ByteSink, sizeOf } from "@cubes/lazy";
import { ChunkTree } from "../hdf5-write/chunk-tree.js";
import { Space } from "../hdf5-write/space.js";
import type { StorageOptions, Variant } from "../write/options.js";
import { piecesIn } from "../write/region.js";
import { type Destination, streamData, type WriteContext } from "../write/stream.js";
import { type ChunkedTarget, chunkedDestinations, storedBytes, writeTrees } from "./chunk-writer.js";
import { type Addresses, encodeMetadata, fillBytes } from "./metadata.js";
import { datasetsUnder, type OutlinedDataset, outline } from "./outline.js";

const sizeInBytes = ({ axes, elementSize }: OutlinedDataset) => sizeOf(axes.map(({ length }) => length)) * elementSize;

/** Small variables, such as coordinates, go next to the metadata. */
const firstRead = (dataset: OutlinedDataset) => (dataset.chunk ? 1 << 16 : sizeInBytes(dataset));

export async function writeNetcdf4(
  dataset: Dataset,
  { model }: Variant,
  options: StorageOptions,
  sink: ByteSink,
  context: WriteContext,
): Promise<void> {
  const outlined = outline(dataset, options);
  const datasets = datasetsUnder(outlined);
  const filtering = (["deflate", "shuffle", "fletcher32"] as const).find((key) => options[key]);
  if (filtering && datasets.every(({ filters }) => filters.length === 0)) {
    context.warn(`${filtering} has no effect, since there are only scalars, strings and coordinate variables to save`);
  }
  const addresses: Addresses = { headers: new Map(), data: new Map() };
  const draft = encodeMetadata(outlined, addresses, model === "classic");
  for (const name of draft.dropped)
    context.warn(`the attribute "${name}" was not saved, since NetCDF-4 reserves that name`);

  const output = { sink, space: new Space(draft.space.end) };
  const destinations = new Map<OutlinedDataset, Destination[]>();
  const chunked: ChunkedTarget[] = [];
  for (const one of datasets.toSorted((a, b) => firstRead(a) - firstRead(b))) {
    const { variable, chunk, elementSize, filters, bigEndian } = one;
    if (!variable || sizeInBytes(one) === 0) continue;
    if (chunk) {
      const chunking = { chunk, elementSize, filters, fill: fillBytes(variable, bigEndian) };
      const target = { variable, chunking, bigEndian, tree: new ChunkTree(output.space, chunking) };
      addresses.data.set(one, target.tree.address);
      chunked.push(target);
      destinations.set(one, chunkedDestinations(target, output));
      continue;
    }
    const address = output.space.allocate(sizeInBytes(one));
    addresses.data.set(one, address);
    const region = { offset: address, shape: variable.data.shape, itemSize: elementSize };
    const write: Destination["write"] = async (box, content) => {
      for (const [offset, bytes] of piecesIn(region, box, await storedBytes(content, output)))
        await sink.write(offset, bytes);
    };
    destinations.set(one, [
      { name: variable.name, plan: writePlan(variable), bigEndian, place: { sink, region }, write },
    ]);
  }
  const bySize = [...destinations].sort(([a], [b]) => sizeInBytes(a) - sizeInBytes(b));
  await streamData(
    bySize.flatMap(([, parts]) => parts),
    context,
  );
  await writeTrees(chunked, sink);
  const { root, space } = encodeMetadata(outlined, addresses, model === "classic");
  await sink.write(0, space.image(root, output.space.end));
}
