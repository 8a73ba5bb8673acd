// Which way round the Earth a ring's long sides go. GeoJSON says that they go as written, but rings that jump from
// 179° to -179° are common, and nobody means those to span the map.
import { type Ring, signedArea } from "./rings.js";

/** A side that spans more degrees of longitude than this is all but certainly a jump. */
const JUMP = 270;
const ROUNDING = 1e-6;

export type Reading = "as written" | "short way" | "ambiguous";

interface Side {
  readonly across: number;
  readonly isParallel: boolean;
  readonly isAtPole: boolean;
  /** How many of the two sides beside it run along meridians. */
  readonly uprights: number;
}

function longSides(ring: Ring): Side[] {
  const at = (index: number) => ring[(index + ring.length) % ring.length];
  const sides: Side[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const across = at(i + 2) - ring[i];
    if (Math.abs(across) <= 180) continue;
    const isParallel = at(i + 3) === ring[i + 1];
    const isAtPole = isParallel && Math.abs(ring[i + 1]) >= 90 - ROUNDING;
    const uprights = Number(at(i - 2) === ring[i]) + Number(at(i + 4) === at(i + 2));
    sides.push({ across, isParallel, isAtPole, uprights });
  }
  return sides;
}

/** The corners of a box fit either reading. Boxes mostly run anticlockwise, and mostly begin in the west. */
function signsOfCrossing(ring: Ring): number {
  const longitudes = ring.filter((_, i) => i % 2 === 0);
  const middle = (longitudes.reduce((a, b) => Math.min(a, b)) + longitudes.reduce((a, b) => Math.max(a, b))) / 2;
  return Number(signedArea(ring) < 0) + Number(ring[0] > middle);
}

export function readingOf(ring: Ring): Reading {
  const sides = longSides(ring);
  const partial = sides.filter(({ across }) => Math.abs(across) < 360 - ROUNDING);
  if (partial.length === 0) {
    const isJump = sides.length > 0 && sides.every(({ uprights, isAtPole }) => uprights === 0 && !isAtPole);
    return isJump ? "short way" : "as written";
  }
  const hasJump = partial.some(({ across }) => Math.abs(across) > JUMP);
  if (sides.reduce((turns, { across }) => turns + Math.sign(across), 0) !== 0) {
    return hasJump && !sides.every(({ uprights }) => uprights === 2) ? "short way" : "as written";
  }
  const isBox = ring.length === 8 && sides.every(({ isParallel }) => isParallel);
  if (hasJump && !isBox) return "short way";
  const signs = signsOfCrossing(ring);
  if (signs === 2) return "short way";
  return signs === 1 && hasJump ? "ambiguous" : "as written";
}

/** Turns longitudes so that every side goes the short way. A ring that then goes round a pole is closed along it. */
export function unwrapped(ring: Ring): Ring {
  const points = [ring[0], ring[1]];
  let [turns, latitudeSum] = [0, 0];
  for (let i = 2; i <= ring.length; i += 2) {
    const at = i % ring.length;
    const across = ring[at] - ring[i - 2];
    if (Math.abs(across) > 180) turns -= Math.round(across / 360);
    points.push(ring[at] + 360 * turns, ring[at + 1]);
    latitudeSum += (points[i] - points[i - 2]) * (points[i + 1] + points[i - 1]);
  }
  if (turns === 0) return points.slice(0, -2);
  const pole = latitudeSum * turns < 0 ? -90 : 90;
  points.push(ring[0] + 360 * turns, pole, ring[0], pole);
  return points;
}
