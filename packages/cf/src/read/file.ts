import { CubesError } from "@cubes/lazy";
import type { Dataset, DatasetAttributes, Dimension, Variable } from "../dataset/model.js";
import { Scope } from "../dataset/scope.js";
import type { ReadContext } from "./context.js";
import { type Compression, type Dim, Field } from "./field.js";

/** One dataset while it is being interpreted. */
export class CfFile {
  readonly name: string;
  readonly context: ReadContext;
  readonly root: Scope;
  readonly fields: readonly Field[];
  readonly compressions = new Map<Dim, Compression>();
  readonly #fields = new Map<Variable, Field>();
  readonly #dims = new Map<Dimension, Dim>();
  readonly #reported = new Set<string>();
  #numericDims: Set<Dim | undefined> | undefined;

  constructor(dataset: Dataset, name: string, context: ReadContext) {
    this.name = name;
    this.context = context;
    this.root = new Scope(dataset);
    for (const scope of this.root.all()) {
      for (const variable of scope.group.variables) this.#fields.set(variable, new Field(variable, scope, this));
      for (const item of scope.group.dimensions) this.#dims.set(item, { name: item.name, length: item.length, scope });
    }
    this.fields = [...this.#fields.values()];
  }

  field(from: Scope, reference: string): Field | undefined {
    const found = from.variable(reference);
    return found && this.#fields.get(found.item);
  }

  dim(from: Scope, reference: string): Dim | undefined {
    const found = from.dimension(reference);
    return found && this.#dims.get(found.item);
  }

  /** A dimension that numbers also use is not the length of a text: each character along it is a value, as in flags. */
  countsCharacters(dim: Dim): boolean {
    this.#numericDims ??= new Set(
      this.fields
        .filter((field) => !field.isText)
        .flatMap(({ variable, scope }) => variable.dimensions.map((name) => this.dim(scope, name))),
    );
    return !this.#numericDims.has(dim);
  }

  /** The coordinate variable of `dim`: in the nearest ancestor that has one, or else anywhere below the dimension. */
  coordinateVariable(from: Scope, dim: Dim): Field | undefined {
    const within = (scope: Scope) => {
      const variable = scope.variables.get(dim.name);
      const field = variable && this.#fields.get(variable);
      return field?.isCoordinateVariable && field.storedDims[0] === dim ? field : undefined;
    };
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const field = within(scope);
      if (field) return field;
    }
    return dim.scope.all().map(within).find(Boolean);
  }

  /** Tells of content that cannot be interpreted, once. */
  report(variable: string, cause: string, metadata?: DatasetAttributes): void {
    const place = `variable "${variable}"`;
    if (this.#reported.has(place + cause)) return;
    this.#reported.add(place + cause);
    if (!this.context.problem) throw new CubesError("uninterpretable", `${place}: ${cause}`, { file: this.name });
    this.context.problem({ file: this.name, place, cause, metadata });
  }
}

/** Builds something from a field. If its content is at fault, that is reported with its cost, and gives undefined. */
export function attempt<T>(field: Field, cost: string, build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof CubesError) || error.code === "uninterpretable") throw error;
    field.report(`${cost}: ${error.message}`);
    return undefined;
  }
}

/** Gives each field's result once, however many cubes use it. */
export function once<T>(build: (field: Field) => T): (field: Field) => T {
  const results = new WeakMap<Field, T>();
  return (field) => {
    if (!results.has(field)) results.set(field, build(field));
    return results.get(field) as T;
  };
}
