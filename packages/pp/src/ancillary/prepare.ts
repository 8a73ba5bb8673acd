// What ancillary tools expect of a cube's metadata.
import { type Cube, DimCoord } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";

/** Marks longitude as circular if its cells go once around the globe, and as not circular otherwise. */
export function deriveExtent(cube: Cube): Cube {
  const x = cube.dimCoords.find((coord) => coord.axis === "X");
  const turn = x?.units.modulus;
  if (!x || turn === undefined || x.isLazy || (x.shape[0] === 1 && !x.hasBounds)) return cube;
  const edges = toFloat64((x.hasBounds ? x : x.with({ circular: false }).guessBounds()).bounds ?? x.points);
  const span = Math.abs(edges[edges.length - 1] - edges[0]);
  const circular = Math.abs(span - turn) < Math.min(1e-4 * turn, span / x.shape[0] / 10);
  return circular === x.circular ? cube : cube.replaceCoord(x.with({ circular }), x);
}

export function guessHorizontalBounds(cube: Cube): Cube {
  const lacking = cube
    .coords()
    .filter((coord) => coord instanceof DimCoord && coord.shape[0] > 1 && (coord.axis === "X" || coord.axis === "Y"));
  return lacking.length > 0 ? cube.guessBounds(...lacking) : cube;
}

export function removeForecastCoords(cube: Cube): Cube {
  const forecast = [...cube.coords("forecast_period"), ...cube.coords("forecast_reference_time")];
  return forecast.reduce((result, coord) => result.removeCoord(coord), cube);
}
