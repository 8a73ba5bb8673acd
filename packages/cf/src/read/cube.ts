import {
  AncillaryVariable,
  type AttributeValue,
  CellMeasure,
  type CellMethod,
  type Coord,
  Cube,
  DimCoord,
  type Placed,
  parseCellMethods,
} from "@cubes/core";
import type { DatasetAttributes } from "../dataset/model.js";
import type { Scope } from "../dataset/scope.js";
import { placeExternal } from "./external.js";
import { type Field, placeOn } from "./field.js";
import { attempt, once } from "./file.js";
import { addDerivedCoords } from "./formula.js";
import { applyGridMappings } from "./grid-mapping.js";
import { locationFieldsOf, meshCoordsOf } from "./mesh.js";
import { metadataOf, partMetadataOf, withPlainTexts } from "./metadata.js";
import type { Outline } from "./outline.js";
import { tracedValues } from "./provenance.js";
import type { CoordPool } from "./reuse.js";

/** What the cubes of one load have in common. */
export interface Shared {
  external(name: string): Field | undefined;
  readonly pool: CoordPool;
}

/** A group's attributes apply to all below it, and the nearer group wins. */
function inheritedAttributes({ group: { attributes }, parent }: Scope): DatasetAttributes {
  const own = withPlainTexts(attributes);
  return parent ? { ...inheritedAttributes(parent), ...own } : own;
}

function cellMethodsOf(field: Field, coords: readonly Coord[]): CellMethod[] | undefined {
  const text = field.text("cell_methods");
  if (text === undefined) return undefined;
  const rename = (name: string) => coords.find((coord) => coord.varName === name)?.standardName ?? name;
  return parseCellMethods(text).map((method) => ({ ...method, coordNames: method.coordNames.map(rename) }));
}

const partOptions = (field: Field) => ({
  ...partMetadataOf(field),
  data: field.values,
});
const ancillaryOf = once((field) => attempt(field, "it is left out", () => new AncillaryVariable(partOptions(field))));
const measureOf = once((field) => new CellMeasure(partOptions(field)));

function measuresOf(outline: Outline, shared: Shared): { cellMeasures: Placed<CellMeasure>[]; absent: string[] } {
  const { field } = outline;
  const cellMeasures: Placed<CellMeasure>[] = [];
  const absent: string[] = [];
  for (const { measure, name, source: own } of outline.measures) {
    const source = own ?? shared.external(name);
    const dims = own ? placeOn(field.dims, own.dims) : source && placeExternal(outline, source);
    if (!source || !dims) absent.push(`${measure}: ${name}`);
    else {
      attempt(field, `its cell measure "${name}" is left out`, () => {
        const [area, kind] = [measureOf(source), measure.toLowerCase() as "area"];
        cellMeasures.push([kind === "area" ? area : area.with({ measure: kind }), dims]);
      });
    }
  }
  return { cellMeasures, absent };
}

export function buildCube(outline: Outline, shared: Shared): Cube {
  const { field } = outline;
  const meshCoords = meshCoordsOf(field);
  const onMesh = meshCoords ? locationFieldsOf(field) : [];
  const coords = new Map<Field, Coord>();
  for (const source of outline.coords) {
    const coord = shared.pool.coordOf(source);
    const isMeshCoord = onMesh.includes(source) && meshCoords?.some(([other]) => other.varName === source.name);
    if (coord && !isMeshCoord) coords.set(source, coord);
  }
  applyGridMappings(field, coords);
  const dimCoords: [DimCoord, number][] = [];
  const auxCoords: Placed<Coord>[] = [];
  for (const [source, own] of coords) {
    const coord = shared.pool.reuse(own);
    coords.set(source, coord);
    const dims = placeOn(field.dims, source.dims) as number[];
    const isDim = coord instanceof DimCoord && dims.length === 1 && dimCoords.every(([, dim]) => dim !== dims[0]);
    if (isDim) dimCoords.push([coord, dims[0]]);
    else auxCoords.push([coord, dims]);
  }
  const { cellMeasures, absent } = measuresOf(outline, shared);
  const extra: [string, AttributeValue][] = [];
  if (absent.length > 0) extra.push(["external_cell_measures", absent.join(" ")]);
  if (field.scope.parent) extra.push(["netcdf_group", field.scope.path]);
  const spent = meshCoords ? ["mesh", "location"] : field.find(field.text("mesh") ?? "") ? ["mesh"] : [];
  // Spreading the metadata would cost more than the rest of a small file does.
  const { standardName, longName, varName, units, attributes } = metadataOf(field, { spent, extra });
  const cube = new Cube({
    standardName,
    longName,
    varName,
    units,
    attributes,
    data: tracedValues(field),
    globalAttributes: inheritedAttributes(field.scope),
    cellMethods: cellMethodsOf(field, [...coords.values()]),
    // Lists that have grown keep room to spare, which adds up over thousands of files.
    dimCoords: dimCoords.slice(),
    auxCoords: auxCoords.concat(meshCoords ?? []),
    cellMeasures: cellMeasures.slice(),
    ancillaryVariables: outline.ancillaries.flatMap((source): Placed<AncillaryVariable>[] => {
      const variable = ancillaryOf(source);
      return variable ? [[variable, placeOn(field.dims, source.dims) as number[]]] : [];
    }),
    origin: [field.file.name],
  });
  return addDerivedCoords(cube, field, coords);
}
