// Changing a dataset. Each function returns a new one that shares all the rest, and reads no data.
import { CubesError, type Key, select } from "@cubes/lazy";
import { defined } from "./attributes.js";
import type { Dataset, DatasetAttribute, DatasetAttributes, Dimension, Variable } from "./model.js";
import { type Found, type Scope, scopeOf } from "./scope.js";

/** A dataset or group with the given parts, and no others. */
export const createDataset = (parts: Partial<Dataset> = {}): Dataset => ({
  name: "",
  dimensions: [],
  variables: [],
  attributes: {},
  groups: [],
  ...parts,
});

export function existing<T>(found: T | undefined, kind: string, path: string): T {
  if (found === undefined) throw new CubesError("not-found", `the dataset has no ${kind} "${path}"`);
  return found;
}

/** The whole dataset, with one group changed. */
function replaceGroup({ parent, group }: Scope, changes: Partial<Dataset>): Dataset {
  const changed = { ...group, ...changes };
  if (!parent) return changed;
  return replaceGroup(parent, { groups: parent.group.groups.map((other) => (other === group ? changed : other)) });
}

/** The whole dataset, with every group changed. */
export function mapGroups(scope: Scope, change: (scope: Scope) => Partial<Dataset>): Dataset {
  return { ...scope.group, ...change(scope), groups: scope.children.map((child) => mapGroups(child, change)) };
}

function put<T extends { readonly name: string }>(items: readonly T[], item: T): T[] {
  const at = items.findIndex(({ name }) => name === item.name);
  return at < 0 ? [...items, item] : items.with(at, item);
}

const groupAt = (dataset: Dataset, path: string) => existing(scopeOf(dataset).at(path), "group", path);

/** Adds a dimension to a group, by default the root, or replaces the one of that name. */
export function setDimension(dataset: Dataset, dimension: Dimension, group = "/"): Dataset {
  const scope = groupAt(dataset, group);
  return replaceGroup(scope, { dimensions: put(scope.group.dimensions, dimension) });
}

/** Adds a variable to a group, by default the root, or replaces the one of that name. */
export function setVariable(dataset: Dataset, variable: Variable, group = "/"): Dataset {
  const scope = groupAt(dataset, group);
  return replaceGroup(scope, { variables: put(scope.group.variables, variable) });
}

/** Adds a group to another, by default the root, or replaces the one of that name. */
export function setGroup(dataset: Dataset, group: Dataset, parent = "/"): Dataset {
  const scope = groupAt(dataset, parent);
  return replaceGroup(scope, { groups: put(scope.group.groups, group) });
}

/** Removes a variable, which may be one of the `unsupported`. Attributes that name it are left as they are. */
export function removeVariable(dataset: Dataset, path: string): Dataset {
  if (typeof path !== "string") throw new CubesError("bad-option", "removeVariable needs a dataset and then a name");
  const slash = path.lastIndexOf("/") + 1;
  const scope = groupAt(dataset, path.slice(0, slash));
  const { variables, unsupported } = scope.group;
  const isKept = ({ name }: { readonly name: string }) => name !== path.slice(slash);
  existing(
    [...variables, ...(unsupported ?? [])].find((variable) => !isKept(variable)),
    "variable",
    path,
  );
  return replaceGroup(scope, {
    variables: variables.filter(isKept),
    ...(unsupported && { unsupported: unsupported.filter(isKept) }),
  });
}

const isSame = (a: Found<Dimension> | undefined, b: Found<Dimension>) => a?.item === b.item && a.scope === b.scope;

/** Removes a dimension that no variable uses. */
export function removeDimension(dataset: Dataset, path: string): Dataset {
  const root = scopeOf(dataset);
  const found = existing(root.dimension(path), "dimension", path);
  for (const scope of root.all()) {
    const user = scope.group.variables.find(({ dimensions }) =>
      dimensions.some((name) => isSame(scope.dimension(name), found)),
    );
    if (user) throw new CubesError("bad-dataset", `the dimension "${path}" is used by the variable "${user.name}"`);
  }
  return replaceGroup(found.scope, {
    dimensions: found.scope.group.dimensions.filter((other) => other !== found.item),
  });
}

