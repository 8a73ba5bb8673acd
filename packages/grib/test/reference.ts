// ecCodes as the maker of fixtures and the judge of results.
import { fileURLToPath } from "node:url";
import { FormatRegistry, load, loadRaw } from "@cubes/core";
import { pointTransform } from "@cubes/core/projections";
import { grib, readMessages } from "@cubes/grib";
import { broadcast, compute, toFloat64 } from "@cubes/lazy";
import { condaProgram, run } from "../../../tools/testing/index.js";

const script = fileURLToPath(new URL("reference.py", import.meta.url));
const decode = (text) => new Uint8Array(Buffer.from(text, "base64"));

/**
 * A job is `{ sample, set, values, after }` to make a message, or `{ bytes }` to read one. It may ask for keys (`get`)
 * and for `arrays`, such as values and latitudes. A job that fails gives `{ error }`. Debian's ecCodes lacks recent
 * templates, which that of the `environment` "iris" has.
 */
export function tryEccodes(jobs, { environment = "" } = {}) {
  const plain = jobs.map(({ set = {}, values, after = {}, bytes, ...job }) => ({
    ...job,
    bytes: bytes && Buffer.from(bytes).toString("base64"),
    steps: [...Object.entries(set), ...(values ? [["values", values]] : []), ...Object.entries(after)],
  }));
  const python = environment ? condaProgram(environment, "python") : (process.env.CUBES_PYTHON ?? "/usr/bin/python3");
  const output = run(python, [script], { input: JSON.stringify(plain) });
  return JSON.parse(output).map(({ error, keys, bytes, ...arrays }) => {
    if (error) return { error };
    const decoded = Object.entries(arrays).map(([name, text]) => [name, new Float64Array(decode(text).buffer)]);
    return { keys, bytes: decode(bytes), ...Object.fromEntries(decoded) };
  });
}

/** Runs named jobs, all of which must succeed. */
export function eccodes(jobs, options = {}) {
  const results = tryEccodes(Object.values(jobs), options);
  const named = Object.keys(jobs).map((name, i) => [name, results[i]]);
  const failed = named.filter(([, { error }]) => error).map(([name, { error }]) => `${name}: ${error}`);
  if (failed.length > 0) throw new Error(failed.join("\n"));
  return Object.fromEntries(named);
}

export const recentEccodes = (jobs) => eccodes(jobs, { environment: "iris" });

/** A small regular grid, from 60° N 10° E in steps of one degree. */
export const smallGrid = (Ni, Nj) => ({
  Ni,
  Nj,
  latitudeOfFirstGridPointInDegrees: 60,
  latitudeOfLastGridPointInDegrees: 61 - Nj,
  longitudeOfFirstGridPointInDegrees: 10,
  longitudeOfLastGridPointInDegrees: 9 + Ni,
  iDirectionIncrementInDegrees: 1,
  jDirectionIncrementInDegrees: 1,
});

export const counting = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

const quiet = { registry: new FormatRegistry([grib]), onWarning: () => undefined };
export const cubesOf = (bytes, options = {}) => load(bytes, undefined, { ...quiet, ...options });
export const fieldsOf = (bytes, options = {}) => loadRaw(bytes, undefined, { ...quiet, ...options });
export const cubeOf = async (bytes, options = {}) =>
  (await cubesOf(bytes, { strict: true, ...options })).extractCube({});
export const valuesOf = async (cube) => toFloat64(await cube.values());

export async function messagesOf(input, options = {}) {
  const messages = [];
  for await (const message of readMessages(input, options)) messages.push(message);
  return messages;
}

/** The true longitude (x) and latitude (y) of each point. */
export async function positionsOf(cube) {
  const axes = ["X", "Y"].map((axis) => cube.coord({ axis }));
  const [x, y] = await compute(axes.map((axis) => broadcast(cube.alignedPoints(axis), cube.shape)));
  return pointTransform(axes[0].coordSystem, undefined)(toFloat64(x), toFloat64(y));
}

/** The greatest difference in degrees between our positions and a reference's. */
export function positionError({ x, y }, { longitudes, latitudes }) {
  if (x.length !== longitudes.length) return Infinity;
  const apart = (a, b) => Math.abs(((a - b + 900) % 360) - 180);
  return Math.max(...x.map((longitude, i) => Math.max(apart(longitude, longitudes[i]), Math.abs(y[i] - latitudes[i]))));
}
