import { AuxCoord, type Coord, type Cube, DimCoord } from "@cubes/core";
import { axisLayout, type Grid } from "@cubes/core/grid";
import { CubesError, reshape, transpose } from "@cubes/lazy";
import { applyColumns, checkOptions } from "@cubes/lazy/plugin";
import { otherAxes, range } from "../arrays/blocks.js";
import { checkCube } from "../check-cube.js";
import { stepUnits, withoutRanges } from "../common/cubes.js";
import { checkChoice } from "../interpolation/options.js";
import { spectrumFunction } from "./kernels.js";
import { planeOf } from "./plane.js";

export interface SpectrumOptions {
  /**
   * "variance", the default, sums the variance in each band. "cset" takes the mean of each band and counts waves from 1,
   * as CSET does, so that the field's own mean may lie in the first band.
   */
  readonly bands?: "variance" | "cset" | undefined;
}

const KILOMETRES_PER_DEGREE = (6371 * Math.PI) / 180;

/** The length of an axis's cells together, and its middle, in some units. */
function extentOf(coord: Coord, units: string): { length: number; middle: number } {
  const { points } = axisLayout(coord.convertUnits(units));
  const [first, last] = [points[0], points[points.length - 1]];
  return { length: ((last - first) * points.length) / (points.length - 1), middle: (first + last) / 2 };
}

/** The mean of the two sides, in kilometres. */
function sideOf({ x, y }: Grid): number {
  if (y.units.isConvertible("km")) return (extentOf(x, "km").length + extentOf(y, "km").length) / 2;
  const [across, up] = [extentOf(x, "degrees"), extentOf(y, "degrees")];
  return (KILOMETRES_PER_DEGREE * (across.length * Math.cos((up.middle * Math.PI) / 180) + up.length)) / 2;
}

/**
 * How a regional field's variance is spread over scales, by the cosine transform (Denis et al., 2002). The horizontal
 * dimensions give way to a last one, with `physical_wavenumber` and `wavelength`. A field with a gap has no spectrum.
 */
export function powerSpectrum(cube: Cube, options: SpectrumOptions = {}): Cube {
  checkCube("powerSpectrum", cube);
  checkOptions("powerSpectrum", options, ["bands"]);
  const isCset = checkChoice("bands", options.bands ?? "variance", ["variance", "cset"]) === "cset";
  const { grid, plane } = planeOf("powerSpectrum", cube);
  const count = Math.min(plane.rows, plane.columns) - 1;
  if (!grid.isRectilinear || count < 1) {
    throw new CubesError("bad-grid", `powerSpectrum needs a rectilinear grid of 2 by 2 or more; regrid "${cube.name}"`);
  }
  const { axes } = plane;
  const spectra = applyColumns(spectrumFunction, [cube.data], {
    dtype: "float64",
    params: { ...plane, count, isCset },
    axes,
    lengths: [1, count],
    work: plane.rows + plane.columns,
  });
  const others = otherAxes(cube.ndim, axes);
  const data = reshape(transpose(spectra, [...others, ...axes]), [...others.map((dim) => cube.shape[dim]), count]);
  const rest = cube.mapParts(
    {
      coord: (coord, dims) =>
        dims.some((dim) => axes.includes(dim)) ? undefined : [coord, dims.map((dim) => others.indexOf(dim))],
      variable: () => undefined,
    },
    { data },
  );
  // The first cosine is half a wave. CSET counts it as a whole one.
  const longest = (isCset ? 1 : 2) * sideOf(grid);
  const wavelengths = range(count, 1).map((band) => longest / band);
  const wavenumbers = wavelengths.map((wavelength) => 1 / wavelength);
  return rest
    .with({
      standardName: undefined,
      varName: undefined,
      longName: isCset ? "power_spectral_density" : `${cube.name}_variance_spectrum`,
      units: stepUnits(cube.units).power(2),
      attributes: withoutRanges(cube.attributes, ["STASH", "GRIB_PARAM", "units_metadata"]),
    })
    .addDimCoord(new DimCoord({ longName: "physical_wavenumber", units: "km-1", points: wavenumbers }), others.length)
    .addAuxCoord(new AuxCoord({ longName: "wavelength", units: "km", points: wavelengths }), others.length);
}
