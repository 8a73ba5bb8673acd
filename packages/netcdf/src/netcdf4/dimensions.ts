// Recovering NetCDF's shared dimensions from HDF5's dimension scales.
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { toValues } from "../bytes/numbers.js";
import { decodeTerminated } from "../bytes/text.js";
import type { Hdf5File } from "../hdf5/file.js";
import type { GlobalHeaps } from "../hdf5/global-heap.js";
import type { Hdf5Dataset, Hdf5Group } from "../hdf5/hierarchy.js";
import { BARE_DIMENSION, DIMENSION_SCALE } from "./conventions.js";

export interface SharedDimension {
  readonly name: string;
  readonly id: number;
  readonly group: Hdf5Group;
  readonly unlimited: boolean;
  /** The dataset that stands for it; a phony dimension has none. */
  readonly scale?: Hdf5Dataset;
  length: number;
}

export interface Dimensions {
  readonly ofGroup: ReadonlyMap<Hdf5Group, readonly SharedDimension[]>;
  /** Has every dataset that is a variable. */
  readonly ofVariable: ReadonlyMap<Hdf5Dataset, readonly SharedDimension[]>;
}

/** A reference to an object is this wide, even in a file of narrower addresses. */
const REFERENCE_SIZE = 8;

const attributeOf = ({ attributes }: Hdf5Dataset, name: string) => attributes.find((item) => item.name === name);

function textOf(dataset: Hdf5Dataset, name: string): string {
  const found = attributeOf(dataset, name);
  return found?.type.kind === "fixed-text" ? decodeTerminated(found.stored) : "";
}

function integersOf(dataset: Hdf5Dataset, name: string): number[] {
  const found = attributeOf(dataset, name);
  if (found?.type.kind !== "number") return [];
  return Array.from(toValues(found.stored, found.type.dtype, found.type.bigEndian) as Int32Array, Number);
}

export const isScale = (dataset: Hdf5Dataset): boolean =>
  dataset.space.shape.length > 0 && textOf(dataset, "CLASS") === DIMENSION_SCALE;

export async function findDimensions(file: Hdf5File, heaps: GlobalHeaps, root: Hdf5Group): Promise<Dimensions> {
  const ofGroup = new Map<Hdf5Group, SharedDimension[]>();
  const ofVariable = new Map<Hdf5Dataset, SharedDimension[]>();
  const bare = new Set<Hdf5Dataset>();
  // Unlike NetCDF, HDF5 lets a dataset use a scale of any group.
  const anywhere = new Map<number, SharedDimension>();
  let nextId = 0;

  function collect(group: Hdf5Group): void {
    const own = group.datasets.filter(isScale).map((scale): SharedDimension => {
      const id = integersOf(scale, "_Netcdf4Dimid")[0] ?? nextId;
      nextId = Math.max(nextId, id + 1);
      if (textOf(scale, "NAME").startsWith(BARE_DIMENSION)) bare.add(scale);
      const { shape, maxShape } = scale.space;
      return { name: scale.name, id, group, scale, unlimited: maxShape[0] === UNDEFINED, length: shape[0] };
    });
    ofGroup.set(
      group,
      own.sort((a, b) => a.id - b.id),
    );
    for (const one of own) if (one.scale) anywhere.set(one.scale.address, one);
    group.groups.forEach(collect);
  }

  /** As netcdf-c does, an axis with no scale takes a dimension of its group that fits, or else a new one. */
  function phony(group: Hdf5Group, { space }: Hdf5Dataset, axis: number, taken: readonly unknown[]): SharedDimension {
    const own = ofGroup.get(group) ?? [];
    const [length, unlimited] = [space.shape[axis], space.maxShape[axis] === UNDEFINED];
    const found = own.find((one) => one.length === length && one.unlimited === unlimited && !taken.includes(one));
    if (found) return found;
    while (own.some(({ name }) => name === `phony_dim_${nextId}`)) nextId++;
    own.push({ name: `phony_dim_${nextId}`, id: nextId++, group, unlimited, length });
    return own[own.length - 1];
  }

  async function attachedScales(dataset: Hdf5Dataset): Promise<number[]> {
    if (dataset.scales) return [...dataset.scales];
    const list = attributeOf(dataset, "DIMENSION_LIST");
    if (list?.type.kind !== "references") return [];
    // Of several scales on one axis, netcdf-c takes the last.
    return heaps.follow(list.stored, REFERENCE_SIZE, (references) =>
      references.length > 0 ? new Cursor(references.subarray(-REFERENCE_SIZE), file.addressing).address() : UNDEFINED,
    );
  }

  async function attach(group: Hdf5Group, inherited: readonly SharedDimension[]): Promise<void> {
    const visible = [...(ofGroup.get(group) ?? []), ...inherited];
    const byAddress = new Map(visible.toReversed().map((one) => [one.scale?.address, one]));
    for (const child of group.groups) await attach(child, visible);
    for (const dataset of group.datasets) {
      if (bare.has(dataset)) continue;
      const scales = await attachedScales(dataset);
      if (byAddress.has(dataset.address)) scales[0] = dataset.address;
      const found = dataset.space.shape.map((_, axis) => {
        const attached = byAddress.get(scales[axis] ?? UNDEFINED) ?? anywhere.get(scales[axis] ?? UNDEFINED);
        const id = attached ? undefined : integersOf(dataset, "_Netcdf4Coordinates")[axis];
        return attached ?? visible.find((one) => one.id === id);
      });
      for (let axis = 0; axis < found.length; axis++) found[axis] ??= phony(group, dataset, axis, found);
      ofVariable.set(dataset, found as SharedDimension[]);
    }
  }

  collect(root);
  await attach(root, []);
  // Each variable grows by itself, and an unlimited dimension is as long as the longest.
  const measured = new Set<SharedDimension>();
  for (const [{ space }, dimensions] of ofVariable) {
    dimensions.forEach((dimension, axis) => {
      if (!dimension.unlimited) return;
      dimension.length = Math.max(measured.has(dimension) ? dimension.length : 0, space.shape[axis]);
      measured.add(dimension);
    });
  }
  return { ofGroup, ofVariable };
}
