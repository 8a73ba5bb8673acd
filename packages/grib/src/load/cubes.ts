// Makes a cube of each field. Fields that agree share their coordinate and attribute objects, which makes merging quick.
import { type Coord, Cube, DimCoord, type LoadProblem } from "@cubes/core";
import { CubesError, ndarray, type SourceRef } from "@cubes/lazy";
import type { Grid } from "../grids/grid.js";
import { DEFAULT_MAX_POINTS, readGrid } from "../grids/read-grid.js";
import type { Section } from "../layout/layout.js";
import { type Field, gridSectionOf, placeOf } from "../messages/field.js";
import { gribToCf } from "../parameters/look-up.js";
import type { GribParameter } from "../parameters/parameter.js";
import type { Description, Scalar } from "../products/description.js";
import { centreOfTables, describeGrib1 } from "../products/grib1.js";
import { describeGrib2 } from "../products/grib2.js";
import { Ensembles } from "../products/members.js";
import { mayBeNamed, orient } from "./components.js";
import { fieldData } from "./field-data.js";
import { type Built, joinReferences, mayBeReference } from "./hybrid.js";
import { identify } from "./identity.js";
import { checkLoadOptions, type GribLoadOptions } from "./options.js";
import { addPositions, type GridFiles, mayBePosition } from "./positions.js";

export interface SourcedField {
  readonly field: Field;
  readonly source: SourceRef;
}

function shared<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** Tells grids apart by their coordinates, since one grid can be written in several ways. */
function keyOf({ shape, dimCoords, auxCoords, rows, attributes }: Grid): string {
  const ends = dimCoords.map(([coord]) => [coord.name, coord.cell(0), coord.cell(-1), coord.coordSystem]);
  return JSON.stringify([
    shape,
    ends,
    rows,
    attributes,
    auxCoords.map(([{ lazyPoints, coordSystem }]) => [lazyPoints, coordSystem]),
  ]);
}

class CubeMaker {
  readonly #options: GribLoadOptions;
  readonly #ensembles: Ensembles;
  readonly #gridsBySection = new Map<Section | undefined, Promise<Grid & { key: string }>>();
  readonly #gridsByKeys = new Map<string, Promise<Grid & { key: string }>>();
  readonly #parameters = new Map<string, Promise<GribParameter | undefined>>();
  readonly #scalars = new Map<string, readonly [Coord, readonly number[]]>();
  readonly #origins = new Map<SourceRef, readonly string[]>();
  readonly #attributes = new Map<string, Description["attributes"]>();

  constructor(fields: readonly SourcedField[], options: GribLoadOptions) {
    this.#options = options;
    this.#ensembles = new Ensembles(fields.map(({ field }) => field));
  }

  #grid(field: Field) {
    const section = gridSectionOf(field);
    const read = async () => {
      const grid = await readGrid(section?.keys, field.edition, this.#options.maxPoints ?? DEFAULT_MAX_POINTS);
      return { ...grid, key: keyOf(grid) };
    };
    return shared(this.#gridsBySection, section, () => shared(this.#gridsByKeys, JSON.stringify(section?.keys), read));
  }

  #parameter(field: Field, { code }: Description) {
    // Without a master table, the WMO's codes do not have the WMO's meanings.
    if (field.sections[1].keys.tablesVersion === 255) return undefined;
    const listed = code.edition === 1 ? { ...code, centre: centreOfTables(field.sections[1].keys) } : code;
    return shared(this.#parameters, Object.values(listed).join(), () => gribToCf(listed));
  }

  #scalar(scalar: Scalar) {
    return shared(this.#scalars, JSON.stringify(scalar), () => {
      const { point, bounds, ...metadata } = scalar;
      const cell = { points: ndarray([point]), bounds: bounds && ndarray([bounds]) };
      return [DimCoord.orAux({ ...metadata, ...cell }), []] as const;
    });
  }

  /** Gives nothing for a field that is not wanted by name, and that no other needs. */
  async make({ field, source }: SourcedField, names: readonly string[] | undefined): Promise<Built | undefined> {
    const { hybridLevels = "listed" } = this.#options;

    const describe = field.edition === 1 ? describeGrib1 : describeGrib2;
    const description = describe(field, hybridLevels, this.#ensembles);
    const identity = identify(await this.#parameter(field, description), description);
    const { attributes, scalars, cellMethods } = description;
    const isWanted = names?.some((name) => mayBeNamed(identity, name)) ?? true;
    const code = String(attributes.GRIB_PARAM);
    if (!isWanted && !mayBeReference(code) && !mayBePosition(code)) return undefined;
    const grid = await this.#grid(field);
    Object.assign(attributes, grid.attributes);
    const oriented = orient(identity, description, grid, gridSectionOf(field)?.keys);
    const cube = new Cube({
      ...oriented,
      data: fieldData(field, source, grid),
      attributes: shared(this.#attributes, JSON.stringify(attributes), () => attributes),
      cellMethods,
      origin: shared(this.#origins, source, () => [source.name]),
      dimCoords: grid.dimCoords,
      auxCoords: [...scalars.map((scalar) => this.#scalar(scalar)), ...grid.auxCoords],
      cellMeasures: grid.cellMeasures,
    });
    return { cube, description, gridKey: grid.key };
  }
}

/** Each field that can be interpreted, with its cube. The others are reported. */
export async function makeCubes<Item extends SourcedField>(
  items: readonly Item[],
  options: GribLoadOptions,
  report: (problem: LoadProblem, code: string) => void,
  { names, gridFiles }: { readonly names?: readonly string[]; readonly gridFiles?: GridFiles } = {},
): Promise<{ item: Item; cube: Cube }[]> {
  checkLoadOptions(options);
  const maker = new CubeMaker(items, options);
  const [kept, built]: [Item[], Built[]] = [[], []];
  for (const item of items) {
    try {
      const made = await maker.make(item, names);
      if (!made) continue;
      built.push(made);
      kept.push(item);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      const metadata = Object.assign({}, ...Object.values(item.field.sections).map((section) => section.keys));
      report({ file: item.source.name, place: placeOf(item.field), cause: error.message, metadata }, error.code);
    }
  }
  const cubes = await addPositions(joinReferences(built), gridFiles);
  return cubes.map((cube, i) => ({ item: kept[i], cube }));
}
