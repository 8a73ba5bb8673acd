// Builds files word by word, from the word numbers of UM documentation paper F3 and without the package's own code.
import { FormatRegistry, load } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { fieldsFile, pp } from "@cubes/pp";

export const RMDI = -1073741824;
export const registry = new FormatRegistry([pp, fieldsFile]);

// biome-ignore format: a table
const numbers = {
  t1: 1, t2: 7, lbtim: 13, lbft: 14, lblrec: 15, lbcode: 16, lbhem: 17, lbrow: 18, lbnpt: 19, lbext: 20, lbpack: 21,
  lbrel: 22, lbfc: 23, lbproc: 25, lbvc: 26, lbexp: 28, lbegin: 29, lbnrec: 30, lblev: 33, member: 37, lbsrce: 38,
  type: 39, lbuser3: 41, stash: 42, pseudo: 43, model: 45, brsvd1: 46, brsvd2: 47, blev: 52, brlev: 53, bhlev: 54,
  bhrlev: 55, bplat: 56, bplon: 57, bzy: 59, bdy: 60, bzx: 61, bdx: 62, bmdi: 63,
};

// biome-ignore format: a table
const usual = {
  t1: [2000, 1, 1], lbtim: 1, lbcode: 1, lbhem: 3, lbrow: 2, lbnpt: 3, lbrel: 3, type: 1, stash: 16203, model: 1,
  bplat: 90, bzy: 0, bdy: 10, bzx: 10, bdx: 20, bmdi: RMDI,
};

export function pack(values, kind, { size = 4, little = false } = {}) {
  const view = new DataView(new ArrayBuffer(values.length * size));
  const setter = { i4: "setInt32", i8: "setBigInt64", f4: "setFloat32", f8: "setFloat64" }[kind + size];
  for (const [i, value] of values.entries())
    view[setter](i * size, kind + size === "i8" ? BigInt(value) : value, little);
  return Buffer.from(view.buffer);
}

function headerBytes(field, layout) {
  const words = new Array(64).fill(0);
  for (const [name, value] of Object.entries({ ...usual, ...field })) {
    if (numbers[name]) words.splice(numbers[name] - 1, [value].flat().length, ...[value].flat());
  }
  return Buffer.concat([pack(words.slice(0, 45), "i", layout), pack(words.slice(45), "f", layout)]);
}

function valueBytes(field, layout) {
  const { lbrow, lbnpt, type, lbpack = 0 } = { ...usual, ...field };
  const values = field.values ?? Array.from({ length: lbrow * lbnpt }, (_, i) => i + 1);
  return (
    field.bytes ?? pack(values, Math.abs(type) === 1 ? "f" : "i", lbpack % 10 === 0 ? layout : { ...layout, size: 4 })
  );
}

/** `extra` is from a vector's code to its values. */
export function ppFile(fields, layout = {}) {
  const { size = 4, marker = size, little } = layout;
  const record = (bytes) => {
    const length = pack([bytes.length], "i", { size: marker, little });
    return [length, bytes, length];
  };
  const records = fields.flatMap((field) => {
    const extra = Object.entries(field.extra ?? {}).flatMap(([code, values]) => [
      pack([1000 * values.length + Number(code)], "i", layout),
      pack(values, "f", layout),
    ]);
    const body = Buffer.concat([valueBytes(field, layout), ...extra]);
    const lengths = { lblrec: Math.ceil(body.length / size), lbext: Buffer.concat(extra).length / size };
    return [...record(headerBytes({ ...lengths, ...field }, layout)), ...record(body)];
  });
  return Buffer.concat(records);
}

/** `rows` and `columns` are lists of vectors. Fields start on multiples of 64 words, unless `addressed` is false. */
export function ffFile(fields, options = {}) {
  const { size = 8, little, type = 3, staggering = 3, reals = [20, 10, 10, 30, 90, 0], addressed = true } = options;
  const { rows = [], columns = [] } = options;
  const layout = { size, little };
  const fixed = new Array(256).fill(-32768);
  const set = (word, ...values) => fixed.splice(word - 1, values.length, ...values);
  set(1, 20, 1, 1, 3, type);
  set(9, staggering);
  set(105, 257, 6);
  if (rows.length > 0) set(115, 263, rows[0].length, rows.length);
  if (columns.length > 0) set(120, 263 + rows.flat().length, columns[0].length, columns.length);
  const constants = [...reals, ...rows.flat(), ...columns.flat()];
  set(150, 257 + constants.length, 64, fields.length + 1);
  let next = 256 + constants.length + 64 * (fields.length + 1);
  set(160, next + 1);
  const [headers, bodies] = [[], []];
  for (const field of fields) {
    const bytes = valueBytes(field, layout);
    const used = Math.ceil(bytes.length / size);
    const words = addressed ? 64 * Math.ceil(used / 64) : used;
    const lblrec = (field.lbpack ?? 0) % 10 === 2 ? bytes.length / 4 : used;
    headers.push(headerBytes({ lblrec, ...(addressed && { lbegin: next, lbnrec: words }), ...field }, layout));
    bodies.push(bytes, Buffer.alloc(words * size - bytes.length));
    next += words;
  }
  const unused = pack(new Array(64).fill(-99), "i", layout);
  return Buffer.concat([pack(fixed, "i", layout), pack(constants, "f", layout), ...headers, unused, ...bodies]);
}

/** Rows are `{ base, bits, cells }`: a whole base, and cells that are integers, "missing", "minimum" or "zero". */
export function wgdosWords(rows, power) {
  const toWords = (bits) => (bits.match(/.{1,32}/g) ?? []).map((word) => Number.parseInt(word.padEnd(32, "0"), 2) | 0);
  const body = rows.flatMap(({ base, bits, cells }) => {
    const present = ["missing", "minimum", "zero"].filter((kind) => cells.includes(kind));
    const maps = present.map((kind) => cells.map((cell) => Number((cell === kind) !== (kind === "zero"))).join(""));
    const packed = cells
      .filter((cell) => typeof cell === "number")
      .map((n) => (bits ? n.toString(2).padStart(bits, "0") : ""));
    const words = [...toWords(maps.join("")), ...toWords(packed.join(""))];
    const flags = present.reduce((sum, kind) => sum + { missing: 32, minimum: 64, zero: 128 }[kind], bits);
    // An IBM float with the exponent 16^6 has a whole number for its fraction.
    return [(base < 0 ? 1 << 31 : 0) | (70 << 24) | Math.abs(base), (flags << 16) | words.length, ...words];
  });
  return [body.length + 3, power, (rows[0].cells.length << 16) | rows.length, ...body];
}

export const read = (bytes, options = {}) => load(bytes, { registry, onWarning: () => undefined, ...options });
export const cubeOf = async (field) => (await read(ppFile([field])))[0];
export const valuesOf = async (cube) => toList(await cube.values());
export const pointsOf = async (cube, name) => toList((await cube.coord(name).compute()).points);
export const causesOf = (cubes) => cubes.problems.map(({ cause }) => cause);

/** The scalar coordinates, each as its point and then any bounds. */
export function scalarsOf(cube) {
  const scalars = cube.auxCoords.filter((coord) => cube.coordDims(coord).length === 0);
  return Object.fromEntries(
    scalars.map(({ name, points, bounds }) => [name, [...toList(points), ...(bounds ? toList(bounds) : [])]]),
  );
}
