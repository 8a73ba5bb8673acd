import { Cube } from "@cubes/core";
import { type AnyArray, CubesError, compute, concatenate, sameShape, select } from "@cubes/lazy";
import { decode } from "@cubes/lazy/plugin";
import { checkList } from "../check-list.js";
import { textOf } from "../dataset/attributes.js";
import type { Dataset, Dimension, Variable } from "../dataset/model.js";
import { findVariable } from "../dataset/scope.js";
import { encodingOf } from "../read/encoding.js";
import { datasetsToCubes, type TranslatedCube } from "../read/translate.js";
import { dimsNamed } from "../write/cube.js";
import { withFormulaRoots } from "../write/formula.js";
import type { WriteOptions } from "../write/options.js";
import { prepare, quietly } from "../write/settings.js";
import { holdSameValues } from "../write/survey.js";
import type { ValueSettings } from "../write/values.js";
import { encodeLike } from "./encode.js";
import { type Addition, fitCube, isCounterpart, misfit } from "./fit.js";

/** New steps along an unlimited dimension. */
export interface Appendix {
  readonly dimension: string;
  /** The dimension's length before them. */
  readonly start: number;
  readonly length: number;
  /** Every variable of the file on that dimension, with only the new steps as its data. */
  readonly variables: readonly Variable[];
}

function recordDimension(
  { dimensions }: Dataset,
  olds: readonly TranslatedCube[],
  names: readonly string[] | undefined,
): Dimension {
  const meant = (name: string) => [
    name,
    ...olds.flatMap(({ cube, dimensionNames }) => dimsNamed(cube, name).map((dim) => dimensionNames[dim])),
  ];
  const unlimited = dimensions.filter((dimension) => dimension.unlimited);
  if (unlimited.length === 0) throw misfit("it has no unlimited dimension; save it first with unlimitedDimensions");
  const fixed = names?.find((name) => !unlimited.some((dimension) => meant(name).includes(dimension.name)));
  if (fixed !== undefined) throw misfit(`"${fixed}" is not one of its unlimited dimensions`);
  const chosen = names?.length ? unlimited.filter(({ name }) => names.flatMap(meant).includes(name)) : unlimited;
  if (chosen.length > 1)
    throw misfit(`name just one of ${chosen.map(({ name }) => name).join(", ")} in unlimitedDimensions`);
  return chosen[0];
}

/** Finds the variable that a cube continues, among those that no other cube has. */
async function matchCube(
  cube: Cube,
  free: Set<TranslatedCube>,
  dimension: string,
  options: WriteOptions,
): Promise<Addition[]> {
  const isNamesake = (old: TranslatedCube) => Number(old.cube.varName === cube.varName);
  const candidates = [...free]
    .filter((old) => isCounterpart(cube, old.cube))
    .sort((a, b) => isNamesake(b) - isNamesake(a));
  let reason: string | undefined;
  for (const old of candidates) {
    try {
      const additions = await fitCube(
        withFormulaRoots(cube),
        old.cube,
        old.dimensionNames.indexOf(dimension),
        quietly(options),
      );
      free.delete(old);
      return additions;
    } catch (error) {
      if (!(error instanceof CubesError) || error.code !== "does-not-fit") throw error;
      reason ??= error.message;
    }
  }
  throw misfit(`${cube.name} does not fit: ${reason ?? "the file has no such variable, or fewer of them"}`);
}

/** A coordinate that is monotonic must stay so, or the same step could be written twice. */
async function checkOrder(old: Variable, added: Variable, options: WriteOptions): Promise<void> {
  if (old.dtype === "char" || old.dtype === "string") return;
  const { encoding, dtype } = encodingOf(old);
  const last = select(old.data, [{ start: -2 }]);
  const { values, mask } = await compute(decode(concatenate([last, added.data]), encoding, dtype), quietly(options));
  const ascends = values[1] > values[0];
  for (let i = Math.max(1, last.shape[0]); i < values.length; i++) {
    if (!mask?.[i] && (ascends ? values[i] > values[i - 1] : values[i] < values[i - 1])) continue;
    throw misfit(`${old.name} would not be monotonic: ${values[i]} cannot follow ${values[i - 1]}`);
  }
}

async function findAppendix(cubes: readonly Cube[], existing: Dataset, options: WriteOptions): Promise<Appendix> {
  const prepared = prepare(cubes, options);
  if (options.aggregate) throw new CubesError("bad-option", "an aggregation cannot be appended to; save it anew");
  if (existing.groups.length > 0 || existing.unsupported?.length)
    throw misfit("it has groups, or variables of types that cannot be written");
  const file = options.path ?? "(dataset)";
  const olds = await datasetsToCubes([{ dataset: existing, file }], { problem: () => {}, compute: quietly(options) });
  const { name: dimension, length: start } = recordDimension(existing, olds, options.unlimitedDimensions);
  const free = new Set(olds);
  const added = new Map<string, { values: AnyArray; settings?: ValueSettings }>();
  for (const { cube, settings } of prepared) {
    for (const { variable, isBounds, isData, values } of await matchCube(cube, free, dimension, options)) {
      const attributes = findVariable(existing, variable)?.attributes ?? {};
      const name = isBounds ? (textOf(attributes, "bounds") ?? textOf(attributes, "climatology") ?? "") : variable;
      const earlier = added.get(name);
      if (!earlier) added.set(name, { values, settings: isData ? settings : undefined });
      else if (!(await holdSameValues(earlier.values, values, quietly(options))))
        throw misfit(`the cubes disagree on ${name}`);
    }
  }
  const variables: Variable[] = [];
  let length: number | undefined;
  for (const old of existing.variables) {
    const axis = old.dimensions.indexOf(dimension);
    if (axis < 0) continue;
    const addition = added.get(old.name);
    if (!addition) throw misfit(`no cube continues its variable ${old.name}`);
    const variable = await encodeLike(old, addition.values, addition.settings, options);
    length ??= variable.data.shape[axis];
    if (!sameShape(variable.data.shape, old.data.shape.with(axis, length)))
      throw misfit(`the new ${old.name} does not have the shape that ${length} steps need`);
    if (old.name === dimension && variable.data.shape.length === 1) await checkOrder(old, variable, options);
    variables.push(variable);
  }
  if (length === undefined) throw misfit(`none of its variables has the dimension ${dimension}`);
  if (options.history !== undefined) options.warn?.("the history attribute is left as it is when appending");
  return { dimension, start, length, variables };
}

/**
 * Checks that cubes continue those of a dataset along its unlimited dimension, and encodes them as it does: in its time
 * units, types, packing and fill values. Anything else that differs is an error that says what.
 */
export async function cubesToAppend(
  cubes: readonly Cube[],
  existing: Dataset,
  options: WriteOptions = {},
): Promise<Appendix> {
  checkList("cubesToAppend", "cubes", cubes, (item) => item instanceof Cube);
  try {
    return await findAppendix(cubes, existing, options);
  } catch (error) {
    if (!(error instanceof CubesError) || error.code !== "does-not-fit") throw error;
    throw new CubesError(error.code, `cannot append: ${error.message}`, { file: options.path });
  }
}
