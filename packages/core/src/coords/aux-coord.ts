import { checkKeys } from "../metadata/described.js";
import { Coord, type CoordOptions, coordKeys } from "./coord.js";

const known = new Set(coordKeys);

/**
 * ```ts
 * import { AuxCoord } from "@cubes/core";
 * new AuxCoord({ longName: "station", points: ["Lerwick", "Camborne"] });
 * ```
 * A coordinate of any shape, order and dtype. It may be lazy, and have missing points.
 */
export class AuxCoord extends Coord {
  constructor(options: CoordOptions) {
    checkKeys("AuxCoord", options, known);
    super(options);
  }

  /** Any coordinate as a plain `AuxCoord`. */
  static from(coord: Coord): AuxCoord {
    return coord.constructor === AuxCoord ? (coord as AuxCoord) : new AuxCoord(coord.toOptions());
  }

  with(changes: Partial<CoordOptions>): AuxCoord {
    return new AuxCoord(this.changed(changes));
  }
}
