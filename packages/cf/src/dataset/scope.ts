// Finding things by name in a tree of groups, by the rules of CF section 2.7.
import { CubesError } from "@cubes/lazy";
import type { Dataset, Dimension, Variable } from "./model.js";

const byName = <T extends { readonly name: string }>(items: readonly T[]) =>
  new Map(items.map((item) => [item.name, item]));

export interface Found<T> {
  readonly scope: Scope;
  readonly item: T;
}

/** A group that knows its place in the tree. */
export class Scope {
  readonly group: Dataset;
  readonly parent: Scope | undefined;
  /** "" for the root, and otherwise such as "/a/b". */
  readonly path: string;
  readonly children: readonly Scope[];
  readonly dimensions: ReadonlyMap<string, Dimension>;
  readonly variables: ReadonlyMap<string, Variable>;

  constructor(group: Dataset, parent?: Scope) {
    this.group = group;
    this.parent = parent;
    this.path = parent ? `${parent.path}/${group.name}` : "";
    this.dimensions = byName(group.dimensions);
    this.variables = byName(group.variables);
    this.children = group.groups.map((child) => new Scope(child, this));
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  /** This group and all below it, level by level. */
  all(): Scope[] {
    const scopes: Scope[] = [this];
    for (const scope of scopes) scopes.push(...scope.children);
    return scopes;
  }

  /** The group at an absolute or relative path. */
  at(path: string): Scope | undefined {
    let scope: Scope | undefined = path.startsWith("/") ? this.root : this;
    for (const step of path.split("/")) {
      if (step === "..") scope = scope?.parent;
      else if (step !== "" && step !== ".") scope = scope?.children.find((child) => child.group.name === step);
    }
    return scope;
  }

  #find<T>(reference: string, table: (scope: Scope) => ReadonlyMap<string, T>): Found<T> | undefined {
    const slash = reference.lastIndexOf("/");
    const name = reference.slice(slash + 1);
    for (let scope = slash < 0 ? this : this.at(reference.slice(0, slash + 1)); scope; scope = scope.parent) {
      const item = table(scope).get(name);
      if (item) return { scope, item };
      if (slash >= 0) break;
    }
    return undefined;
  }

  /** A path is followed, and a bare name is looked for here and then in each ancestor. */
  variable(reference: string): Found<Variable> | undefined {
    return this.#find(reference, (scope) => scope.variables);
  }

  dimension(reference: string): Found<Dimension> | undefined {
    return this.#find(reference, (scope) => scope.dimensions);
  }
}

export const pathOf = ({ scope, item }: Found<{ readonly name: string }>): string => `${scope.path}/${item.name}`;

const scopes = new WeakMap<Dataset, Scope>();

export function requireDataset(given: Dataset | undefined): void {
  if ([given?.dimensions, given?.variables, given?.groups].every(Array.isArray)) return;
  throw new CubesError("bad-dataset", "A dataset is needed, such as openDataset gives; is an await missing?");
}

export function scopeOf(dataset: Dataset): Scope {
  requireDataset(dataset);
  const scope = scopes.get(dataset) ?? new Scope(dataset);
  scopes.set(dataset, scope);
  return scope;
}

/** The variable at a path such as "tas" or "forecast/tas". */
export const findVariable = (dataset: Dataset, path: string): Variable | undefined =>
  scopeOf(dataset).variable(path)?.item;

/** The group at a path such as "forecast/surface". */
export const findGroup = (dataset: Dataset, path: string): Dataset | undefined => scopeOf(dataset).at(path)?.group;

/** The dimension that a variable in the group at `groupPath` means by `name`, and the group that defines it. */
export function resolveDimension(
  dataset: Dataset,
  groupPath: readonly string[],
  name: string,
): { dimension: Dimension; group: string[] } {
  const found = scopeOf(dataset).at(groupPath.join("/"))?.dimension(name);
  if (!found)
    throw new CubesError("not-found", `the group "/${groupPath.join("/")}" has no dimension "${name}" in scope`);
  return { dimension: found.item, group: found.scope.path.split("/").slice(1) };
}

/** The names of the dimensions that are called `name`, or whose coordinate has it as its standard or long name. */
export function dimensionNamed(dataset: Dataset, name: string): string[] {
  const names = scopeOf(dataset)
    .all()
    .flatMap(({ group, variables }) =>
      group.dimensions.filter((dimension) => {
        const attributes = variables.get(dimension.name)?.attributes;
        return [dimension.name, attributes?.standard_name, attributes?.long_name].includes(name);
      }),
    );
  return [...new Set(names.map((dimension) => dimension.name))];
}
