import { type AnyArray, CubesError, reshape, transpose } from "@cubes/lazy";
import { decode } from "@cubes/lazy/plugin";
import { expand, type SparseLayout } from "../blocks/expand.js";
import { joinCharacters } from "../blocks/text.js";
import { textOf } from "../dataset/attributes.js";
import type { DatasetAttributes, Variable } from "../dataset/model.js";
import { wordsOf } from "../dataset/references.js";
import type { Scope } from "../dataset/scope.js";
import { encodingOf } from "./encoding.js";
import type { CfFile } from "./file.js";

/** A dimension. There is one object for each, so they compare by identity. */
export interface Dim {
  readonly name: string;
  readonly length: number;
  readonly scope: Scope;
}

/** How a compressed dimension stands for others. */
export interface Compression {
  readonly dims: readonly Dim[];
  readonly layout: SparseLayout;
}

function textEncodingOf(field: Field): string | undefined {
  const label = field
    .text("_Encoding")
    ?.toLowerCase()
    .replaceAll("_", "-")
    .replace(/^latin-/, "latin");
  if (label === undefined || /^(us-)?ascii$/.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    field.report(`its _Encoding "${label}" is not known, so it is read as UTF-8 or Latin-1`);
    return undefined;
  }
}

/** A variable as CF sees it: masked, unpacked and uncompressed, with characters joined into text. */
export class Field {
  readonly variable: Variable;
  readonly name: string;
  readonly attributes: DatasetAttributes;
  readonly scope: Scope;
  readonly file: CfFile;
  /** The joined fragments of an aggregation variable, once they have been opened. */
  fragments: AnyArray | undefined;
  /** The variable whose grid mapping applies, if this is a formula term that names none of its own. */
  mappedLike: Field | undefined;
  hasProblems = false;
  #storedDims: readonly Dim[] | undefined;
  #widthAxis: number | undefined;
  #values: AnyArray | undefined;

  constructor(variable: Variable, scope: Scope, file: CfFile) {
    this.variable = variable;
    this.name = variable.name;
    this.attributes = variable.attributes;
    this.scope = scope;
    this.file = file;
  }

  get path(): string {
    return this.scope.parent ? `${this.scope.path}/${this.name}` : this.name;
  }

  get isText(): boolean {
    return this.variable.dtype === "char" || this.variable.dtype === "string";
  }

  get isAggregation(): boolean {
    return this.attributes.aggregated_data !== undefined && this.attributes.aggregated_dimensions !== undefined;
  }

  text(key: string): string | undefined {
    return textOf(this.attributes, key);
  }

  /** The dimensions before compression is undone, without the one that counts characters. */
  get storedDims(): readonly Dim[] {
    if (this.#storedDims) return this.#storedDims;
    const names = this.isAggregation ? wordsOf(this.attributes, "aggregated_dimensions") : this.variable.dimensions;
    const dims = names.map((name) => {
      const dim = this.file.dim(this.scope, name);
      if (dim) return dim;
      throw new CubesError("corrupt", `"${this.path}" has a dimension "${name}" that is not defined`, {
        file: this.file.name,
      });
    });
    if (this.variable.dtype === "char" && !this.isAggregation && dims.length > 0) {
      // CF puts the length of a text last, but some files put it first.
      this.#widthAxis = [dims.length - 1, 0].find((axis) => this.file.countsCharacters(dims[axis]));
    }
    this.#storedDims = dims.filter((_, axis) => axis !== this.#widthAxis);
    return this.#storedDims;
  }

  get dims(): readonly Dim[] {
    const { compressions } = this.file;
    const uncompress = (dim: Dim): Dim[] => compressions.get(dim)?.dims.flatMap(uncompress) ?? [dim];
    return compressions.size === 0 ? this.storedDims : this.storedDims.flatMap(uncompress);
  }

  /** Whether it is a coordinate variable: 1-D, and named like its dimension. */
  get isCoordinateVariable(): boolean {
    if (!this.isAggregation && !this.variable.dimensions[0]?.endsWith(this.name)) return false;
    return this.storedDims.length === 1 && this.storedDims[0].name === this.name;
  }

  /** The decoded values on `storedDims`. */
  decoded(): AnyArray {
    const { data, dtype } = this.variable;
    if (this.isText && (this.fragments || dtype === "string")) return this.fragments ?? data;
    if (dtype === "char") {
      const others = this.storedDims.map((_, axis) => axis + Number(this.#widthAxis === 0));
      const width = this.#widthAxis;
      const bytes = width === undefined ? reshape(data, [...data.shape, 1]) : transpose(data, [...others, width]);
      const fill = this.attributes._FillValue;
      return joinCharacters(bytes, {
        encoding: textEncodingOf(this),
        fill: typeof fill === "string" && fill.length === 1 ? fill.charCodeAt(0) : undefined,
      });
    }
    const stored = this.fragments ?? data;
    const found = encodingOf(this.fragments ? { ...this.variable, defaultFill: false } : this.variable);
    const { scale = 1, offset = 0 } = found.encoding;
    if (!Number.isFinite(scale + offset)) {
      throw new CubesError("bad-packing", `the scale_factor or add_offset of "${this.path}" is not one finite number`);
    }
    for (const fault of found.faults) this.report(fault);
    const isPlain = Object.keys(found.encoding).length === 0 && found.dtype === stored.dtype;
    return isPlain ? stored : decode(stored, found.encoding, found.dtype);
  }

  /** The values on `dims`. */
  get values(): AnyArray {
    if (this.#values) return this.#values;
    let values = this.decoded();
    const dims = [...this.storedDims];
    for (let axis = 0; axis < dims.length; ) {
      const compression = this.file.compressions.get(dims[axis]);
      if (compression) {
        dims.splice(axis, 1, ...compression.dims);
        values = reshape(
          expand(values, axis, compression.layout),
          dims.map((dim) => dim.length),
        );
      } else axis++;
    }
    this.#values = values;
    return values;
  }

  /** Keeps the values once they have been read. */
  set values(values: AnyArray) {
    this.#values = values;
  }

  /** The variable that one of this one's attributes names. */
  find(reference: string): Field | undefined {
    return this.file.field(this.scope, reference);
  }

  report(cause: string): void {
    this.hasProblems = true;
    this.file.report(this.path, cause, this.attributes);
  }
}

/** Where each of a part's dimensions is among those of `owner`; undefined if it has others, or repeats one. */
export function placeOn(owner: readonly Dim[], part: readonly Dim[]): number[] | undefined {
  const axes = part.map((dim) => owner.indexOf(dim));
  return axes.every((axis, i) => axis >= 0 && axes.indexOf(axis) === i) ? axes : undefined;
}
