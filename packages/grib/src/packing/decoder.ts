// What workers import to read a field. Codecs that few files need are imported on demand.
import type { ByteRange, ByteSource } from "@cubes/lazy";
import { defineRecordDecoder } from "@cubes/lazy/plugin";
import { concerning, corrupt, unsupported } from "../errors.js";
import { optional, required } from "../layout/keys.js";
import { riceCodingOf, unpackCcsds } from "./ccsds.js";
import type { Packing } from "./packing.js";
import { maskNaN, presentInEachRow, type Rows, readBitmap, reverseAlternateRows, rowLengths, spread } from "./rows.js";
import { scale } from "./scaling.js";
import { unpackIeee, unpackSimple } from "./simple.js";
import { type Workspace, withWorkspace } from "./workspace.js";

export interface StoredField extends Packing {
  readonly place: string;
  readonly points: number;
  readonly rows: Rows;
  /** Whether the scanning mode has every second row running backwards. */
  readonly alternates: boolean;
}

interface Unpacked {
  readonly mayHoldNaN?: boolean;
  /** Whether the packing itself turned every second row. */
  readonly alternates?: boolean;
}

async function unpack(
  workspace: Workspace,
  { kind, scaling, section: { keys, rest } }: Packing,
  rowCounts: () => readonly number[],
  out: Float64Array,
): Promise<Unpacked> {
  const { input } = workspace;
  let unpacked: Unpacked = {};
  switch (kind) {
    case "constant":
      out.fill(scaling.reference);
      return unpacked;
    case "simple":
      unpackSimple(workspace, required(keys, "bitsPerValue"), scaling, out);
      return unpacked;
    case "ccsds":
      unpackCcsds(workspace, riceCodingOf(keys), scaling, out);
      return unpacked;
    case "logarithmic": {
      unpackSimple(workspace, required(keys, "bitsPerValue"), scaling, out);
      const shift = required(keys, "preProcessingParameter");
      for (let i = 0; i < out.length; i++) out[i] = Math.exp(out[i]) - shift;
      return unpacked;
    }
    case "ieee": {
      // GRIB 1 keeps the precision in front of the values.
      const precision = optional(keys, "precision") ?? input[0];
      if (precision !== 1 && precision !== 2) throw unsupported(`IEEE packing of precision ${precision}`);
      unpackIeee(input.subarray("precision" in keys ? 0 : 1), precision, out);
      return { mayHoldNaN: true };
    }
    case "complex":
      (await import("./complex.js")).unpackComplex(workspace, keys, scaling, out);
      return { mayHoldNaN: keys.missingValueManagementUsed !== 0 };
    case "png":
      await (await import("./png.js")).unpackPng(workspace, scaling, out);
      return unpacked;
    case "jpeg2000":
      await (await import("./jpeg2000/index.js")).unpackJpeg2000(workspace, scaling, out);
      return unpacked;
    case "runLength":
      (await import("./run-length.js")).unpackRunLength(input, keys, out);
      unpacked = { mayHoldNaN: true };
      break;
    case "secondOrder1": {
      const { unpackSecondOrder1 } = await import("./second-order.js");
      unpacked = { alternates: unpackSecondOrder1(input, required(keys, "bitsPerValue"), rowCounts, out) };
      break;
    }
    case "secondOrder2": {
      const { unpackSecondOrder2 } = await import("./second-order.js");
      unpacked = { alternates: unpackSecondOrder2(input, keys, rest ?? new Uint8Array(), out) };
      break;
    }
  }
  scale(out, scaling, out);
  return unpacked;
}

/** What a packing needs beside its input: a reversed copy, or an image twice and one of its rows. Untouched room is free. */
function roomFor({ kind }: Packing, length: number, count: number): number {
  if (kind === "complex") return length;
  return kind === "png" || kind === "jpeg2000" ? 12 * count : 0;
}

function checkCount({ section, points }: StoredField, count: number): void {
  const stated = optional(section.keys, "numberOfValues") ?? count;
  // Some encoders count the points, and not the values.
  if (stated !== count && stated !== points) throw corrupt(`it has ${stated} values for ${count} points`);
}

/** Some of a field in simple packing, with no bitmap. */
async function unpackPart(source: ByteSource, data: ByteRange, field: StoredField, first: number, out: Float64Array) {
  const bits = required(field.section.keys, "bitsPerValue");
  // Only every eighth value is sure to start a byte.
  const lead = (first * bits) % 8 === 0 ? 0 : first % 8;
  const target = lead === 0 ? out : new Float64Array(lead + out.length);
  const [start, length] = [((first - lead) * bits) / 8, Math.ceil((target.length * bits) / 8)];
  if (start + length > data.length) throw corrupt("it holds fewer values than its grid has points");
  await withWorkspace(length, async (workspace) => {
    await source.read({ offset: data.offset + start, length }, workspace.input);
    unpackSimple(workspace, bits, field.scaling, target);
  });
  if (lead > 0) out.set(target.subarray(lead));
}

/** A record is the packed values and then, if there is one, the bitmap. */
export const fieldDecoder = defineRecordDecoder<StoredField>(
  { module: "@cubes/grib", name: "field", url: import.meta.url },
  async ({ ranges: [data, bitmap], params }, into, context, first) => {
    const values = into as Float64Array;
    const source = context.open(data.source);
    const lengths = () => rowLengths(params.rows, values.length);
    try {
      if (values.length < params.points) {
        checkCount(params, params.points);
        await unpackPart(source, data, params, first, values);
        return undefined;
      }
      const present = bitmap && readBitmap(await source.read(bitmap), values.length);
      const count = present?.count ?? values.length;
      checkCount(params, count);
      const readAndUnpack = async (workspace: Workspace): Promise<Unpacked> => {
        if (count === 0) return {};
        if (params.kind !== "constant") await source.read(data, workspace.input);
        return unpack(workspace, params, () => presentInEachRow(lengths(), present?.mask), values.subarray(0, count));
      };
      const room = roomFor(params, data.length, count);
      const { mayHoldNaN, alternates = false } = await withWorkspace(data.length, readAndUnpack, room);
      let mask = count < values.length ? present.mask : undefined;
      if (mask) spread(values, count, mask);
      if (mayHoldNaN) mask = maskNaN(values, mask);
      if (alternates !== params.alternates) {
        reverseAlternateRows(values, lengths());
        if (mask) reverseAlternateRows(mask, lengths());
      }
      return mask;
    } catch (error) {
      throw concerning(params.place, error, source.name);
    }
  },
);
