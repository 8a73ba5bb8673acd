// What each band is, in the XML that GDAL keeps in a tag.
import { type Coord, type Cube, formatCellMethods, formatDate } from "@cubes/core";
import type { Scalar } from "@cubes/lazy";
import { indicesOf, stridesOf } from "@cubes/lazy/plugin";

export interface Band {
  readonly description: string;
  readonly units: string | undefined;
  readonly items: Readonly<Record<string, string | undefined>>;
}

function numberText(value: Scalar, coord: Coord): string {
  if (coord.dtype !== "float32") return String(value);
  const shortest = [6, 7, 8, 9].map((digits) => Number(Number(value).toPrecision(digits)));
  return String(shortest.find((own) => Math.fround(own) === value) ?? value);
}

function labelsOf(coord: Coord): string[] {
  const { units, points } = coord;
  if (units.isTimeReference && !points.mask) return coord.dates().map((date) => formatDate(date, "T"));
  const isBare = units.isUnknown || units.isNoUnit || coord.dtype === "string" || units.text === "1";
  const suffix = isBare ? "" : ` ${units.text}`;
  return Array.from<Scalar, string>(points.values, (value, i) =>
    points.mask?.[i] ? "" : numberText(value, coord) + suffix,
  );
}

/** A band for each position in `dims`. Its description tells it from the others, and its items say the rest. */
export function bandsOf(cube: Cube, dims: readonly number[]): Band[] {
  const labels = [...cube.dimCoords, ...cube.auxCoords]
    .map((coord) => ({ coord, axes: cube.coordDims(coord).map((dim) => dims.indexOf(dim)) }))
    .filter(({ axes }) => !axes.includes(-1))
    .map(({ coord, axes }) => ({ name: coord.name, axes, texts: labelsOf(coord), strides: stridesOf(coord.shape) }));
  const chief = dims.map((_, axis) => labels.find(({ axes }) => axes.length === 1 && axes[0] === axis));
  const scalars = labels.filter(({ axes }) => axes.length === 0);
  const identity = {
    standard_name: cube.standardName,
    long_name: cube.longName,
    var_name: cube.varName,
    cell_methods: formatCellMethods(cube.cellMethods) || undefined,
  };
  return Array.from(indicesOf(dims.map((dim) => cube.shape[dim])), (index) => {
    const textOf = ({ axes, texts, strides }: (typeof labels)[number]) =>
      texts[axes.reduce((at, axis, i) => at + index[axis] * strides[i], 0)];
    const along = chief.map((label, axis) =>
      label ? `${label.name}=${textOf(label)}` : `dim${dims[axis]}=${index[axis]}`,
    );
    const fixed = scalars.map((label) => `${label.name}=${textOf(label)}`);
    return {
      description: [cube.name, ...along, ...fixed].join(", "),
      units: cube.units.isUnknown ? undefined : cube.units.text,
      items: { ...Object.fromEntries(labels.map((label) => [label.name, textOf(label)])), ...identity },
    };
  });
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escaped = (text: string) => text.replace(/[&<>"]|\p{Cc}/gu, (character) => ENTITIES[character] ?? " ");

export function metadataText(bands: readonly Band[]): string {
  const lines = bands.flatMap(({ description, units, items }, sample) => {
    // GDAL escapes a value before it puts it into XML, and so undoes two rounds.
    const item = (name: string, value: string | undefined, role = "") =>
      value === undefined
        ? []
        : [`<Item name="${escaped(name)}" sample="${sample}"${role}>${escaped(escaped(value))}</Item>`];
    return [
      ...item("DESCRIPTION", description, ' role="description"'),
      ...item("UNITTYPE", units, ' role="unittype"'),
      ...Object.entries(items).flatMap(([name, value]) => item(name, value)),
    ];
  });
  return ["<GDALMetadata>", ...lines, "</GDALMetadata>"].join("\n");
}
