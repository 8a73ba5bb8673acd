// A cube for each quantity along trajectories.
import { type Coord, DimCoord, type FieldRow, lookUpStandardName } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import type { Texts } from "../table/scan.js";
import type { Trajectory, TrajectoryColumn } from "../table/trajectory.js";
import { quote, TIME_UNITS } from "../text/values.js";
import { attributesOf } from "./attributes.js";
import { horizontalMeaning, type Meaning, verticalMeaning } from "./systems.js";
import { splitTitle } from "./units.js";

function meaningOf({ title, type }: TrajectoryColumn): Meaning {
  if (title === "Time") return { standardName: "time", units: TIME_UNITS };
  if (type === "time") return { longName: title, units: TIME_UNITS };
  const [, kind, system] = /^([XYZ]) \((.*)\)$/.exec(title) ?? [];
  if (kind === "X" || kind === "Y") return horizontalMeaning(kind, system) ?? { longName: title };
  return (kind && verticalMeaning(system)) || { longName: title };
}

/** A column that never changes is a scalar. */
function coordOf(column: TrajectoryColumn): Coord {
  const { values } = column;
  const points = values.every((value) => value === values[0]) ? values.slice(0, 1) : values;
  return DimCoord.orAux({ ...meaningOf(column), points });
}

export function trajectoryRows(
  header: Texts,
  { places, quantities }: Trajectory,
  file: string,
  problem: (place: string, cause: string) => void,
): FieldRow[] {
  const coords = places.map(coordOf);
  const varying = coords.filter((coord) => coord.shape[0] > 1);
  // Several particles at several times are in the order of neither, so their dimension has no coordinate.
  const [along] = ["time", "PP Index"].flatMap((name) =>
    varying.filter((coord): coord is DimCoord => coord.name === name && coord instanceof DimCoord),
  );
  const dimCoords = along ? [[along, 0] as const] : [];
  const auxCoords = coords
    .filter((coord) => coord !== along)
    .map((coord) => [coord, varying.includes(coord) ? [0] : []] as const);
  const attributes = attributesOf(header);
  if (quantities.length === 0) problem("its columns", "there are positions, but no quantity to make a cube of");
  return quantities.flatMap(({ title, type, values }) => {
    if (type === "text") {
      problem(`column ${quote(title)}`, `it holds no numbers, but text such as ${quote(values[0])}`);
      return [];
    }
    const { name, units } = splitTitle(title);
    const names = lookUpStandardName(name) ? { standardName: name } : { longName: name };
    const data = ndarray(values);
    const field = () => ({ header, headings: { Quantity: title } });
    const quantity = { ...names, units, attributes };
    return [{ file, quantity, grid: { dimCoords }, auxCoords, dtype: data.dtype, data: () => data, field }];
  });
}
