// Works out sections 0, 1 and 4 for every field of a cube, before any values are computed.
import { type Cube, formatCellMethods, parseCellMethods } from "@cubes/core";
import { indicesOf } from "@cubes/lazy";
import { unsavable } from "../errors.js";
import { type GribKeys, scaledKeys } from "../layout/keys.js";
import { encodeSection2 } from "../messages/encode.js";
import { derivedForecasts, spatialProcesses } from "../products/grib2.js";
import { FieldCoords } from "./field-coords.js";
import type { Arranged } from "./grid.js";
import { planLevel } from "./level.js";
import { centreOf, inUnits, parameterOf } from "./parameter.js";
import { planTime, statisticNamed } from "./time.js";

/** What sets a kind of product apart: its templates for an instant and for an interval, and its keys. */
interface Kind {
  readonly templates: readonly [instant: number, interval?: number];
  keysAt(index: readonly number[]): GribKeys;
}

const TABLES_VERSION = 30;
const [ANALYSIS, FORECAST, ENSEMBLE_FORECAST] = [0, 2, 4];
const PROBABILITY = /^probability_of_(.*)_(below_threshold|above_threshold|between_thresholds|equal_to_threshold)$/;
const probabilityTypes = ["below_threshold", "above_threshold", "between_thresholds", "", "", "equal_to_threshold"];

function probabilityKind(coords: FieldCoords, name: string, relation: string, units: string | undefined): Kind {
  const threshold = coords.find(name);
  if (!threshold) throw unsavable(`it needs its thresholds as the coordinate ${name}`);
  const read = coords.takeIn(threshold, units);
  const probabilityType = probabilityTypes.indexOf(relation);
  const keysAt = (index: readonly number[]) => {
    const { point, bounds = [] } = read(index);
    const limits =
      relation === "between_thresholds" ? bounds : relation === "above_threshold" ? [undefined, point] : [point];
    return { probabilityType, ...scaledKeys("LowerLimit", limits[0]), ...scaledKeys("UpperLimit", limits[1]) };
  };
  return { templates: [5, 9], keysAt };
}

/** Takes the coordinate or the cell method that the kind holds. */
function kindOf(coords: FieldCoords, methods: Set<Cube["cellMethods"][number]>): Kind {
  const { cube } = coords;
  const takeMethod = (name: string, codeOf: (method: string) => number | undefined) => {
    const found = [...methods].findLast(
      ({ coordNames, method }) => coordNames.join() === name && codeOf(method) !== undefined,
    );
    return found && methods.delete(found) ? codeOf(found.method) : undefined;
  };
  const derivedCodes = new Map(Object.entries(derivedForecasts).map(([code, method]) => [method, Number(code)]));
  const derivedForecast = takeMethod("realization", (method) => derivedCodes.get(method));
  const member = coords.find("realization");
  if (derivedForecast !== undefined) {
    coords.drop(member);
    return { templates: [2, 12], keysAt: () => ({ derivedForecast, typeOfGeneratingProcess: ENSEMBLE_FORECAST }) };
  }
  const percentile = coords.find("percentile", "percentile_over_time", "percentile_over_realization");
  if (percentile) {
    const read = coords.take(percentile);
    return { templates: [6, 10], keysAt: (index) => ({ percentileValue: read(index).point }) };
  }
  const constituent = cube.attribute("WMO_constituent_type");
  const chemical = constituent === undefined ? undefined : { constituentType: Number(String(constituent)) };
  if (member) {
    const read = coords.take(member);
    const keys = { ...chemical, typeOfGeneratingProcess: ENSEMBLE_FORECAST };
    return {
      templates: chemical ? [41, 43] : [1, 11],
      keysAt: (index) => ({ ...keys, perturbationNumber: read(index).point }),
    };
  }
  if (chemical) return { templates: [40, 42], keysAt: () => chemical };
  const spatialProcessing = spatialProcesses.indexOf(String(cube.attribute("spatial_processing_type")));
  if (spatialProcessing < 0) return { templates: [0, 8], keysAt: () => ({}) };
  const keys = { spatialProcessing, statisticalProcess: takeMethod("area", statisticNamed) ?? 255 };
  return { templates: [15], keysAt: () => keys };
}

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
  const kind = relation ? probabilityKind(coords, name, relation, units) : kindOf(coords, methods);
  const template = kind.templates[Number(time.isInterval)];
  if (template === undefined) throw unsavable("GRIB has no product that is processed over both an area and a period");
  const levelAt = planLevel(coords, indices);
  const isLocal = [code.discipline, code.category, code.number].some((part) => part >= 192 && part < 255);
  const seen = new Set<string>();
  const fields = indices.map((index) => {
    const timeKeys = time.keysAt(index);
    const keys = {
      ...{ centre, subCentre: 0, tablesVersion: TABLES_VERSION, localTablesVersion: Number(isLocal), NV: 0 },
      ...{ productDefinitionTemplateNumber: template, parameterCategory: code.category, parameterNumber: code.number },
      typeOfGeneratingProcess: timeKeys.significanceOfReferenceTime === 0 ? ANALYSIS : FORECAST,
      ...{ ...timeKeys, ...levelAt(index), ...kind.keysAt(index) },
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
