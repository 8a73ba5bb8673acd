// A store's nodes as a dataset. Zarr names the dimensions of each array, and leaves it to readers to relate them.
import type { Dataset, UnsupportedVariable, Variable } from "@cubes/cf";
import { CubesError, isFloat, reshape, type Shape } from "@cubes/lazy";
import { storedArray } from "../chunks/kernel.js";
import { isList } from "../store/json.js";
import { lastName, parentOf, type Store } from "../store/keys.js";
import type { StoreNode } from "../store/scan.js";
import { withNotedTypes } from "./attribute-types.js";
import { arrayAttributes, groupAttributes } from "./attributes.js";
import { layoutOf } from "./layout.js";
import { dimensionPaths, isScalar, standardMetadata } from "./nczarr.js";

type Lengths = ReadonlyMap<string, number>;

/** The names of the dimensions that netcdf-c has defined in a group, and not above it. */
function definedIn(group: StoreNode, members: readonly StoreNode[]): Set<string> {
  const paths = members.flatMap((node) => dimensionPaths(node) ?? []);
  return new Set(paths.filter((path) => parentOf(path.slice(1)) === group.path).map(lastName));
}

function dimensionsOf(node: StoreNode, shape: Shape, defined: ReadonlySet<string>): string[] {
  if (isScalar(node)) return [];
  const paths = dimensionPaths(node);
  if (paths?.length === shape.length) {
    const isShadowed = (path: string) => defined.has(lastName(path)) && parentOf(path.slice(1)) !== parentOf(node.path);
    return paths.map((path) => (isShadowed(path) ? path : lastName(path)));
  }
  const given = node.array?.dimension_names ?? node.attributes._ARRAY_DIMENSIONS ?? shape.map(() => null);
  if (!isList(given) || given.length !== shape.length) {
    throw new CubesError("corrupt", `its dimension names do not suit its ${shape.length} dimensions`);
  }
  // A slash would make the name a path.
  return given.map((name, axis) =>
    typeof name === "string" && name ? name.replaceAll("/", "_") : `dim${axis}_${shape[axis]}`,
  );
}

const nameOf = (store: Store, { path }: StoreNode) =>
  path === "" ? lastName(store.name.replaceAll("\\", "/").replace(/(\.zarr)?\/*$/i, "")) : lastName(path);

function variableOf(store: Store, node: StoreNode, defined: ReadonlySet<string>): Variable {
  const { path, format, witness, references } = node;
  const array = standardMetadata(node);
  const layout = layoutOf(array, format);
  const { kind, dtype } = layout.values.type;
  const data = storedArray({ store, path, layout, witness, references });
  return {
    name: nameOf(store, node),
    dimensions: dimensionsOf(node, layout.shape, defined),
    dtype: kind === "bytes" && dtype === "uint8" ? "char" : dtype,
    attributes: arrayAttributes(node.attributes, layout, format === 2 && (array.fill_value ?? null) !== null),
    data: isScalar(node) ? reshape(data, []) : data,
    // NetCDF's default fill is carried into stores undeclared. In these types it is never data.
    defaultFill: isFloat(dtype) || dtype === "int32" || dtype === "int64",
  };
}

function addLengths(lengths: Map<string, number>, { dimensions, data: { shape } }: Variable): void {
  const lengthOf = (name: string) => lengths.get(name) ?? shape[dimensions.indexOf(name)];
  const axis = dimensions.findIndex((name, i) => lengthOf(name) !== shape[i]);
  if (axis >= 0) {
    const name = dimensions[axis];
    throw new CubesError("corrupt", `its dimension "${name}" is ${shape[axis]} long, but ${lengthOf(name)} elsewhere`);
  }
  for (const [i, name] of dimensions.entries()) lengths.set(name, shape[i]);
}

function groupOf(
  store: Store,
  group: StoreNode,
  children: ReadonlyMap<string, StoreNode[]>,
  inherited: Lengths,
): Dataset {
  const members = group.array ? [group] : (children.get(group.path) ?? []);
  const [variables, unsupported]: [Variable[], UnsupportedVariable[]] = [[], []];
  const lengths = new Map<string, number>();
  const defined = definedIn(group, members);
  // Coordinates settle the lengths, so that an array which disagrees with them costs only itself.
  const rankOf = ({ array }: StoreNode) => (isList(array?.shape) && array.shape.length === 1 ? 0 : 1);
  for (const node of members.filter(({ array }) => array).sort((a, b) => rankOf(a) - rankOf(b))) {
    try {
      const variable = variableOf(store, node, defined);
      addLengths(lengths, variable);
      variables.push(variable);
    } catch (error) {
      const attributes = groupAttributes(node.attributes);
      unsupported.push({ name: nameOf(store, node), dimensions: [], attributes, cause: (error as Error).message });
    }
  }
  const isOwn = ([name, length]: [string, number]) =>
    !name.startsWith("/") &&
    (defined.has(name) || inherited.get(name) !== length || variables.some((variable) => variable.name === name));
  const inScope = new Map([...inherited, ...lengths]);
  return {
    name: lastName(group.path),
    dimensions: [...lengths].filter(isOwn).map(([name, length]) => ({ name, length })),
    variables,
    attributes: group.array ? {} : groupAttributes(group.attributes),
    groups: members.filter(({ array }) => !array).map((child) => groupOf(store, child, children, inScope)),
    unsupported,
  };
}

export function toDataset(store: Store, nodes: readonly StoreNode[]): Dataset {
  const [root, ...others] = withNotedTypes(nodes);
  const children = new Map<string, StoreNode[]>();
  const paths = new Set(others.map(({ path }) => path));
  const adopt = (node: StoreNode) => {
    const path = parentOf(node.path);
    if (!children.get(path)?.push(node)) children.set(path, [node]);
    // A group may be implied by what lies in it.
    if (path !== "" && !paths.has(path) && paths.add(path)) adopt({ ...root, path, attributes: {} });
  };
  for (const node of others) adopt(node);
  return groupOf(store, root, children, new Map());
}
