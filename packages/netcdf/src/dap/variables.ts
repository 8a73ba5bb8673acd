// DAP2's grids, structures and containers of attributes as NetCDF's flat variables and dimensions.
import type { DatasetAttribute, DatasetAttributes, Dimension, UnsupportedVariable } from "@cubes/cf";
import { storedTypeAttributes } from "@cubes/cf/blocks";
import { dtypeOf, isInteger, type Shape } from "@cubes/lazy";
import { viewBytes } from "@cubes/lazy/plugin";
import type { Container } from "./das.js";
import type { AtomicType, Declaration } from "./dds.js";
import type { Target } from "./request.js";
import { unescapeName } from "./tokens.js";

export interface ServedVariable extends Target {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: Shape;
  readonly dtype: AtomicType;
  readonly attributes: DatasetAttributes;
}

export interface Outline {
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly ServedVariable[];
  readonly unsupported: readonly UnsupportedVariable[];
  readonly attributes: DatasetAttributes;
}

interface Found {
  readonly name: string;
  readonly path: readonly string[];
  readonly declaration: Declaration;
  readonly containers: readonly (Container | undefined)[];
  readonly isMap?: boolean;
}

/** What servers add about the file behind them. */
const HIDDEN = /^(_ChunkSizes?|_NCProperties|_CoordinateAxisType|_CoordinateZisPositive|_CoordSysBuilder|DODS[._].*)$/;

const attributesIn = (containers: Found["containers"]): Record<string, DatasetAttribute> =>
  Object.fromEntries(containers.flatMap((one) => [...(one?.attributes ?? [])]).filter(([key]) => !HIDDEN.test(key)));

const axisNameOf = (map: Declaration | undefined) => (map?.axes.length === 1 ? map.name : undefined);

function flatten(
  declarations: readonly Declaration[],
  around: readonly string[],
  das: Container,
  parent: Container | undefined,
): Found[] {
  const nameAt = (path: readonly string[]) => path.map(unescapeName).join(".");
  // A server nests a member's attributes in its parent's, or lists them under a dotted name.
  const containerAt = (path: readonly string[], within: Container | undefined) =>
    within?.containers.get(nameAt(path.slice(-1))) ?? das.containers.get(nameAt(path));
  return declarations.flatMap((declaration): Found[] => {
    const { type, members, axes } = declaration;
    const path = [...around, declaration.name];
    const container = containerAt(path, parent);
    if (type === "structure" && axes.length === 0) return flatten(members, path, das, container);
    if (type !== "grid") return [{ name: nameAt(path), path, declaration, containers: [container] }];
    return members.map((member, i) => {
      const [own, isMap] = [[...path, member.name], i > 0];
      // The axes of a grid are those of its maps, whatever they are called.
      const named = member.axes.map((axis, k) => ({
        ...axis,
        name: axisNameOf(isMap ? member : members[k + 1]) ?? axis.name,
      }));
      const containers = [isMap ? das.containers.get(nameAt([member.name])) : container, containerAt(own, container)];
      return {
        name: nameAt(isMap ? [member.name] : path),
        path: own,
        declaration: { ...member, axes: named },
        containers,
        isMap,
      };
    });
  });
}

/** DAP2's bytes are unsigned, so servers mark NetCDF's signed ones by `_Unsigned`, or betray them by a negative value. */
function withSign(
  type: AtomicType,
  attributes: Record<string, DatasetAttribute>,
): Pick<ServedVariable, "dtype" | "attributes"> {
  if (type !== "uint8") return { dtype: type, attributes };
  const { _Unsigned: mark, ...others } = attributes;
  const stored = Object.entries(others).filter(([key]) => storedTypeAttributes.includes(key));
  const hasNegative = stored.some(
    ([, value]) => ArrayBuffer.isView(value) && isInteger(dtypeOf(value)) && value.some((item) => item < 0),
  );
  const dtype = (mark === undefined ? hasNegative : String(mark).toLowerCase() === "false") ? "int8" : "uint8";
  for (const [key, value] of stored) {
    const items =
      ArrayBuffer.isView(value) && isInteger(dtypeOf(value)) ? Array.from<number | bigint, number>(value, Number) : [];
    // Either reading of the same bits becomes the variable's.
    if (items.length > 0 && items.every((item) => item >= -128 && item <= 255))
      others[key] = viewBytes(Uint8Array.from(items), dtype);
  }
  return { dtype, attributes: others };
}

export function outlineOf(dds: readonly Declaration[], das: Container): Outline {
  const lengths = new Map<string, number>();
  const dimensionFor = (wanted: string, length: number): string => {
    if ((lengths.get(wanted) ?? length) !== length) return dimensionFor(`${wanted}_${length}`, length);
    lengths.set(wanted, length);
    return wanted;
  };
  const [variables, unsupported] = [new Map<string, ServedVariable>(), [] as UnsupportedVariable[]];
  const all = flatten(dds, [], das, das);
  for (const { name: given, path, declaration, containers, isMap } of all.toSorted(
    (a, b) => Number(a.isMap ?? 0) - Number(b.isMap ?? 0),
  )) {
    const { type, axes } = declaration;
    const flat = (text: string) => text.replace(/^\//, "").replaceAll("/", "_");
    const attributes = attributesIn(containers);
    if (type === "structure" || type === "sequence" || type === "grid") {
      const cause = `it is ${type === "sequence" ? "a DAP2 sequence" : "an array of DAP2 structures"}`;
      unsupported.push({ name: flat(given), dimensions: [], attributes, cause });
      continue;
    }
    const dimensions = axes.map((axis, i) =>
      dimensionFor(flat(axis.name ? unescapeName(axis.name) : `${given}_${i}`), axis.length),
    );
    const name = isMap && dimensions.length === 1 ? dimensions[0] : flat(given);
    const shape = axes.map(({ length }) => length);
    if (!variables.has(name))
      variables.set(name, { name, path, type, dimensions, shape, ...withSign(type, attributes) });
  }
  const unlimited = das.containers.get("DODS_EXTRA")?.attributes.get("Unlimited_Dimension");
  const globals = [...das.containers].filter(([name]) => /(^|_)global$/i.test(name) && !variables.has(name));
  return {
    dimensions: [...lengths].map(([name, length]) => ({
      name,
      length,
      ...(name === unlimited && { unlimited: true }),
    })),
    variables: [...variables.values()],
    unsupported,
    attributes: attributesIn([das, ...globals.map(([, container]) => container)]),
  };
}
