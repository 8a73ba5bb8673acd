import type { WarningOptions } from "@cubes/core";
import type { Grid } from "@cubes/core/grid";
import { CubesError, type NdArray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkChoice, type Extrapolation, methodOf } from "../interpolation/options.js";
import { areaWeighted } from "./area-weighted.js";
import type { Mapping } from "./mapping.js";
import { pointInCell } from "./point-in-cell.js";
import { hasCells, sampleLinearly, sampleNearest, sampleRectilinear } from "./sampling.js";

/** An option that does not belong to the scheme is an error. */
export interface RegridOptions extends WarningOptions {
  /** `"linear"` by default. */
  readonly scheme?: "linear" | "nearest" | "areaWeighted" | "pointInCell" | undefined;
  /** For `linear` and `nearest`: what a point outside the source becomes. `"mask"` by default. */
  readonly extrapolation?: Extrapolation | undefined;
  /** For `nearest`: a point further than this many metres from every source point is outside. */
  readonly maxDistance?: number | undefined;
  /** For `areaWeighted`: the missing share of a cell, from 0 to 1, at which it is missing too. 1 by default. */
  readonly mdtol?: number | undefined;
  /** For `pointInCell`: a weight for each source point, such as its area. Of a rectilinear grid, y comes first. */
  readonly weights?: NdArray | undefined;
}

const optionsOf = {
  linear: ["extrapolation"],
  nearest: ["extrapolation", "maxDistance"],
  areaWeighted: ["mdtol"],
  pointInCell: ["weights"],
};

export function checkScheme({ scheme = "linear", ...rest }: RegridOptions): void {
  checkChoice("regridding scheme", scheme, Object.keys(optionsOf));
  checkOptions(`${scheme} regridding`, rest, [...optionsOf[scheme], "onWarning"]);
  const { mdtol = 1, maxDistance = 1, extrapolation } = rest;
  const { outside } = methodOf({ extrapolation }, "mask");
  if (!(typeof mdtol === "number" && mdtol >= 0 && mdtol <= 1)) {
    throw new CubesError("bad-option", `mdtol must be from 0 to 1, not ${mdtol}`);
  }
  if (!(typeof maxDistance === "number" && maxDistance >= 0)) {
    throw new CubesError("bad-option", `maxDistance must be a number of metres, not ${maxDistance}`);
  }
  if (rest.maxDistance !== undefined && outside === "extrapolate") {
    throw new CubesError("bad-option", "maxDistance has no meaning when points are extrapolated");
  }
}

function nearest(source: Grid, target: Grid, { extrapolation, maxDistance, onWarning }: RegridOptions): Mapping {
  const hasEdge = source.dims.length > 1 || maxDistance !== undefined;
  const method = methodOf({ scheme: "nearest", extrapolation, onWarning }, hasEdge ? "mask" : "extrapolate");
  if (source.isRectilinear && maxDistance === undefined) return sampleRectilinear(source, target, method);
  if (!hasEdge && method.outside !== "extrapolate" && !hasCells(source)) {
    throw new CubesError("bad-option", "Give maxDistance to say what is outside a list of points that have no cells");
  }
  return sampleNearest(source, target, method, maxDistance);
}

export function dataMapping(source: Grid, target: Grid, options: RegridOptions): Mapping {
  const { scheme = "linear", extrapolation, mdtol = 1, weights } = options;
  if (scheme === "areaWeighted") return areaWeighted(source, target, mdtol);
  if (scheme === "pointInCell") return pointInCell(source, target, weights);
  if (scheme === "nearest") return nearest(source, target, options);
  if (source.isRectilinear) return sampleRectilinear(source, target, methodOf({ extrapolation }, "mask"));
  return sampleLinearly(source, target, methodOf({ extrapolation }, "mask"));
}

/** As in Iris, a surface is interpolated linearly when the data are averaged by area. */
export function surfaceMapping(source: Grid, target: Grid, { scheme }: RegridOptions, ofData: Mapping): Mapping {
  return scheme === "areaWeighted" && source.isRectilinear
    ? sampleRectilinear(source, target, { scheme: "linear", outside: "mask" })
    : ofData;
}
