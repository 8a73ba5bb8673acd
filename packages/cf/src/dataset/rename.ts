// Renaming, with every reference still pointing at what it did.
import { CubesError } from "@cubes/lazy";
import { isLegalName } from "./check.js";
import { existing, mapGroups } from "./edit.js";
import type { Dataset, DatasetAttribute, DatasetAttributes } from "./model.js";
import { dimensionReferenceKeys, variableReferenceKeys } from "./references.js";
import { pathOf, type Scope, scopeOf } from "./scope.js";

type Kind = "variable" | "dimension";
/** Gives the text that refers, after the change, to what `reference` did before it. */
type Follow = (kind: Kind, reference: string) => string;

function followIn(key: string, value: DatasetAttribute, follow: Follow): DatasetAttribute {
  if (Array.isArray(value)) return value.map((item) => followIn(key, item, follow) as string);
  if (typeof value !== "string") return value;
  if (key === "cell_methods") {
    return value.replace(/\([^)]*\)|[^\s:()]+(?=:)/g, (word) => {
      const asDimension = follow("dimension", word);
      return asDimension === word ? follow("variable", word) : asDimension;
    });
  }
  if (!variableReferenceKeys.has(key) && !dimensionReferenceKeys.has(key)) return value;
  const kind = variableReferenceKeys.has(key) ? "variable" : "dimension";
  return value.replace(/([^\s:,]+)(\s*:)?/g, (whole, word: string, colon = "") => {
    if (colon && key !== "grid_mapping") return whole;
    const followed = follow(kind, word);
    if (/[\s:,]/.test(followed)) {
      throw new CubesError(
        "bad-dataset",
        `"${followed}" could not be named in the attribute ${key}, which is a list of words`,
      );
    }
    return followed + colon;
  });
}

/** `moved` gives the new path of what was at a path. */
function repoint(before: Scope, renamed: Dataset, moved: (kind: Kind, path: string) => string): Dataset {
  const [olds, news] = [before.all(), scopeOf(renamed).all()];
  return mapGroups(news[0], (scope) => {
    const follow: Follow = (kind, reference) => {
      const found = olds[news.indexOf(scope)][kind](reference);
      if (!found) return reference;
      const path = moved(kind, pathOf(found));
      const reaches = (text: string) => {
        const target = scope[kind](text);
        return target !== undefined && pathOf(target) === path;
      };
      return [reference, path.slice(path.lastIndexOf("/") + 1)].find(reaches) ?? path;
    };
    const update = <T extends { dimensions: readonly string[]; attributes: DatasetAttributes }>(variable: T): T => ({
      ...variable,
      dimensions: variable.dimensions.map((name) => follow("dimension", name)),
      attributes: Object.fromEntries(
        Object.entries(variable.attributes).map(([key, value]) => [key, followIn(key, value, follow)]),
      ),
    });
    const { variables, unsupported } = scope.group;
    return { variables: variables.map(update), ...(unsupported && { unsupported: unsupported.map(update) }) };
  });
}

function checkFree(name: string, old: string, taken: readonly { readonly name: string }[]): void {
  if (!isLegalName(name)) throw new CubesError("bad-dataset", `${JSON.stringify(name)} is not a legal name`);
  if (name !== old && taken.some((other) => other.name === name)) {
    throw new CubesError("bad-dataset", `"${old}" cannot be renamed, because its group has a "${name}" already`);
  }
}

function renameItem(dataset: Dataset, kind: Kind, path: string, name: string): Dataset {
  const root = scopeOf(dataset);
  const found = existing(root[kind](path), kind, path);
  const { group } = found.scope;
  checkFree(name, found.item.name, kind === "variable" ? [...group.variables, ...group.groups] : group.dimensions);
  const items = group[`${kind}s`].map((item) => (item === found.item ? { ...item, name } : item));
  const renamed = mapGroups(root, (scope) => (scope === found.scope ? { [`${kind}s`]: items } : {}));
  return repoint(root, renamed, (of, old) =>
    of === kind && old === pathOf(found) ? `${found.scope.path}/${name}` : old,
  );
}

/** Renames a variable, here and in the CF attributes that name it, such as `coordinates` and `bounds`. */
export const renameVariable = (dataset: Dataset, path: string, name: string): Dataset =>
  renameItem(dataset, "variable", path, name);

/** Renames a dimension wherever it is used, and its coordinate variable with it. */
export function renameDimension(dataset: Dataset, path: string, name: string): Dataset {
  const found = existing(scopeOf(dataset).dimension(path), "dimension", path);
  const renamed = renameItem(dataset, "dimension", path, name);
  const old = found.item.name;
  return scopeOf(dataset)
    .all()
    .filter((scope) => {
      const [first] = scope.variables.get(old)?.dimensions ?? [];
      return first !== undefined && scope.dimension(first)?.item === found.item;
    })
    .reduce((result, scope) => renameVariable(result, `${scope.path}/${old}`, name), renamed);
}

/** Renames a group, here and in the paths that lead through it. */
export function renameGroup(dataset: Dataset, path: string, name: string): Dataset {
  const root = scopeOf(dataset);
  const target = existing(root.at(path), "group", path);
  const { parent } = target;
  if (!parent) throw new CubesError("bad-dataset", "the root group has no name");
  checkFree(name, target.group.name, [...parent.group.variables, ...parent.group.groups]);
  const renamed = mapGroups(root, (scope) => (scope === target ? { name } : {}));
  return repoint(root, renamed, (_, old) =>
    old.startsWith(`${target.path}/`) ? `${parent.path}/${name}${old.slice(target.path.length)}` : old,
  );
}
