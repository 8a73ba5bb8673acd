// Works out sections 0, 1 and 4 for every field of a cube, before any values are computed.
import { type CellMethod, type Cube, formatCellMethods, parseCellMethods, temperatureKindOf } from "@cubes/core";
import { indicesOf } from "@cubes/lazy/plugin";
import { unsavable } from "../errors.js";
import { encodeSection2 } from "../messages/encode.js";
import { fluxCoded } from "../parameters/fluxes.js";
import { namesDifference, natureOf, unitsAfter } from "../parameters/nature.js";
import type { GribParameter } from "../parameters/parameter.js";
import { differenceProcesses } from "../products/grib2.js";
import { FieldCoords } from "./field-coords.js";
import type { Arranged } from "./grid.js";
import { ANALYSIS, bandKind, FORECAST, kindOf, probabilityKind } from "./kinds.js";
import { planLevel } from "./level.js";
import { centreOf, inUnits, parameterOf } from "./parameter.js";
import { type Chance, chanceOf } from "./probability.js";
import { planTime, SUMMATION } from "./time.js";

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

/** Whether the cube is a difference of temperatures, and a reader who is given only these could not tell. */
function hidesDifference(cube: Cube, parameter: GribParameter, cellMethods: CellMethod[]): boolean {
  if (temperatureKindOf(cube) !== "difference" || namesDifference(parameter.longName ?? "")) return false;
  const { standardName, longName, units } = parameter;
  return temperatureKindOf(cube.with({ standardName, longName, units, cellMethods, attributes: {} })) !== "difference";
}

function processOf(cube: Cube): number | undefined {
  const [code] = Object.entries(differenceProcesses).find(([, name]) => name === cube.attribute("GRIB_process")) ?? [];
  return code === undefined ? undefined : Number(code);
}

export interface ProductContext {
  readonly centre: number | undefined;
  /** The numbers of all the members that are being saved. */
  readonly members: ReadonlySet<number>;
  warn(message: string): void;
}

export async function planProducts({ cube, rank, axes }: Arranged, context: ProductContext): Promise<Products> {
  const { centre = centreOf(cube), members, warn } = context;
  const coords = new FieldCoords(cube, rank, axes);
  const indices = Array.from(indicesOf(cube.shape.slice(0, rank)), (index) => [...index]);
  const chance = chanceOf(cube);
  const name = chance?.quantity ?? cube.name;
  const allMethods = [...cube.cellMethods, ...parseCellMethods(String(cube.attribute("GRIB_threshold_methods") ?? ""))];
  const methods = new Set(allMethods);
  const time = planTime(coords, allMethods);
  if (time.method) methods.delete(time.method);
  coords.drop(coords.find("originating_centre"));
  const heldMethods = () => allMethods.filter((method) => !methods.has(method));
  const otherKind = chance ? undefined : (bandKind(coords, time.isForecast) ?? kindOf(coords, methods, members));
  const natures = heldMethods().map(natureOf);
  const wanted = { name, units: chance ? chance.threshold?.units : cube.units, isSum: time.isSum, natures };
  const { code, parameter, isIntegral, ...choice } = await parameterOf(cube, wanted, centre);
  const units = unitsAfter(natures, choice.units);
  const kind = otherKind ?? probabilityKind(coords, methods, chance as Chance, units);
  const process = processOf(cube);
  const template = kind.templates[Number(time.isInterval)];
  if (template === undefined) throw unsavable("a satellite image or a spatial statistic cannot be saved over a period");
  const levelAt =
    template === 31 || template === 32 ? () => ({}) : planLevel(coords, indices, name, fluxCoded(code) !== undefined);
  const isLocal = [code.discipline, code.category, code.number].some((part) => part >= 192 && part < 255);
  const seen = new Set<string>();
  const fields = indices.map((index) => {
    const keys = {
      ...{ centre, subCentre: 0, tablesVersion: TABLES_VERSION, localTablesVersion: Number(isLocal), NV: 0 },
      ...{ productDefinitionTemplateNumber: template, parameterCategory: code.category, parameterNumber: code.number },
      typeOfGeneratingProcess: time.isForecast ? FORECAST : ANALYSIS,
      ...{ ...time.keysAt(index), ...levelAt(index), ...kind.keysAt(index) },
      ...(process && { typeOfGeneratingProcess: process }),
      ...(time.isSum && !isIntegral && { typeOfStatisticalProcessing: SUMMATION }),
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
  lost.push(...Object.keys(cube.attributes).filter((key) => /^GRIB_(reference_.*|.*_limits)$/.test(key)));
  if (cube.attribute("WMO_constituent_type") !== undefined && (template < 40 || template > 43)) {
    lost.push("WMO_constituent_type");
  }
  if (!process && !time.isSum && hidesDifference(cube, parameter, heldMethods())) lost.push("its being a difference");
  if (lost.length > 0) warn(`"${cube.name}" is saved without ${lost.join(", ")}, which GRIB cannot hold`);
  return { cube: inUnits(cube, chance ? "%" : units, warn), discipline: code.discipline, fields };
}
