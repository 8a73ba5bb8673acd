// Rings on the plane of longitude and latitude. A ring is a flat list of x and y, whose last point leads to its first.
export type Ring = readonly number[];

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i + 3 < ring.length; i += 2) {
    twice += (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) - (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]);
  }
  return twice / 2;
}

/** Anticlockwise for 1 and clockwise for -1, from the same first point. */
export function oriented(ring: Ring, sign: 1 | -1): Ring {
  return signedArea(ring) * sign >= 0 ? ring : ring.map((_, i) => ring[(ring.length - i + 2 * (i % 2)) % ring.length]);
}

/** Without points that repeat the one before, nor a last that repeats the first. */
export function withoutRepeats(ring: Ring): Ring {
  const kept: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    if (ring[i] !== ring[i - 2] || ring[i + 1] !== ring[i - 1]) kept.push(ring[i], ring[i + 1]);
  }
  if (kept[0] === kept.at(-2) && kept[1] === kept.at(-1)) kept.length = Math.max(0, kept.length - 2);
  return kept;
}

/** Cuts each side into as many equal pieces as `piecesFor` its extent says, rounded up. */
export function subdivided(ring: Ring, piecesFor: (across: number, up: number) => number): Ring {
  const points: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const next = (i + 2) % ring.length;
    const across = ring[next] - ring[i];
    const up = ring[next + 1] - ring[i + 1];
    const pieces = Math.max(1, Math.ceil(piecesFor(across, up)));
    for (let piece = 0; piece < pieces; piece++) {
      points.push(ring[i] + (piece / pieces) * across, ring[i + 1] + (piece / pieces) * up);
    }
  }
  return points;
}
