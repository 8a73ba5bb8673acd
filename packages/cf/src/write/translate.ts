import { type AncillaryVariable, Cube, MeshCoord } from "@cubes/core";
import { type AnyArray, CubesError, isLazy } from "@cubes/lazy";
import { nodesUnder, sameExpression } from "@cubes/lazy/plugin";
import { checkList } from "../check-list.js";
import { sameAttributes, without } from "../dataset/attributes.js";
import { createDataset } from "../dataset/edit.js";
import type { Dataset, DatasetAttributes } from "../dataset/model.js";
import { pairsOf } from "../dataset/references.js";
import { aggregationVariable } from "./aggregation.js";
import { describe, splitAttributes } from "./attributes.js";
import { Builder, variableNameOf } from "./builder.js";
import { addDomain, type Domain, dimsNamed } from "./cube.js";
import { withFormulaRoots } from "./formula.js";
import { meshRequests } from "./mesh.js";
import type { WriteOptions } from "./options.js";
import { coordRequests, requestFor } from "./parts.js";
import { prepare, quietly, withRecordAxes } from "./settings.js";
import { type SurveyRequest, survey } from "./survey.js";
import { needsExtent, storeValues, type ValueSettings } from "./values.js";

const EXTERNAL = new Set(["external_cell_measures"]);
/** A term takes the grid mapping of its cube. */
const IMPLIED = new Set(["_FillValue", "grid_mapping"]);

function shareWork(a: AnyArray, b: AnyArray): boolean {
  if (!isLazy(a) || !isLazy(b)) return false;
  const nodes = new Set(nodesUnder([a]));
  return nodesUnder([b]).some((node) => nodes.has(node));
}

/** What is computed along with the data, such as the error of a slope, is written along with it, from the same pass. */
function ancillaryRequest(cube: Cube, { name, data, attributes }: AncillaryVariable): SurveyRequest {
  const request = requestFor(name, data, attributes);
  return shareWork(data, cube.data) ? { array: data, needsExtent: request.needsExtent } : request;
}

function partRequests(cube: Cube): SurveyRequest[] {
  return [
    ...[...cube.dimCoords, ...cube.auxCoords].flatMap((coord) =>
      coord instanceof MeshCoord ? [] : coordRequests(coord),
    ),
    ...cube.cellMeasures.map((part) => requestFor(part.name, part.data, part.attributes)),
    ...cube.ancillaryVariables.map((part) => ancillaryRequest(cube, part)),
    ...(cube.mesh ? meshRequests(cube.mesh) : []),
  ];
}

/** A surface such as the orography loads both as a cube and as a formula term. Saved together, they are one variable. */
function isWrittenAsTerm(builder: Builder, cube: Cube, cubes: readonly Cube[], header: Omit<Domain, "terms">): boolean {
  const term = builder.variables.get(variableNameOf(cube));
  return (
    term !== undefined &&
    term.dimensions.join() === header.dimensions.join() &&
    sameAttributes(without(term.attributes, IMPLIED), without(header.attributes, IMPLIED)) &&
    cubes.some((other) =>
      other.auxCoords.some((coord) => coord.varName === term.name && sameExpression(coord.lazyPoints, cube.data)),
    )
  );
}

function addData(
  builder: Builder,
  cube: Cube,
  domain: Domain,
  local: DatasetAttributes,
  settings: ValueSettings,
): void {
  const { dimensions } = domain;
  const name = builder.claim(variableNameOf(cube, false));
  const header = { name, dimensions, attributes: { ...describe(builder, cube, name, local), ...domain.attributes } };
  const mayGrow = dimensions.some((dimension) => builder.dimensions.get(dimension)?.unlimited);
  if (builder.options.aggregate) builder.add(aggregationVariable(builder, cube, header));
  else builder.add(storeValues(builder, header, builder.settled(cube.data), { ...settings, mayGrow }));
}

/**
 * ```ts
 * import { cubesToDataset } from "@cubes/cf";
 * import { Cube } from "@cubes/core";
 * const cube = new Cube({ standardName: "air_temperature", units: "K", data: [280, 281] });
 * const dataset = await cubesToDataset([cube], { packing: "int16" });
 * ```
 * Encodes cubes by the CF conventions. Equal coordinates become one variable, and clashing names get a number. The data
 * stays lazy, but is read once more if its range must be known: to fit a packing, check a valid range, or fill integers.
 */
export async function cubesToDataset(given: readonly Cube[], options: WriteOptions = {}): Promise<Dataset> {
  checkList("cubesToDataset", "cubes", given, (item) => item instanceof Cube);
  const { unlimitedDimensions = [], aggregate } = options;
  const prepared = prepare(given, options);
  const cubes = prepared.map(({ cube }) => withFormulaRoots(withRecordAxes(cube, unlimitedDimensions)));
  const unknown = unlimitedDimensions.find((name) => cubes.every((cube) => dimsNamed(cube, name).length === 0));
  if (unknown !== undefined)
    throw new CubesError("bad-option", `no cube has a dimension or coordinate "${unknown}" to make unlimited`);

  const requests = cubes.flatMap((cube) => [...partRequests(cube)]);
  for (const [i, { data, attributes, globalAttributes }] of aggregate ? [] : cubes.entries()) {
    requests.push({
      array: data,
      needsExtent: needsExtent(data, { ...globalAttributes, ...attributes }, prepared[i].settings),
    });
  }
  const builder = new Builder(options, await survey(requests, quietly(options)));
  const externals = [
    ...new Set(cubes.flatMap((cube) => pairsOf(cube.attributes, "external_cell_measures").map(([, name]) => name))),
  ];
  for (const name of externals) builder.claim(name);
  const { global, locals } = splitAttributes(builder, cubes);
  const domains = cubes.map((cube) => addDomain(builder, cube));
  const surfaces = new Set(domains.flatMap((domain) => domain.terms));
  for (const [i, cube] of cubes.entries()) {
    const [domain, { settings }, local] = [domains[i], prepared[i], without(locals[i], EXTERNAL)];
    if (
      surfaces.has(variableNameOf(cube)) &&
      (settings.packing ?? settings.fillValue ?? settings.digits) === undefined
    ) {
      const attributes = { ...describe(builder, cube, variableNameOf(cube), local), ...domain.attributes };
      if (isWrittenAsTerm(builder, cube, cubes, { ...domain, attributes })) continue;
    }
    addData(builder, cube, domain, local, settings);
  }
  return createDataset({
    dimensions: [...builder.dimensions.values()],
    variables: [...builder.variables.values()],
    attributes: externals.length > 0 ? { ...global, external_variables: externals.join(" ") } : global,
  });
}
