import {
  type AnyArray,
  type ComputeOptions,
  CubesError,
  compute,
  type DType,
  type NdArray,
  type Shape,
} from "@cubes/lazy";
import { checkKeys, Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import { summarisePart } from "../summary/part-summary.js";
import type { Unit } from "../units/index.js";
import { type ArrayInput, toVector } from "./arrays.js";
import { attributesIn, convertArray, targetUnits } from "./convert.js";

export interface AncillaryVariableOptions extends MetadataOptions {
  readonly data: ArrayInput;
}

export interface CellMeasureOptions extends AncillaryVariableOptions {
  /** "area" by default. */
  readonly measure?: "area" | "volume" | undefined;
}

/** What cell measures and ancillary variables share: an array that follows a cube's dimensions. */
export abstract class CubeVariable extends Described {
  readonly data: AnyArray;

  constructor(options: AncillaryVariableOptions) {
    super(options);
    this.data = toVector(options.data, `the data of "${this.name}"`);
  }

  get shape(): Shape {
    return this.data.shape;
  }

  get dtype(): DType {
    return this.data.dtype;
  }

  abstract override with(changes: Partial<AncillaryVariableOptions>): CubeVariable;

  /** The data, in memory. */
  values(options?: ComputeOptions): Promise<NdArray> {
    return compute(this.data, options);
  }

  /** The same variable with its data in memory. */
  async compute(options?: ComputeOptions): Promise<this> {
    return this.with({ data: await this.values(options) }) as this;
  }

  summary({ oneLine = false } = {}): string {
    const details = { measure: this instanceof CellMeasure && this.measure };
    return summarisePart(this, { kind: this.constructor.name, values: ["data", this.data], details }, oneLine);
  }

  /** Converts the data, lazily if they are lazy. */
  convertUnits(to: Unit | string): this {
    const units = targetUnits(this.units, to);
    const data = convertArray(this.data, this, units);
    return this.with({ units, attributes: attributesIn(this, units), data }) as this;
  }
}

const ancillaryKeys = new Set([...metadataKeys, "data"]);
const measureKeys = new Set([...ancillaryKeys, "measure"]);

/** Values that describe a cube's values, such as quality flags or standard errors. */
export class AncillaryVariable extends CubeVariable {
  constructor(options: AncillaryVariableOptions) {
    checkKeys("AncillaryVariable", options, ancillaryKeys);
    super(options);
  }

  with(changes: Partial<AncillaryVariableOptions>): AncillaryVariable {
    return new AncillaryVariable({ ...this.metadata, data: this.data, ...changes });
  }
}

/** The area or volume of each cell. */
export class CellMeasure extends CubeVariable {
  readonly measure: "area" | "volume";

  constructor(options: CellMeasureOptions) {
    checkKeys("CellMeasure", options, measureKeys);
    super(options);
    this.measure = options.measure ?? "area";
    if (this.measure !== "area" && this.measure !== "volume") {
      throw new CubesError("bad-option", `The measure of "${this.name}" must be area or volume, not ${this.measure}`);
    }
  }

  with(changes: Partial<CellMeasureOptions>): CellMeasure {
    return new CellMeasure({ ...this.metadata, data: this.data, measure: this.measure, ...changes });
  }
}
