// Puts each field in a table, from which core makes cubes.
import { FieldTable, Interner, type LoadProblem } from "@cubes/core";
import { CubesError, type SourceRef } from "@cubes/lazy";
import type { Grid } from "../grids/grid.js";
import { DEFAULT_MAX_POINTS, readGrid } from "../grids/read-grid.js";
import { type Field, gridSectionOf, placeOf } from "../messages/field.js";
import { gribToCf } from "../parameters/look-up.js";
import type { GribParameter } from "../parameters/parameter.js";
import type { Description } from "../products/description.js";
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
  /** The message, for callbacks. */
  view(): unknown;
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

class RowMaker {
  readonly table = new FieldTable();
  readonly #options: GribLoadOptions;
  readonly #ensembles: Ensembles;
  readonly #gridsBySection = new Interner<Promise<Grid & { key: string }>>();
  readonly #gridsByKeys = new Interner<Promise<Grid & { key: string }>>();
  readonly #parameters = new Interner<Promise<GribParameter | undefined>>();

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
    return this.#gridsBySection.get([section], () => this.#gridsByKeys.get([JSON.stringify(section?.keys)], read));
  }

  #parameter(field: Field, { code }: Description) {
    // Without a master table, the WMO's codes do not have the WMO's meanings.
    if (field.sections[1].keys.tablesVersion === 255) return undefined;
    const listed = code.edition === 1 ? { ...code, centre: centreOfTables(field.sections[1].keys) } : code;
    return this.#parameters.get(Object.values(listed), () => gribToCf(listed));
  }

  /** Gives nothing for a field that is not wanted by name, and that no other needs. */
  async make({ field, source, view }: SourcedField, names: readonly string[] | undefined): Promise<Built | undefined> {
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
    const auxCoords = [...scalars.map((scalar) => this.table.scalar(scalar)), ...grid.auxCoords];
    const quantity = this.table.quantity({ ...oriented, attributes, cellMethods });
    // Describing the data checks its packing, which must fail here to be a problem of this field alone.
    const data = fieldData(field, source, grid);
    const row = { file: source.name, quantity, grid, auxCoords, dtype: data.dtype, data: () => data, field: view };
    return { row, shape: grid.shape, description, gridKey: grid.key };
  }
}

/** A table of the fields that can be interpreted. The others are reported. */
export async function tabulate(
  items: readonly SourcedField[],
  options: GribLoadOptions,
  report: (problem: LoadProblem, code: string) => void,
  { names, gridFiles }: { readonly names?: readonly string[]; readonly gridFiles?: GridFiles } = {},
): Promise<FieldTable> {
  checkLoadOptions(options);
  const maker = new RowMaker(items, options);
  const built: Built[] = [];
  for (const item of items) {
    try {
      const made = await maker.make(item, names);
      if (made) built.push(made);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      const metadata = Object.assign({}, ...Object.values(item.field.sections).map((section) => section.keys));
      report({ file: item.source.name, place: placeOf(item.field), cause: error.message, metadata }, error.code);
    }
  }
  for (const row of await addPositions(joinReferences(built), gridFiles)) maker.table.add(row);
  return maker.table;
}