/** Removes a group and all that it holds. */
export function removeGroup(dataset: Dataset, path: string): Dataset {
  const { parent, group } = groupAt(dataset, path);
  if (!parent) throw new CubesError("bad-dataset", "the root group cannot be removed");
  return replaceGroup(parent, { groups: parent.group.groups.filter((other) => other !== group) });
}

function editAttributes(dataset: Dataset, path: string, edit: (old: DatasetAttributes) => DatasetAttributes): Dataset {
  const found = scopeOf(dataset).variable(path);
  if (found) return setVariable(dataset, { ...found.item, attributes: edit(found.item.attributes) }, found.scope.path);
  const scope = existing(scopeOf(dataset).at(path), "variable or group", path);
  return replaceGroup(scope, { attributes: edit(scope.group.attributes) });
}

/**
 * ```ts
 * import { createDataset, setAttributes } from "@cubes/cf";
 * setAttributes(createDataset(), "/", { title: "Trial", comment: undefined });
 * ```
 * Sets attributes of the variable or group at `path`. An `undefined` value removes one.
 */
export function setAttributes(
  dataset: Dataset,
  path: string,
  changes: Readonly<Record<string, DatasetAttribute | undefined>>,
): Dataset {
  return editAttributes(dataset, path, (old) => defined({ ...old, ...changes }));
}

/** Renames an attribute of the variable or group at `path`, keeping its place. */
export function renameAttribute(dataset: Dataset, path: string, from: string, to: string): Dataset {
  return editAttributes(dataset, path, (old) => {
    if (!Object.hasOwn(old, from)) throw new CubesError("not-found", `"${path}" has no attribute "${from}"`);
    if (to !== from && Object.hasOwn(old, to))
      throw new CubesError("bad-dataset", `"${path}" has an attribute "${to}" already`);
    return Object.fromEntries(Object.entries(old).map(([key, value]) => [key === from ? to : key, value]));
  });
}

function indexVariable(variable: Variable, keys: readonly Key[]): Variable {
  if (keys.every((key) => key === undefined)) return variable;
  const data = select(variable.data, keys);
  const isKept = (_: unknown, axis: number) => typeof keys[axis] !== "number";
  const chunks = variable.storage?.chunks
    ?.filter(isKept)
    .map((length, axis) => Math.max(1, Math.min(length, data.shape[axis])));
  const storage = data.shape.length > 0 ? variable.storage && { ...variable.storage, chunks } : undefined;
  return { ...variable, dimensions: variable.dimensions.filter(isKept), data, storage };
}

/** Takes part of every variable along the named dimensions. A single index removes its dimension. */
export function indexDataset(dataset: Dataset, keys: Readonly<Record<string, Key>>): Dataset {
  const root = scopeOf(dataset);
  const chosen = Object.entries(keys).map(([path, key]) => ({
    found: existing(root.dimension(path), "dimension", path),
    key,
  }));
  const keyFor = (scope: Scope, name: string) => chosen.find(({ found }) => isSame(scope.dimension(name), found))?.key;
  return mapGroups(root, (scope) => ({
    dimensions: scope.group.dimensions.flatMap((dimension) => {
      const positions = {
        dtype: "uint8",
        shape: [dimension.length],
        values: new Uint8Array(dimension.length),
      } as const;
      return select(positions, [keyFor(scope, dimension.name)]).shape.map((length) => ({ ...dimension, length }));
    }),
    variables: scope.group.variables.map((variable) =>
      indexVariable(
        variable,
        variable.dimensions.map((name) => keyFor(scope, name)),
      ),
    ),
  }));
}
