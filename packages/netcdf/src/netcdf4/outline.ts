// The HDF5 objects that stand for a dataset's groups, dimensions and variables.
import { type Dataset, resolveDimension, type Variable } from "@cubes/cf";
import { HEAP_REFERENCE_SIZE } from "../hdf5-write/messages.js";
import { MOST_AXES, unsupported } from "../limits.js";
import { sizeOfType } from "../types.js";
import { isUnlimited } from "../write/model.js";
import type { StorageOptions } from "../write/options.js";
import { type Axis, chooseStorage, chunkLengths, defaultChunk, type StorageChoice } from "./chunking.js";
import { NOT_COORDINATE } from "./conventions.js";

export interface OutlinedDimension extends Axis {
  readonly id: number;
  /** The variables that it is attached to, and at which axis. */
  readonly uses: [OutlinedDataset, number][];
  scale?: OutlinedDataset;
}

export interface OutlinedDataset extends StorageChoice {
  readonly name: string;
  /** Absent when it only stands for a dimension. */
  readonly variable?: Variable;
  readonly axes: readonly OutlinedDimension[];
  readonly elementSize: number;
  readonly isScale: boolean;
}

export interface OutlinedGroup {
  readonly source: Dataset;
  readonly datasets: readonly OutlinedDataset[];
  readonly groups: readonly OutlinedGroup[];
}

export const datasetsUnder = ({ datasets, groups }: OutlinedGroup): OutlinedDataset[] =>
  datasets.concat(groups.flatMap(datasetsUnder));

/** netcdf-c gives a dimension that has no variable a float that is never written. */
function bareScale(dimension: OutlinedDimension): OutlinedDataset {
  const axes = [dimension];
  const chunk = dimension.unlimited ? defaultChunk(axes, 4) : undefined;
  return { name: dimension.name, axes, elementSize: 4, isScale: true, chunk, filters: [], bigEndian: true };
}

export function outline(root: Dataset, options: StorageOptions): OutlinedGroup {
  const lengths = chunkLengths(root, options);
  const byPath = new Map<string, OutlinedDimension>();

  function outlineGroup(source: Dataset, path: readonly string[]): OutlinedGroup {
    const own = new Map<string, OutlinedDimension>();
    for (const dimension of source.dimensions) {
      const { name, length } = dimension;
      const outlined = { name, length, unlimited: isUnlimited(dimension), id: byPath.size, uses: [] };
      own.set(name, outlined);
      byPath.set([...path, name].join("/"), outlined);
    }
    const clash = source.groups.find(({ name }) => own.has(name));
    if (clash) throw unsupported(`NetCDF-4 cannot hold both a group and a dimension named "${clash.name}"`);
    const coordinates = source.variables.filter(
      ({ name, dimensions }) => dimensions.length === 1 && dimensions[0] === name,
    );
    const small = new Set(
      coordinates.flatMap(({ name, attributes }) => [name, attributes.bounds, attributes.climatology]),
    );

    const datasets = source.variables.map((variable) => {
      if (variable.dimensions.length > MOST_AXES.hdf5) {
        throw unsupported(`"${variable.name}" has more than the ${MOST_AXES.hdf5} dimensions that NetCDF-4 allows`);
      }
      const axes = variable.dimensions.map((reference) => {
        const { dimension, group } = resolveDimension(root, path, reference);
        if (group.some((name, i) => name !== path[i])) {
          throw unsupported(
            `"${variable.name}" cannot use the dimension "${reference}", which is not in a group above it`,
          );
        }
        return byPath.get([...group, dimension.name].join("/")) as OutlinedDimension;
      });
      const namesake = own.get(variable.name);
      const isScale = namesake !== undefined && namesake === axes[0];
      const elementSize = variable.dtype === "string" ? HEAP_REFERENCE_SIZE : sizeOfType(variable.dtype);
      const storage = chooseStorage(
        { variable, axes, elementSize, isCoordinate: small.has(variable.name) },
        options,
        lengths,
      );
      const name = namesake && !isScale ? NOT_COORDINATE + variable.name : variable.name;
      const dataset: OutlinedDataset = { name, variable, axes, elementSize, isScale, ...storage };
      if (isScale) namesake.scale = dataset;
      else for (const [axis, dimension] of axes.entries()) dimension.uses.push([dataset, axis]);
      return dataset;
    });
    for (const dimension of own.values()) {
      if (dimension.scale) continue;
      dimension.scale = bareScale(dimension);
      datasets.push(dimension.scale);
    }
    return { source, datasets, groups: source.groups.map((group) => outlineGroup(group, [...path, group.name])) };
  }

  return outlineGroup(root, []);
}
