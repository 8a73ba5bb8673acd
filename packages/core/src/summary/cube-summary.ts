import { isLazy } from "@cubes/lazy";
import { formatCellMethods } from "../cell-methods/index.js";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import type { Placed } from "../cube/parts.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { attributeOf, attributeValuesEqual } from "../metadata/attributes.js";
import type { Described } from "../metadata/described.js";
import { clip, escapeText, formatAttribute, formatItem, unitSuffix } from "./values.js";

export interface SummaryOptions {
  /** Gives only the heading: the name, units and dimensions. */
  readonly oneLine?: boolean;
  /** The least width of the first column; 35 by default. */
  readonly nameWidth?: number;
}

/** A label, and either a value or the dimensions to mark. */
type Row = readonly [label: string, content?: string | readonly number[]];

const compareText = (a: string, b: string) => Number(a > b) - Number(a < b);

function byDimsAndName([a, aDims]: Placed<Described>, [b, bDims]: Placed<Described>): number {
  const at = aDims.findIndex((dim, i) => dim !== bDims[i]);
  return (at < 0 ? aDims.length - bDims.length : aDims[at] - (bDims[at] ?? -1)) || compareText(a.name, b.name);
}

function scalarValue({ lazyPoints: points, lazyBounds: bounds, units }: Coord): string {
  if (isLazy(points)) return `<lazy>${bounds ? "+bound" : ""}`;
  if (points.dtype === "string") return clip(escapeText(formatItem(points, 0)));
  const suffix = escapeText(unitSuffix(units, points.values[0]));
  const point = formatItem(points, 0, units) + suffix;
  if (!bounds) return point;
  if (isLazy(bounds)) return `${point}, bound=<lazy>`;
  const ends = Array.from({ length: bounds.values.length }, (_, i) => formatItem(bounds, i, units));
  return `${point}, bound=(${ends.join(", ")})${suffix}`;
}

/** The attributes that tell a coordinate from its namesakes. */
function distinction(part: Described, coords: readonly Described[]): Row[] {
  const namesakes = coords.includes(part) ? coords.filter(({ name }) => name === part.name) : [];
  const telling = Object.entries(part.attributes)
    .filter(([key, value]) =>
      namesakes.some((other) => !attributeValuesEqual(attributeOf(other.attributes, key), value)),
    )
    .map(([key, value]) => `${key}=${formatAttribute(value)}`);
  return telling.length > 0 ? [[`    ${clip(telling.sort().join(", "))}`]] : [];
}

function sectionsOf(cube: Cube): [title: string, rows: Row[]][] {
  const coords = cube.coords();
  const place = (list: readonly Coord[]) =>
    list.map((coord) => [coord, cube.coordDims(coord)] as const).sort(byDimsAndName);
  const vectors = (placed: readonly Placed<Described>[]) =>
    placed
      .filter(([, dims]) => dims.length > 0)
      .flatMap(([part, dims]): Row[] => [[clip(part.name), dims], ...distinction(part, coords)]);
  const scalars = <Part>(placed: readonly Placed<Part>[]) =>
    placed.filter(([, dims]) => dims.length === 0).map(([part]) => part);
  const { cellMeasures, ancillaryVariables } = cube.parts;
  const attributes = Object.entries({ ...cube.globalAttributes, ...cube.attributes }).sort(([a], [b]) =>
    compareText(a, b),
  );
  return [
    ["Dimension coordinates", vectors(place(cube.dimCoords))],
    ["Mesh coordinates", vectors(place(cube.auxCoords.filter((coord) => coord instanceof MeshCoord)))],
    ["Auxiliary coordinates", vectors(place(cube.auxCoords.filter((coord) => !(coord instanceof MeshCoord))))],
    ["Derived coordinates", vectors(place(cube.derivedCoords))],
    ["Cell measures", vectors(cellMeasures)],
    ["Ancillary variables", vectors(ancillaryVariables)],
    [
      "Mesh",
      cube.mesh
        ? [
            ["name", escapeText(cube.mesh.name)],
            ["location", cube.location],
          ]
        : [],
    ],
    [
      "Scalar coordinates",
      scalars(place(coords)).flatMap((coord): Row[] => [
        [coord.name, scalarValue(coord)],
        ...distinction(coord, coords),
      ]),
    ],
    ["Scalar cell measures", scalars(cellMeasures).map(({ name }) => [name])],
    ["Scalar ancillary variables", scalars(ancillaryVariables).map(({ name }) => [name])],
    ["Cell methods", cube.cellMethods.map((method, i) => [`${i}`, escapeText(formatCellMethods([method]))])],
    [
      "Attributes",
      attributes.map(([key, value]) => [key, key === "STASH" ? escapeText(`${value}`) : clip(formatAttribute(value))]),
    ],
  ];
}

/** The layout of Iris, in which each mark stands under the colon of its dimension. */
export function summariseCube(cube: Cube, { oneLine, nameWidth = 35 }: SummaryOptions): string {
  const title = escapeText(`${cube.name} / (${cube.units})`);
  const dims = cube.shape.map((length, dim) => `${escapeText(cube.dimCoordOf(dim)?.name ?? "-- ")}: ${length}`);
  const heading = `(${dims.join("; ") || "scalar cube"})`;
  const rows = (oneLine ? [] : sectionsOf(cube)).flatMap(([section, items]): Row[] =>
    items.length > 0
      ? [[`    ${section}:`], ...items.map(([label, content]): Row => [`        ${escapeText(label)}`, content])]
      : [],
  );
  const width = Math.max(nameWidth, title.length, ...rows.map(([label]) => label.length));
  const marks = (spanned: readonly number[]) =>
    dims.map((text, dim) => {
      const after = `${cube.shape[dim]}`.length + 1;
      return (spanned.includes(dim) ? "x" : "-").padStart(text.length - after + 1) + " ".repeat(after + 1);
    });
  const line = ([label, content = ""]: Row) =>
    `${label.padEnd(width)} ${typeof content === "string" ? content : marks(content).join("")}`.trimEnd();
  return [[title, heading] as const, ...rows].map(line).join("\n");
}
