/** The frame of points that a lateral boundary file stores of each level, halos included. */
export interface Frame {
  readonly rows: number;
  readonly columns: number;
  /** Of the northern and southern strips, which include the corners. */
  readonly height: number;
  /** Of the eastern and western strips. */
  readonly width: number;
}

export const frameSize = ({ rows, columns, height, width }: Frame): number =>
  2 * height * columns + 2 * width * (rows - 2 * height);

/** Where each stored value belongs: the strips come north, east, south, west. */
export function framePlaces(frame: Frame): Int32Array {
  const { rows, columns, height, width } = frame;
  const strips = [
    [rows - height, rows, 0, columns],
    [height, rows - height, columns - width, columns],
    [0, height, 0, columns],
    [height, rows - height, 0, width],
  ];
  const places = new Int32Array(frameSize(frame));
  let at = 0;
  for (const [firstRow, endRow, firstColumn, endColumn] of strips) {
    for (let row = firstRow; row < endRow; row++) {
      for (let column = firstColumn; column < endColumn; column++) places[at++] = row * columns + column;
    }
  }
  return places;
}
