// Whether bounds can be the corners of cells. Ocean grids have a few odd cells over land, so no single one decides.
import { CubesError } from "@cubes/lazy";
import { type Points, toVectors } from "./points.js";

/** The most cells that are looked at. */
const SAMPLED_CELLS = 512;

/** Each fault, with the share of the cells that may have it. */
const faults = {
  empty: { text: "have corners that are missing or all in one place", allowed: 0.5 },
  astray: { text: "lie outside their corners", allowed: 0.1 },
  crossed: { text: "have corners that do not go round them in order", allowed: 0.1 },
};

type Vector = readonly number[];

const minus = (a: Vector, b: Vector) => a.map((part, i) => part - b[i]);
const distance = (a: Vector, b: Vector) => Math.hypot(...minus(a, b));
const volume = (a: Vector, b: Vector, c: Vector) =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);

function vectorsBetween({ x, y }: Points, start: number, end: number): Vector[] {
  const all = toVectors({ x: x.subarray(start, end), y: y.subarray(start, end) });
  const each = Array.from({ length: end - start }, (_, i) => [...all.subarray(3 * i, 3 * i + 3)]);
  return each.filter(([part]) => !Number.isNaN(part));
}

function faultOf(centre: Vector, ring: readonly Vector[]): keyof typeof faults | undefined {
  const width = Math.max(0, ...ring.flatMap((a) => ring.map((b) => distance(a, b))));
  if (ring.length < 3 || width < 1e-12) return "empty";
  if (ring.every((corner) => distance(corner, centre) > width)) return "astray";
  const turns = ring.map((corner, i) =>
    volume(
      corner,
      minus(corner, ring[(i + ring.length - 1) % ring.length]),
      minus(ring[(i + 1) % ring.length], corner),
    ),
  );
  const [left, right] = [1, -1].map((sign) => turns.filter((turn) => sign * turn > 1e-9 * width * width).length);
  if (left + right === 0) return "empty";
  return ring.length === 4 && left === 2 && right === 2 ? "crossed" : undefined;
}

/** What is wrong with the corners, if anything. Both are in degrees, and each cell has as many corners. */
export function cornerFault(centres: Points, corners: Points): string | undefined {
  const [cells, count] = [centres.x.length, corners.x.length / centres.x.length];
  const tally = { empty: 0, astray: 0, crossed: 0 };
  const samples = Math.min(cells, SAMPLED_CELLS);
  let placed = 0;
  for (let sample = 0; sample < samples; sample++) {
    // An even stride could fall on one column of the grid every time.
    const cell = samples === cells ? sample : Math.floor(cells * ((sample * 0.6180339887) % 1));
    const [centre] = vectorsBetween(centres, cell, cell + 1);
    if (!centre) continue;
    placed++;
    const fault = faultOf(centre, vectorsBetween(corners, cell * count, (cell + 1) * count));
    if (fault) tally[fault]++;
  }
  for (const [name, { text, allowed }] of Object.entries(faults)) {
    const share = tally[name as keyof typeof faults] / placed;
    if (share > allowed) return `${Math.round(100 * share)}% of the cells ${text}`;
  }
  return undefined;
}

export function cornersRefusal(name: string, fault: string): CubesError {
  const advice = "correct them, or remove the bounds to have them guessed";
  return new CubesError("bad-grid", `The bounds of "${name}" are not the corners of its cells: ${fault}; ${advice}`);
}
