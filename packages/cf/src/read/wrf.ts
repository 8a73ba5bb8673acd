// WRF output is not CF: its times are text, and its projection is in global attributes. This makes it CF.

import { coordSystemFromCf, Unit } from "@cubes/core";
import { CubesError, compute, type NdArray, ndarray, select, toFloat64 } from "@cubes/lazy";
import { joinCharacters } from "../blocks/text.js";
import { numberOf, textOf } from "../dataset/attributes.js";
import type { Dataset, DatasetAttributes, Variable } from "../dataset/model.js";
import type { ReadContext } from "./context.js";
import { MOST_EAGER_VALUES } from "./limits.js";

const TIME_UNITS = "seconds since 1970-01-01 00:00:00";
const EARTH_RADIUS = 6_370_000;

const isTimes = ({ name, dtype, data: { shape } }: Variable) =>
  name === "Times" &&
  (dtype === "char" ? shape.length === 2 && shape[1] >= 19 : dtype === "string" && shape.length === 1) &&
  shape[0] * (shape[1] ?? 19) <= MOST_EAGER_VALUES;
const isPosition = ({ name, dimensions }: Variable) => /^XL(AT|ONG)(_[UVMC])?$/.test(name) && dimensions.length === 3;

export const isWrf = (dataset: Dataset): boolean => dataset.variables.some(isTimes);

function coordinate(name: string, values: Float64Array, attributes: DatasetAttributes): Variable {
  return { name, dimensions: [name], dtype: "float64", attributes, data: ndarray(values) };
}

function timeCoordinate(dimension: string, texts: readonly string[]): Variable | undefined {
  if (!texts.every((text) => /^\d{4}-\d\d-\d\d_\d\d:\d\d:\d\d$/.test(text))) return undefined;
  const units = Unit.of(TIME_UNITS, "proleptic_gregorian");
  try {
    const values = Float64Array.from(texts, (text) => units.fromDate(text.replace("_", "T")));
    // Idealised runs start in year 1, where the two calendars differ.
    const calendar = texts.every((text) => text >= "1583") ? "standard" : "proleptic_gregorian";
    return coordinate(dimension, values, { standard_name: "time", units: TIME_UNITS, calendar });
  } catch (error) {
    if (error instanceof CubesError) return undefined;
    throw error;
  }
}

function gridMapping(attributes: DatasetAttributes): DatasetAttributes | undefined {
  const [kind, first, second, centre, meridian] = ["MAP_PROJ", "TRUELAT1", "TRUELAT2", "MOAD_CEN_LAT", "STAND_LON"].map(
    (key) => numberOf(attributes, key) ?? Number.NaN,
  );
  const byKind: (DatasetAttributes | undefined)[] = [
    undefined,
    {
      grid_mapping_name: "lambert_conformal_conic",
      standard_parallel: Float64Array.of(first, second),
      longitude_of_central_meridian: meridian,
      latitude_of_projection_origin: centre,
    },
    {
      grid_mapping_name: "polar_stereographic",
      standard_parallel: first,
      straight_vertical_longitude_from_pole: meridian,
      latitude_of_projection_origin: first < 0 ? -90 : 90,
    },
    { grid_mapping_name: "mercator", standard_parallel: first, longitude_of_projection_origin: meridian },
  ];
  return byKind[kind] && { ...byKind[kind], earth_radius: EARTH_RADIUS };
}

/** The x and y of the grid and its staggered twins, if the projection puts the corners where the file says they are. */
async function projectedAxes(dataset: Dataset, mapping: DatasetAttributes, [lat, lon]: NdArray[]): Promise<Variable[]> {
  const system = coordSystemFromCf(mapping);
  if (!system || system.gridMappingName === "unknown") return [];
  const { pointTransform } = await import("@cubes/core/projections");
  const corners = pointTransform(undefined, system)(toFloat64(lon).subarray(0, 4), toFloat64(lat).subarray(0, 4));
  const axes: Variable[] = [];
  for (const [axis, name] of [
    ["x", "west_east"],
    ["y", "south_north"],
  ] as const) {
    const step = numberOf(dataset.attributes, `D${axis.toUpperCase()}`) ?? Number.NaN;
    const length = dataset.dimensions.find((dimension) => dimension.name === name)?.length ?? 0;
    const [near, , , far] = corners[axis];
    if (!(Math.abs(far - near - step * (length - 1)) < step / 20)) return [];
    // The corners are single precision, so anything finer than a metre is noise.
    const origin = Math.round((near + far - step * (length - 1)) / 2);
    for (const dimension of dataset.dimensions) {
      const isStaggered = dimension.name === `${name}_stag` && dimension.length === length + 1;
      if (dimension.name !== name && !isStaggered) continue;
      const values = new Float64Array(dimension.length).map((_, i) => origin + step * (i - (isStaggered ? 0.5 : 0)));
      axes.push(coordinate(dimension.name, values, { standard_name: `projection_${axis}_coordinate`, units: "m" }));
    }
  }
  return axes;
}

/** The latitudes and longitudes of the grid's corners, unless they change with time, as in a moving nest. */
async function fixedCorners(dataset: Dataset, context: ReadContext): Promise<NdArray[] | undefined> {
  const positions = ["XLAT", "XLONG"].flatMap(
    (name) => dataset.variables.find((v) => v.name === name && isPosition(v)) ?? [],
  );
  if (positions.length < 2 || positions.some(({ data }) => data.dtype === "string" || data.shape.includes(0)))
    return undefined;
  const corners = await compute(
    positions.map(({ data }) =>
      select(data, [
        [0, -1],
        [0, -1],
        [0, -1],
      ]),
    ),
    context.compute,
  );
  return corners.every(({ values }) => [0, 1, 2, 3].every((i) => values[i] === values[i + 4])) ? corners : undefined;
}

/** Gives WRF output a time coordinate, 2-D latitudes and longitudes, and its projection. */
export async function fromWrf(dataset: Dataset, context: ReadContext): Promise<Dataset> {
  const times = dataset.variables.find(isTimes) as Variable;
  const [dimension] = times.dimensions;
  const stamps = times.dtype === "char" ? joinCharacters(times.data, {}) : times.data;
  const texts = (await compute(stamps, context.compute)).values as string[];
  const time = timeCoordinate(dimension, texts);
  if (!time) return dataset;
  const corners = await fixedCorners(dataset, context);
  const mapping = corners && gridMapping(dataset.attributes);
  const isFree = ({ name }: Variable) => !dataset.variables.some((other) => other.name === name);
  const axes = corners && mapping ? (await projectedAxes(dataset, mapping, corners)).filter(isFree) : [];
  const variables = dataset.variables.flatMap((variable): Variable[] => {
    if (variable === times) return isFree(time) ? [time] : [];
    if (corners && isPosition(variable)) {
      return [{ ...variable, dimensions: variable.dimensions.slice(1), data: select(variable.data, [0]) }];
    }
    const isMapped =
      axes.some(({ name }) => variable.dimensions.includes(name)) && !textOf(variable.attributes, "grid_mapping");
    return [
      isMapped ? { ...variable, attributes: { ...variable.attributes, grid_mapping: "wrf_projection" } } : variable,
    ];
  });
  if (mapping && axes.length > 0) {
    const data = ndarray(new Int32Array(1), { shape: [] });
    variables.push(...axes, { name: "wrf_projection", dimensions: [], dtype: "int32", attributes: mapping, data });
  }
  return { ...dataset, variables };
}
