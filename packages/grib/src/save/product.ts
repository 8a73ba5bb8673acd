// Works out sections 0, 1 and 4 for every field of a cube, before any values are computed.
import { type Cube, formatCellMethods, parseCellMethods } from "@cubes/core";
import { indicesOf } from "@cubes/lazy";
import { unsavable } from "../errors.js";
import { encodeSection2 } from "../messages/encode.js";
import { FieldCoords } from "./field-coords.js";
import type { Arranged } from "./grid.js";
import { ANALYSIS, bandKind, FORECAST, kindOf, PROBABILITY, probabilityKind } from "./kinds.js";
import { planLevel } from "./level.js";
import { centreOf, inUnits, parameterOf } from "./parameter.js";
import { planTime } from "./time.js";

const TABLES_VERSION = 30;

export interface Products {
  /** In the units of its parameter. */
  readonly cube: Cube;
  readonly discipline: number;
  readonly fields: readonly {
    readonly index: number[];
    readonly identification: Uint8Array;
    readonly product: Uint8Array;
  }[];
}

export async function planProducts(
  { cube, rank, axes }: Arranged,
  chosenCentre: number | undefined,
  warn: (message: string) => void,
): Promise<Products> {
  const coords = new FieldCoords(cube, rank, axes);
  const indices = Array.from(indicesOf(cube.shape.slice(0, rank)), (index) => [...index]);
  const [, name = cube.name, relation] = PROBABILITY.exec(cube.name) ?? [];
  const methods = new Set([
    ...cube.cellMethods,
    ...parseCellMethods(String(cube.attribute("GRIB_threshold_methods") ?? "")),
  ]);
  const time = planTime(coords, [...methods]);
  if (time.method) methods.delete(time.method);
  const centre = chosenCentre ?? centreOf(cube);
  coords.drop(coords.find("originating_centre"));
  const { code, units } = await parameterOf(cube, name, centre, time.isAccumulated);
  const kind = relation
    ? probabilityKind(coords, name, relation, units)
    : (bandKind(coords, time.isForecast) ?? kindOf(coords, methods));
  const template = kind.templates[Number(time.isInterval)];
  if (template === undefined) throw unsavable("a satellite image or a spatial statistic cannot be saved over a period");
  const levelAt = template === 31 || template === 32 ? () => ({}) : planLevel(coords, indices);
  const isLocal = [code.discipline, code.category, code.number].some((part) => part >= 192 && part < 255);
  const seen = new Set<string>();
  const fields = indices.map((index) => {
    const keys = {
      ...{ centre, subCentre: 0, tablesVersion: TABLES_VERSION, localTablesVersion: Number(isLocal), NV: 0 },
      ...{ productDefinitionTemplateNumber: template, parameterCategory: code.category, parameterNumber: code.number },
      typeOfGeneratingProcess: time.isForecast ? FORECAST : ANALYSIS,
      ...{ ...time.keysAt(index), ...levelAt(index), ...kind.keysAt(index) },
    };
    const [identification, product] = [1, 4].map((number) => encodeSection2(number, { keys }));
    seen.add(`${identification} ${product.subarray(0, product.length - 4 * Number(keys.NV))}`);
    return { index, identification, product };
  });
  const lost = coords.left.map((coord) => coord.name);
  if (seen.size < fields.length) {
    const reason = lost.length > 0 ? `GRIB cannot hold ${lost.join(", ")}` : "no coordinate differs between them";
    throw unsavable(`some of its fields could not be told apart: ${reason}`);
  }
  if (methods.size > 0) lost.push(`"${formatCellMethods([...methods])}"`);
  lost.push(...Object.keys(cube.attributes).filter((key) => /^GRIB_(process|.*_limits)$/.test(key)));
  if (lost.length > 0) warn(`"${cube.name}" is saved without ${lost.join(", ")}, which GRIB cannot hold`);
  return { cube: inUnits(cube, relation ? "%" : units, warn), discipline: code.discipline, fields };
}
