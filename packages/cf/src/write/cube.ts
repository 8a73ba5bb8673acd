// All of a cube but its data.
import { type Axis, type Coord, type Cube, formatCellMethods, MeshCoord } from "@cubes/core";
import { defined } from "../dataset/attributes.js";
import type { DatasetAttributes } from "../dataset/model.js";
import { referenceSurfaces } from "../read/roles.js";
import { type Builder, variableNameOf } from "./builder.js";
import { addFormulaTerms, formulaRoots, tiesOf } from "./formula.js";
import { addGridMappings } from "./grid-mapping.js";
import { addMesh } from "./mesh.js";
import { addAuxCoord, addCubeVariable, addDimCoord } from "./parts.js";
import { coordNamed } from "./settings.js";

/** The dimensions of a cube's data variable, and its attributes that name other variables. */
export interface Domain {
  readonly dimensions: readonly string[];
  readonly attributes: DatasetAttributes;
  /** The formula terms that are read as cubes too. */
  readonly terms: readonly string[];
}

/** Text cannot be a dimension coordinate, but its attribute `dimension_name` can name the dimension that it labels. */
function plainDimensionName(cube: Cube, dim: number): string {
  const names = cube.coords({ dimensions: [dim] }).map(({ attributes }) => attributes.dimension_name);
  const name = names.find((own) => typeof own === "string");
  return name ? variableNameOf({ name, varName: name }) : `dim${dim}`;
}

/** The dimensions of a cube that `name` picks out: by a coordinate, or as "dim0" if there is none. */
export function dimsNamed(cube: Cube, name: string): readonly number[] {
  const coord = coordNamed(cube, name);
  if (coord) return cube.coordDims(coord);
  return cube.shape.flatMap((_, dim) => {
    const own = cube.dimCoordOf(dim);
    const names = own ? [variableNameOf(own)] : [`dim${dim}`, plainDimensionName(cube, dim)];
    return names.includes(name) ? [dim] : [];
  });
}

/** CF allows each axis once. Of two times, `time` is the axis. */
function axesOf(cube: Cube): Map<Coord, Axis> {
  const owners = new Map<Axis, Coord>();
  for (const coord of cube.dimCoords) {
    const { axis } = coord;
    if (axis && (!owners.has(axis) || coord.standardName === "time")) owners.set(axis, coord);
  }
  return new Map([...owners].map(([axis, coord]) => [coord, axis]));
}

/** A cell method may give a standard name or a variable's, but no other. */
function cellMethodsOf(cube: Cube, names: ReadonlyMap<Coord, string>): string {
  const coords = [...names.keys()];
  const rename = (name: string) => {
    const coord = coords.some(({ standardName }) => standardName === name)
      ? undefined
      : coords.find((other) => other.hasName(name));
    return (coord && names.get(coord)) ?? name.replace(/[\s:()]+/g, "_");
  };
  return formatCellMethods(
    cube.cellMethods.map((method) => ({ ...method, coordNames: method.coordNames.map(rename) })),
  );
}

/** The order of `coordinates` means nothing in CF, but CDO reads only five, so those that it needs come first. */
function listCoordinates(coords: readonly Coord[], names: ReadonlyMap<Coord, string>): string[] {
  const rank = ({ axis, standardName }: Coord) =>
    axis === "X" || axis === "Y" || standardName === "time" ? 0 : axis === "Z" ? 1 : 2;
  return coords.toSorted((a, b) => rank(a) - rank(b)).map((coord) => names.get(coord) as string);
}

/**
 * CDO drops both horizontal coordinates if just one is scalar, as in a zonal mean. It lets `associate`, the older name
 * of `coordinates`, overrule that list word by word, so this is the list with the other coordinate in the scalar's place.
 */
function listForCdo(cube: Cube, listed: readonly string[], names: ReadonlyMap<Coord, string>): string | undefined {
  const horizontal = [...names.keys()].filter(({ axis }) => axis === "X" || axis === "Y");
  const scalars = horizontal.filter((coord) => cube.coordDims(coord).length === 0);
  const others = horizontal.filter((coord) => !scalars.includes(coord));
  const isLopsided = scalars.some((scalar) => others.every(({ axis }) => axis !== scalar.axis));
  if (!isLopsided || others.length === 0 || cube.attributes.associate !== undefined) return undefined;
  const hidden = new Set(scalars.map((coord) => names.get(coord)));
  return listed.map((name) => (hidden.has(name) ? names.get(others[0]) : name)).join(" ");
}

export function addDomain(builder: Builder, cube: Cube): Domain {
  const { parts } = cube;
  const unlimited = (builder.options.unlimitedDimensions ?? []).flatMap((name) => dimsNamed(cube, name));
  const roots = formulaRoots(cube);
  const ties = new Map(parts.derived.map((derivation, i) => [roots[i], tiesOf(cube, derivation)]));
  const axes = axesOf(cube);
  const mesh = cube.mesh && addMesh(builder, cube.mesh);
  const names = new Map<Coord, string>();
  const others = parts.auxCoords.filter(([coord]) => !(coord instanceof MeshCoord));

  const dimensions = cube.shape.map((length, dim) => {
    const coord = cube.dimCoordOf(dim);
    if (mesh && dim === cube.meshDim) {
      const name = mesh.dimensions.get(cube.location as string) as string;
      if (unlimited.includes(dim)) builder.dimensions.set(name, { name, length, unlimited: true });
      if (coord) others.push([coord, [dim]]);
      return name;
    }
    if (!coord) {
      // A square cube may have the same labels on both sides, and each needs a dimension of its own.
      const name = plainDimensionName(cube, dim);
      const isTaken = cube.shape.slice(0, dim).some((_, before) => plainDimensionName(cube, before) === name);
      return builder.plainDimension(isTaken ? `dim${dim}` : name, length, unlimited.includes(dim));
    }
    const name = addDimCoord(builder, coord, {
      unlimited: unlimited.includes(dim),
      axis: axes.get(coord),
      ties: ties.get(coord),
    });
    names.set(coord, name);
    return name;
  });
  const on = (dims: readonly number[]) => dims.map((dim) => dimensions[dim]);
  for (const [coord, dims] of others) names.set(coord, addAuxCoord(builder, coord, on(dims), ties.get(coord)));
  const listed = listCoordinates(
    others.map(([coord]) => coord),
    names,
  );
  for (const [i, derivation] of parts.derived.entries()) addFormulaTerms(builder, roots[i] as Coord, derivation, names);

  const meshCoordinates = (cube.location && mesh?.coordinates.get(cube.location)) || [];
  const measures = parts.cellMeasures.map(
    ([part, dims]) => `${part.measure}: ${addCubeVariable(builder, part, on(dims))}`,
  );
  const ancillaries = parts.ancillaryVariables.map(([part, dims]) => addCubeVariable(builder, part, on(dims)));
  const attributes = defined({
    cell_methods: cellMethodsOf(cube, names) || undefined,
    grid_mapping: addGridMappings(builder, names),
    coordinates: [...listed, ...meshCoordinates].join(" ") || undefined,
    associate: listForCdo(cube, listed, names),
    cell_measures: [...measures, cube.attributes.external_cell_measures ?? []].flat().join(" ") || undefined,
    ancillary_variables: ancillaries.join(" ") || undefined,
    mesh: mesh?.name,
    location: cube.location,
  });
  const terms = parts.derived.flatMap((derivation) =>
    Object.entries(derivation.terms).flatMap(([term, coord]) =>
      referenceSurfaces.has(term) ? (names.get(coord) as string) : [],
    ),
  );
  return { dimensions, attributes, terms };
}
