// Strips are written as they are computed, and the directory that lists them comes last.
import type { Cube, SaveContext } from "@cubes/core";
import {
  type ByteSink,
  CubesError,
  cast,
  type DType,
  isBigInt,
  isFloat,
  itemSize,
  promote,
  sameShape,
  sizeOf,
  streamBlocks,
} from "@cubes/lazy";
import { blockEncoder, indicesOf, inFile, integerRange, stridesOf } from "@cubes/lazy/plugin";
import type { GeoTiffSaveOptions } from "../format.js";
import { COMPRESSION, KEY, PREDICTOR, RASTER, SAMPLE_KINDS, SEPARATE_PLANES, TAG } from "../tags.js";
import { bandsOf, metadataText } from "./bands.js";
import { directory, geoKeyTags, HEADER_BYTES, header, type Tags } from "./directory.js";
import { type Raster, rasterOf } from "./raster.js";
import { encodeStrips, type StripOptions } from "./strips.js";

const STRIP_BYTES = 128 << 10;
const MOST_BANDS = 65535;
/** Leaves room below 4 GiB for the directory. */
const MOST_CLASSIC_BYTES = 4e9;
const BLACK_IS_ZERO = 1;

const badOption = (message: string) => new CubesError("bad-option", `GeoTIFF's ${message}`);

function dtypeFor(cubes: readonly Cube[]): DType {
  const text = cubes.find(({ dtype }) => dtype === "string");
  if (text) throw new CubesError("bad-dtype", `GeoTIFF holds numbers, and "${text.name}" is text`);
  const dtype = cubes.map((cube) => cube.dtype).reduce(promote);
  // GDAL before 3.7 reads signed bytes as unsigned.
  return dtype === "bool" ? "uint8" : dtype === "int8" ? "int16" : dtype;
}

function noDataFor(dtype: DType, given: number | undefined): number | bigint {
  if (given !== undefined && typeof given !== "number") throw badOption("noData must be a number");
  if (isFloat(dtype)) return dtype === "float32" ? Math.fround(given ?? Number.NaN) : (given ?? Number.NaN);
  const [least, greatest] = integerRange(dtype);
  if (given !== undefined && !(Number.isInteger(given) && given >= least && given <= greatest)) {
    throw badOption(`noData must be a value of ${dtype}, not ${given}`);
  }
  const value = given ?? (least < 0 ? least : greatest);
  return isBigInt(dtype) ? BigInt(value) : Number(value);
}

function isSameGrid(a: Raster, b: Raster): boolean {
  const corners = ({ placement: { left, top, xStep, yStep }, data: { shape } }: Raster) => [
    left,
    top,
    left + xStep * shape[shape.length - 1],
    top - yStep * shape[shape.length - 2],
  ];
  const slack = Math.min(a.placement.xStep, a.placement.yStep) / 100;
  return (
    sameShape(a.data.shape.slice(-2), b.data.shape.slice(-2)) &&
    JSON.stringify(a.keys) === JSON.stringify(b.keys) &&
    corners(a).every((corner, i) => Math.abs(corner - corners(b)[i]) <= slack)
  );
}

/** Reads the coordinates that place or label bands. Those of a curvilinear grid are never needed. */
async function withLabelsRead(cube: Cube, { compute }: SaveContext): Promise<Cube> {
  let result = cube;
  const { onProgress: _, ...options } = compute;
  for (const coord of cube.auxCoords) {
    if (coord.isLazy && sizeOf(coord.shape) <= MOST_BANDS)
      result = result.replaceCoord(await coord.compute(options), coord);
  }
  return result;
}

async function writeStrips(
  rasters: readonly Raster[],
  dtype: DType,
  params: StripOptions,
  sink: ByteSink,
  context: SaveContext,
) {
  const [height, width] = rasters[0].data.shape.slice(-2);
  const stripsPerBand = Math.ceil(height / params.rowsPerStrip);
  const firstBands = [0];
  for (const { data } of rasters) firstBands.push(firstBands[firstBands.length - 1] + sizeOf(data.shape.slice(0, -2)));
  const count = firstBands[rasters.length] * stripsPerBand;
  const written = {
    offsets: new Float64Array(count),
    lengths: new Uint32Array(count),
    hasMissing: false,
    hasClash: false,
  };
  const encoder = blockEncoder({ run: encodeStrips, params, work: params.level > 0 ? 40 : 2 });
  const targets = rasters.map(({ data, otherDims }) => ({
    array: cast(data, dtype),
    unit: [...otherDims.map(() => 1), params.rowsPerStrip, width],
    encoder,
  }));
  for await (const { target, box, result } of streamBlocks(targets, context.compute)) {
    const strides = stridesOf(targets[target].array.shape.slice(0, -2));
    const [firstRow, rows] = [box.start[strides.length], box.shape[strides.length]];
    const strips = result.strips.values();
    for (const index of indicesOf(box.shape.slice(0, -2))) {
      const band = strides.reduce(
        (sum, stride, axis) => sum + stride * (box.start[axis] + index[axis]),
        firstBands[target],
      );
      for (let row = firstRow; row < firstRow + rows; row += params.rowsPerStrip) {
        const [strip, bytes] = [band * stripsPerBand + row / params.rowsPerStrip, strips.next().value as Uint8Array];
        written.offsets[strip] = sink.size;
        written.lengths[strip] = bytes.length;
        await sink.write(sink.size, bytes);
      }
    }
    written.hasMissing ||= result.hasMissing;
    written.hasClash ||= result.hasClash;
  }
  return written;
}

