/** The pixels of a panel's image, in rows from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
}

/** Ties pixels to a grid's cells. It is made once, and serves every stamp and frame. */
export interface Sampler extends Raster {
  /** The position in the data of the cell at each pixel's centre, or -1. */
  readonly cells: Int32Array;
  /** The value at each pixel, interpolated between cells. It is NaN wherever the pixel's own cell is missing. */
  readonly smooth: (values: Float64Array) => Float64Array;
}

export function cellValues({ cells }: Sampler, values: Float64Array): Float64Array {
  const pixels = new Float64Array(cells.length);
  for (let p = 0; p < cells.length; p++) pixels[p] = cells[p] < 0 ? Number.NaN : values[cells[p]];
  return pixels;
}

/** Bilinear interpolation at a fractional column and row. Missing neighbours give up their weight to the rest. */
export function bilinear(values: Float64Array, columns: number, rows: number, column: number, row: number): number {
  const [i, j] = [Math.floor(column), Math.floor(row)];
  const [across, down] = [column - i, row - j];
  let sum = 0;
  let weights = 0;
  let base = Number.NaN;
  for (let corner = 0; corner < 4; corner++) {
    const weight = (corner & 1 ? across : 1 - across) * (corner & 2 ? down : 1 - down);
    const value = values[((j + (corner >> 1)) % rows) * columns + ((i + (corner & 1)) % columns)];
    if (!Number.isFinite(value)) continue;
    // Differences keep a flat field exactly flat, where rounding would speckle it across a level.
    if (Number.isNaN(base)) base = value;
    sum += weight * (value - base);
    weights += weight;
  }
  return base + sum / weights;
}
