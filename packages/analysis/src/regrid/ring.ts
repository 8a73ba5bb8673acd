// A cell's outline on the plane of longitude, in degrees, against the sine of latitude, in which areas are true.

const RADIANS = Math.PI / 180;
/** Degrees of longitude over which a great circle counts as straight on the plane. */
const STRAIGHT_ACROSS = 0.25 + 1e-9;
/** The same for its extent in longitude times that in latitude, over its distance from the pole. */
const STRAIGHT_SLANT = 5e-4;
const MOST_HALVINGS = 24;

/** A difference of longitudes, taken the short way round. */
export const shortWay = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** One ring serves every cell in turn, since a grid has millions of them. Its last point repeats its first. */
export class Ring {
  x = new Float64Array(256);
  y = new Float64Array(256);
  length = 0;
  // The points that an arc has yet to pass, the nearest last. Recursion would allocate each number that it passed.
  readonly #easts = new Float64Array(MOST_HALVINGS + 1);
  readonly #sines = new Float64Array(MOST_HALVINGS + 1);
  readonly #cosines = new Float64Array(MOST_HALVINGS + 1);
  /** The cosine of the last point's latitude. */
  #lastCosine = 0.5;

  add(x: number, y: number): void {
    if (this.length === this.x.length) this.#grow();
    this.x[this.length] = x;
    this.y[this.length++] = y;
  }

  #grow(): void {
    const { x, y } = this;
    [this.x, this.y] = [new Float64Array(2 * x.length), new Float64Array(2 * x.length)];
    this.x.set(x);
    this.y.set(y);
  }

  /** Positive if the ring runs anticlockwise. */
  get area(): number {
    const { x, y } = this;
    let twice = 0;
    for (let i = 1; i < this.length; i++) twice += (x[i - 1] - x[i]) * (y[i - 1] - y[0] + (y[i] - y[0]));
    return twice / 2;
  }

  /** Becomes the box between two meridians and two parallels. */
  traceBox(west: number, east: number, south: number, north: number): void {
    const [bottom, top] = [Math.sin(south * RADIANS), Math.sin(north * RADIANS)];
    this.length = 0;
    this.add(west, bottom);
    this.add(east, bottom);
    this.add(east, top);
    this.add(west, top);
    this.add(west, bottom);
  }

  /** Becomes the first `count` of some corners in degrees, joined by great circles, with no jump in longitude. */
  trace(longitudes: Float64Array, latitudes: Float64Array, count: number): void {
    const firstSine = Math.sin(latitudes[0] * RADIANS);
    const firstCosine = Math.cos(latitudes[0] * RADIANS);
    this.length = 0;
    this.add(longitudes[0], firstSine);
    this.#lastCosine = firstCosine;
    let side = 0;
    for (let i = 1; i <= count; i++) {
      const isLast = i === count;
      this.#easts[0] = this.x[this.length - 1] + shortWay(longitudes[isLast ? 0 : i] - longitudes[i - 1]);
      this.#sines[0] = isLast ? firstSine : Math.sin(latitudes[i] * RADIANS);
      this.#cosines[0] = isLast ? firstCosine : Math.cos(latitudes[i] * RADIANS);
      this.#followArc();
      side += latitudes[i - 1];
    }
    const start = this.x[0];
    const end = this.x[this.length - 1];
    if (Math.abs(end - start) <= 180) {
      this.x[this.length - 1] = start;
      return;
    }
    // A ring that ends a turn from where it began goes round a pole, and is closed along it.
    this.add(end, Math.sign(side));
    this.add(start, Math.sign(side));
    this.add(start, firstSine);
  }

  /** Goes on to the one pending point. Both cells beside an arc halve it in the same places, so they leave no gap. */
  #followArc(): void {
    const easts = this.#easts;
    const sines = this.#sines;
    const cosines = this.#cosines;
    let x = this.x[this.length - 1];
    let sine = this.y[this.length - 1];
    let cosine = this.#lastCosine;
    for (let next = 0; next >= 0; ) {
      const across = easts[next] - x;
      const wide = Math.abs(across);
      const high = Math.abs(sines[next] * cosine - sine * cosines[next]);
      const up = sine + sines[next];
      const fromPole = ((cosine + cosines[next]) / 2) * (1 + (Math.PI / 2 - 1) * (1 - Math.abs(up) / 2));
      const isStraight = wide < 1e-9 || (wide <= STRAIGHT_ACROSS && wide * high <= STRAIGHT_SLANT * fromPole);
      if (isStraight || next === MOST_HALVINGS) {
        x = easts[next];
        sine = sines[next];
        cosine = cosines[next--];
        this.add(x, sine);
        continue;
      }
      // The sum of the two ends, as seen from the meridian halfway between them. Series serve for short arcs.
      const half = (across / 2) * RADIANS;
      const isShort = Math.abs(half) < 0.01;
      const square = half * half;
      const ahead = (cosines[next] + cosine) * (isShort ? 1 - (square / 2) * (1 - square / 12) : Math.cos(half));
      const aside =
        (cosines[next] - cosine) * (isShort ? half * (1 - (square / 6) * (1 - square / 20)) : Math.sin(half));
      const slope = aside / ahead;
      const turn = isShort ? slope * (1 - ((slope * slope) / 3) * (1 - 0.6 * slope * slope)) : Math.atan2(aside, ahead);
      const level = ahead * ahead + aside * aside;
      const scale = 1 / Math.sqrt(level + up * up);
      easts[++next] = x + across / 2 + turn / RADIANS;
      sines[next] = up * scale;
      cosines[next] = Math.sqrt(level) * scale;
    }
    this.#lastCosine = cosine;
  }
}