function placeTags({ placement, keys }: Raster): Tags {
  return {
    [TAG.pixelScale]: Float64Array.of(placement.xStep, placement.yStep, 0),
    [TAG.tiePoint]: Float64Array.of(0, 0, 0, placement.left, placement.top, 0),
    ...(keys && geoKeyTags({ ...keys, [KEY.rasterType]: RASTER.area })),
  };
}

function sampleTags(dtype: DType, bands: number, level: number): Tags {
  const each = (value: number, count = bands) => new Uint16Array(count).fill(value);
  return {
    [TAG.samplesPerPixel]: Uint16Array.of(bands),
    [TAG.bitsPerSample]: each(8 * itemSize(dtype)),
    [TAG.sampleFormat]: each(SAMPLE_KINDS.indexOf(dtype.replace(/\d+/, ""))),
    [TAG.extraSamples]: bands > 1 ? each(0, bands - 1) : undefined,
    [TAG.photometric]: Uint16Array.of(BLACK_IS_ZERO),
    [TAG.planarConfiguration]: Uint16Array.of(SEPARATE_PLANES),
    [TAG.compression]: Uint16Array.of(level > 0 ? COMPRESSION.deflate : COMPRESSION.none),
    [TAG.predictor]: level > 0 && isFloat(dtype) ? Uint16Array.of(PREDICTOR.float) : undefined,
  };
}

async function write(given: readonly Cube[], sink: ByteSink, options: GeoTiffSaveOptions, context: SaveContext) {
  const { deflate: level = 1, bigTiff = false } = options;
  if (!(Number.isInteger(level) && level >= 0 && level <= 9)) throw badOption(`deflate must be 0 to 9, not ${level}`);
  if (typeof bigTiff !== "boolean") throw badOption("bigTiff must be true or false");
  const dtype = dtypeFor(given);
  const noData = noDataFor(dtype, options.noData);
  const cubes = await Promise.all(given.map((cube) => withLabelsRead(cube, context)));
  const rasters = cubes.map(rasterOf);
  const stranger = rasters.findIndex((raster) => !isSameGrid(raster, rasters[0]));
  if (stranger >= 0) {
    const fault = `"${cubes[stranger].name}" is not on that of "${cubes[0].name}"; regrid it, or save it apart`;
    throw new CubesError("bad-grid", `A GeoTIFF file has one grid, and ${fault}`);
  }
  const count = rasters.reduce((sum, { data }) => sum + sizeOf(data.shape.slice(0, -2)), 0);
  if (count < 1 || count > MOST_BANDS) {
    throw new CubesError("bad-shape", `A GeoTIFF file holds from 1 to ${MOST_BANDS} bands, and there are ${count}`);
  }
  if (!rasters[0].keys) context.warn(`"${cubes[0].name}" has no known coordinate system, so GIS cannot place it`);
  const metadata = metadataText(cubes.flatMap((cube, i) => bandsOf(cube, rasters[i].otherDims)));

  const [height, width] = rasters[0].data.shape.slice(-2);
  const rowBytes = width * itemSize(dtype);
  const rowsPerStrip = Math.max(1, Math.min(height, Math.floor(STRIP_BYTES / rowBytes)));
  await sink.write(0, new Uint8Array(HEADER_BYTES));
  const written = await writeStrips(rasters, dtype, { rowsPerStrip, level, noData }, sink, context);
  if (written.hasClash && (written.hasMissing || options.noData !== undefined)) {
    throw badOption(`noData, ${noData}, is also among the values; give the option noData one that is not`);
  }
  const isBig = bigTiff || sink.size + 3 * metadata.length > MOST_CLASSIC_BYTES;
  const tags: Tags = {
    [TAG.width]: Uint32Array.of(width),
    [TAG.height]: Uint32Array.of(height),
    [TAG.rowsPerStrip]: Uint32Array.of(rowsPerStrip),
    [TAG.stripOffsets]: isBig ? BigUint64Array.from(written.offsets, BigInt) : Uint32Array.from(written.offsets),
    [TAG.stripByteCounts]: written.lengths,
    [TAG.metadata]: metadata,
    [TAG.noData]: written.hasClash ? undefined : String(noData).toLowerCase(),
    ...sampleTags(dtype, count, level),
    ...placeTags(rasters[0]),
  };
  const offset = sink.size + (sink.size % 2);
  await sink.write(offset, directory(tags, offset, isBig));
  await sink.write(0, header(offset, isBig));
}

export const saveRaster: typeof write = (cubes, sink, options, context) =>
  write(cubes, sink, options, context).catch((error: unknown) => {
    throw error instanceof CubesError ? inFile(error, context.path) : error;
  });
